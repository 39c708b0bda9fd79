package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import io.isodrl.cli.output.TextTable;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Times one contender in two builds, which take turns in one JVM, each in its own class loader.
 *
 * <p>A shared machine's speed drifts by a third from one second to the next. Rounds that follow
 * each other closely drift together, so their ratio can show a change of a few percent, where that
 * of two processes cannot. It prints the nanoseconds of a call in each build, a line for each turn.
 */
public final class TurnTaking {
  private static final long ROUND_NANOS = 20_000_000;

  /** A call this long needs no warming. */
  private static final long SLOW_NANOS = 3_000_000_000L;

  private static final int MIN_TURNS = 3;

  private TurnTaking() {}

  /** Our time, the release's, and the ratio of theirs to ours in each turn, sorted. */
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

  /** Runs a race against a release in new JVMs, one after another. */
  static Result time(Race race, Release release, double seconds, int forks) throws IOException {
    Case problem = race.problem();
    String own = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(Stopwatch.jvmOptions(problem.size() >= 1_000_000 ? "3g" : "512m"));
    command.addAll(List.of("-cp", own, TurnTaking.class.getName(), own, release.classPath()));
    Stream.of(
            seconds,
            problem.job(),
            problem.workload(),
            problem.size(),
            problem.columns(),
            race.ours())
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
        Timing.of(turns.stream().mapToDouble(turn -> turn[0]), Double.NaN),
        Timing.of(turns.stream().mapToDouble(turn -> turn[1]), Double.NaN),
        turns.stream().map(turn -> turn[1] / turn[0]).sorted().toList());
  }

  /** Takes two class paths, the seconds to warm and then to measure for, and a {@link Side}'s. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    List<String> race = List.of(arguments).subList(3, arguments.length);
    List<Supplier<?>> sides = List.of(load(arguments[0], race), load(arguments[1], race));
    long span = (long) (Double.parseDouble(arguments[2]) * 1e9);
    long start = System.nanoTime();
    String first = takeTurn(sides, 0);
    int turns = 0;
    if (System.nanoTime() - start > 2 * SLOW_NANOS) {
      System.out.println(first);
      turns++;
    }
    while (System.nanoTime() - start < span) {
      takeTurn(sides, 0);
    }
    for (start = System.nanoTime();
        turns < MIN_TURNS || System.nanoTime() - start < span;
        turns++) {
      System.out.println(takeTurn(sides, turns % 2));
    }
    sides.forEach(side -> ((Runnable) side).run());
  }

  private static String takeTurn(List<Supplier<?>> sides, int first) {
    double[] nanos = new double[2];
    nanos[first] = round(sides.get(first));
    nanos[1 - first] = round(sides.get(1 - first));
    return nanos[0] + " " + nanos[1];
  }

  private static double round(Supplier<?> side) {
    long start = System.nanoTime();
    long took;
    int calls = 0;
    do {
      requireNonNull(side.get());
      calls++;
      took = System.nanoTime() - start;
    } while (took < ROUND_NANOS);
    return (double) took / calls;
  }

  private static Supplier<?> load(String classPath, List<String> race)
      throws IOException, ReflectiveOperationException {
    List<URL> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      entries.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(entries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    return (Supplier<?>)
        loader.loadClass(Side.class.getName()).getConstructor(List.class).newInstance(race);
  }

  /** One build's benchmark, behind types that all loaders share: it solves, and then checks. */
  public static final class Side implements Supplier<double[]>, Runnable {
    private final SolveBenchmark benchmark = new SolveBenchmark();

    /** Takes the job, the workload, the size, the columns and the contender. */
    public Side(List<String> race) throws ReflectiveOperationException {
      benchmark.job = Job.valueOf(race.get(0));
      benchmark.workload = Workload.valueOf(race.get(1));
      benchmark.size = Integer.parseInt(race.get(2));
      benchmark.columns = Integer.parseInt(race.get(3));
      benchmark.name = race.get(4);
      benchmark.prepare();
    }

    @Override
    public double[] get() {
      return benchmark.solve();
    }

    @Override
    public void run() {
      Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
      benchmark.check();
    }
  }
}
