package io.isodrl.bench.speed;

import io.isodrl.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times a contender and a rival in turns: a contender in this build or another, or SciPy.
 *
 * <p>A shared machine's speed drifts by a third from one second to the next. Rounds that follow
 * each other closely drift together, so their ratio can show a change of a few percent, where that
 * of two separate runs cannot.
 */
public final class TurnTaking {
  /** A call this long needs no warming. */
  private static final long SLOW_NANOS = 3_000_000_000L;

  private static final int MIN_TURNS = 3;

  private TurnTaking() {}

  /** Our time, the rival's, and the ratio of theirs to ours in each turn, sorted. */
  record Result(Timing ours, Timing theirs, List<Double> ratios) {
    /** Returns the median ratio, with its quartiles. */
    String timesFaster() {
      int last = ratios.size() - 1;
      return ratio(last / 2) + " (" + ratio(last / 4) + "-" + ratio(last - last / 4) + ")";
    }

    private String ratio(int rank) {
      return TextTable.rounded(ratios.get(rank), 3);
    }
  }

  /**
   * Runs a race against {@link SciPy#NAME} or {@code theirs} on a class path, in new JVMs, one
   * after another.
   */
  static Result time(Race race, String rival, String theirs, double seconds, int forks)
      throws IOException {
    Case problem = race.problem();
    String own = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Stopwatch.jvmOptions(problem.size() >= 1_000_000 ? "3g" : "512m"));
    command.addAll(List.of("-cp", own, TurnTaking.class.getName(), own, rival));
    Stream.of(
            seconds,
            problem.job(),
            problem.workload(),
            problem.size(),
            problem.columns(),
            race.ours(),
            theirs)
        .forEach(argument -> command.add(argument.toString()));
    List<double[]> turns = new ArrayList<>();
    try (Scratch folder = new Scratch()) {
      for (int fork = 0; fork < forks; fork++) {
        folder
            .run(command)
            .lines()
            .forEach(
                line ->
                    turns.add(
                        Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray()));
      }
    }
    return new Result(
        Timing.of(turns.stream().mapToDouble(turn -> turn[0]), turns.get(turns.size() - 1)[2]),
        Timing.of(turns.stream().mapToDouble(turn -> turn[1]), Double.NaN),
        turns.stream().map(turn -> turn[1] / turn[0]).sorted().toList());
  }

  /**
   * Takes our class path, the rival, the seconds to warm and then to measure for, a {@link Case},
   * and the two contenders. Prints a line for each turn: both sides' nanoseconds, and our bytes.
   */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    List<String> problem = List.of(arguments).subList(3, 7);
    Build ours = new Build(arguments[0], problem, arguments[7]);
    Rival rival =
        arguments[1].equals(SciPy.NAME)
            ? new SciPy(Case.parse(problem))
            : new Build(arguments[1], problem, arguments[8]);
    long span = (long) (Double.parseDouble(arguments[2]) * 1e9);
    int turns = 0;
    long start = System.nanoTime();
    double first = ours.round();
    if (first > SLOW_NANOS) {
      print(ours, first, rival.round());
      turns++;
    } else {
      rival.warm();
    }
    while (System.nanoTime() - start < span) {
      rival.warm();
      ours.warm();
    }
    start = System.nanoTime();
    for (; turns < MIN_TURNS || System.nanoTime() - start < span; turns++) {
      if (turns % 2 == 0) {
        print(ours, ours.round(), rival.round());
      } else {
        double theirs = rival.round();
        print(ours, ours.round(), theirs);
      }
    }
    rival.finish();
    ours.finish();
  }

  private static void print(Build ours, double ourNanos, double theirNanos) {
    System.out.println(ourNanos + " " + theirNanos + " " + ours.bytes());
  }
}
