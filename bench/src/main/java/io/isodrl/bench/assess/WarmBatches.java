package io.isodrl.bench.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Solvers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Times batches of 200 rows against a source of 50,000, in a JVM of its own that may have an
 * earlier revision's classes. Its argument says whether to use every core. It prints the median in
 * seconds.
 */
public final class WarmBatches {
  static final int SOURCE_ROWS = 50_000;
  static final int BATCH_ROWS = 200;

  /** The seconds of warming up, and then of timing. */
  private static final int SECONDS = 10;

  private static final Loss LOSS = Loss.absolute("y", "guess");

  private WarmBatches() {}

  public static void main(String[] arguments) {
    SplittableRandom random = new SplittableRandom(1);
    Dataset source = new TimedRows(SOURCE_ROWS, false, random).dataset();
    Assessor alone = Assessor.of(Solvers.fastest());
    Assessor assessor =
        Boolean.parseBoolean(arguments[0]) ? alone.withExecutor(ForkJoinPool.commonPool()) : alone;
    boolean canPrepare =
        Arrays.stream(Assessor.class.getMethods())
            .anyMatch(method -> method.getName().equals("prepare"));
    Function<Dataset, Assessment> assess =
        canPrepare
            ? assessor.prepare(source, LOSS)::assess
            : batch -> assessor.assess(source, batch, LOSS);
    times(assess, random);
    double[] times = times(assess, random);
    System.out.println(times[times.length / 2]);
  }

  private static double[] times(Function<Dataset, Assessment> assess, SplittableRandom random) {
    DoubleStream.Builder times = DoubleStream.builder();
    for (double spent = 0; spent < SECONDS; ) {
      Dataset batch = new TimedRows(BATCH_ROWS, true, random).dataset();
      long start = System.nanoTime();
      Assessment result = assess.apply(batch);
      double seconds = (System.nanoTime() - start) / 1e9;
      TimedRows.check(result.targetRisk(), BATCH_ROWS);
      times.add(seconds);
      spent += seconds;
    }
    return times.build().sorted().toArray();
  }
}
