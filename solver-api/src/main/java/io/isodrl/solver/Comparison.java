package io.isodrl.solver;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One problem on several backends: whether each is right, and how long it takes.
 *
 * <p>Each backend's fitted values and weights are {@linkplain Verifier#examine examined} on the
 * problem as it was given, and compared with a reference's, to 1e-5 of the range of the risks. Then
 * the backends are timed on {@link Solver#worstCase(Sample, Order, UncertaintySet)}, on the calling
 * thread and in short turns, until none is still getting faster and the JIT compiler is idle. Each
 * timed answer must equal the one that was examined.
 *
 * <p>A heap that is still growing widens the spread, unless the JVM has {@code
 * -XX:+AlwaysPreTouch}.
 *
 * @since 0.4.0
 */
public final class Comparison {
  /** One backend's part in a comparison. */
  public static final class Entry {
    private final String backend;
    private final Answer answer;
    private final double difference;
    private final double[] seconds;

    Entry(String backend, Answer answer, double difference, double[] seconds) {
      this.backend = backend;
      this.answer = answer;
      this.difference = difference;
      this.seconds = seconds;
    }

    /** Returns the backend's name. */
    public String backend() {
      return backend;
    }

    /** Returns the message of the {@link SolverException} with which it declined, if it did. */
    public Optional<String> refusal() {
      return Optional.ofNullable(answer.refusal());
    }

    /** Returns its answer, which may be wrong, unless it declined or threw. */
    public Optional<WorstCase> worstCase() {
      return Optional.ofNullable(answer.solution()).map(Answer.Solution::worst);
    }

    /** Returns its excess risk less the reference's, or NaN if it has none. */
    public double difference() {
      return difference;
    }

    /** Returns what is wrong with its answer. An exception is a fault too, but a refusal is not. */
    public Verification verification() {
      return answer.verification();
    }

    /** Returns how many turns were timed: one, for a backend that is too slow to repeat. */
    public int turns() {
      return seconds.length;
    }

    /**
     * Returns a quantile of the seconds that a call took in those turns, or NaN if there were none.
     *
     * @throws IllegalArgumentException unless {@code share} is from 0 to 1
     */
    public double seconds(double share) {
      Arguments.require(share >= 0 && share <= 1, "share", share, "it must be from 0 to 1");
      return seconds.length == 0 ? Double.NaN : TurnTimer.quantile(seconds, share);
    }
  }

  /** A lead of less than this factor can come from where code and data happen to lie. */
  private static final double LEAST_LEAD = 1.1;

  private final List<Entry> entries;

  Comparison(List<Entry> entries) {
    this.entries = List.copyOf(entries);
  }

  /**
   * Runs a comparison.
   *
   * @param reference gives the answer that differences are counted from
   * @param time the least for which to run each backend, which may get four times that; zero to
   *     check the answers alone. A second or two is enough for the JIT compiler.
   * @throws IllegalArgumentException if the problem is bad or the time is negative
   * @throws SolverException if the reference declines, or is wrong and not among the backends; or
   *     if a backend changes the problem's arrays
   */
  public static Comparison of(
      Backend reference,
      List<Backend> backends,
      Sample sample,
      Order order,
      UncertaintySet set,
      Duration time) {
    if (time.isNegative()) {
      throw Arguments.refuse("time", time, "it must not be negative");
    }
    order.requireSize(sample.size());
    Examiner examiner = new Examiner(sample, order, set);
    Answer standard = examiner.examine(reference, null);
    examiner.requireUnchangedBy(reference.name());
    boolean isListed = backends.stream().anyMatch(one -> one.name().equals(reference.name()));
    if (standard.refusal() != null) {
      throw new SolverException(standard.refusal());
    }
    if (standard.ifRight() == null && !isListed) {
      throw new SolverException(reference.name() + " is wrong: " + standard.verification());
    }
    List<Answer> answers = new ArrayList<>();
    for (Backend backend : backends) {
      boolean isReference = backend.name().equals(reference.name());
      answers.add(isReference ? standard : examiner.examine(backend, standard));
      examiner.requireUnchangedBy(backend.name());
    }
    Map<Integer, double[]> seconds = time.isZero() ? Map.of() : time(examiner, answers, time);
    List<Entry> entries = new ArrayList<>();
    for (int k = 0; k < backends.size(); k++) {
      entries.add(
          new Entry(
              backends.get(k).name(),
              answers.get(k),
              answers.get(k).excessOver(standard),
              seconds.getOrDefault(k, new double[0])));
    }
    return new Comparison(entries);
  }

  /** Returns the turns of each answer that has a solution, and adds a fault to any that changes. */
  private static Map<Integer, double[]> time(
      Examiner examiner, List<Answer> answers, Duration time) {
    TurnTimer timer = new TurnTimer(time.toNanos());
    Map<Integer, TurnTimer.Runner> runners = new HashMap<>();
    for (int k = 0; k < answers.size(); k++) {
      int place = k;
      Answer.Solution first = answers.get(place).solution();
      if (first != null) {
        BooleanSupplier call =
            () -> {
              String fault = examiner.repeat(first);
              if (fault != null) {
                answers.set(place, answers.get(place).with(fault));
              }
              return fault == null;
            };
        runners.put(place, timer.add(call, first.nanos()));
      }
    }
    timer.run();
    examiner.requireUnchangedBy("a backend");
    return runners.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, one -> one.getValue().seconds()));
  }

  /** Returns an entry for each backend, in the order that they were given. */
  public List<Entry> entries() {
    return entries;
  }

  /**
   * Returns the backends that are right and were timed, the fastest first, in ranks of those that
   * are too close to tell apart. A rank ends where each upper quartile so far is a tenth below each
   * lower quartile to come.
   */
  public List<List<Entry>> ranks() {
    List<Entry> sorted =
        entries.stream()
            .filter(entry -> entry.turns() > 0 && entry.verification().faults().isEmpty())
            .sorted(Comparator.comparingDouble(entry -> entry.seconds(0.5)))
            .toList();
    List<List<Entry>> ranks = new ArrayList<>();
    double slowest = 0;
    for (int from = 0, to = 1; to <= sorted.size(); to++) {
      slowest = Math.max(slowest, sorted.get(to - 1).seconds(0.75));
      double lead = LEAST_LEAD * slowest;
      if (sorted.stream().skip(to).allMatch(later -> later.seconds(0.25) > lead)) {
        ranks.add(sorted.subList(from, to));
        from = to;
      }
    }
    return List.copyOf(ranks);
  }
}
