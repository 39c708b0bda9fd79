package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times contenders, each in a process of its own and at most once for a case and a fork. */
final class Stopwatch {
  private final boolean quick;
  private final Map<List<Object>, Timing> known = new HashMap<>();

  Stopwatch(boolean quick) {
    this.quick = quick;
  }

  Timing time(String contender, Case problem) {
    return time(contender, problem, 0);
  }

  Timing time(String contender, Case problem, int fork) {
    return known.computeIfAbsent(
        List.of(contender, problem, fork),
        key ->
            jmh(
                contender,
                problem,
                contender.startsWith("OR-Tools")
                    ? "3g"
                    : problem.size() >= 1_000_000 ? "2000m" : "256m"));
  }

  private int roundMillis() {
    return quick ? 150 : 300;
  }

  static List<String> jvmOptions(String heap) {
    return List.of(
        "-Xms" + heap,
        "-Xmx" + heap,
        "-XX:+AlwaysPreTouch",
        "-XX:+UseTransparentHugePages",
        // JMH uses Unsafe, of which later JVMs would warn in every fork.
        "-Dsun.misc.unsafe.memory.access=allow",
        "--enable-native-access=ALL-UNNAMED",
        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED");
  }

  Timing jmh(String contender, Case problem, String heap) {
    // A call of many seconds needs no warming.
    boolean slow =
        contender.startsWith("OR-Tools")
            || ((problem.columns() > 2
                    || problem.job().isOnGrid()
                    || problem.job() == Job.ANTICHAIN)
                && problem.size() > 100_000
                && !contender.equals(Contenders.SORT)
                && !contender.equals(Contenders.COARSENED));
    // Small cases have no long loops, so the compiler takes longer to find what is hot.
    int warmups = slow ? 0 : problem.size() < 100_000 ? 16 : 6;
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(SolveBenchmark.class.getName())
        .param("job", problem.job().name())
        .param("workload", problem.workload().name())
        .param("size", Integer.toString(problem.size()))
        .param("columns", Integer.toString(problem.columns()))
        .param("name", contender)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs(jvmOptions(heap).toArray(String[]::new))
        .warmupIterations(warmups)
        .warmupTime(TimeValue.milliseconds(roundMillis()))
        .measurementIterations(slow ? 1 : 5)
        .measurementTime(TimeValue.milliseconds(roundMillis()))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    try {
      RunResult result = new Runner(options.build()).runSingle();
      return Timing.of(
          result.getAggregatedResult().getIterationResults().stream()
              .mapToDouble(round -> round.getPrimaryResult().getScore()),
          requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .getStatistics()
              .getPercentile(50));
    } catch (RunnerException e) {
      throw new IllegalStateException(contender + " failed on " + problem, e);
    }
  }
}
