package io.isodrl.bench.statistics;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Measure;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.TextTable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures how often a stress test's worse end, and its confidence bound, reach the population's.
 * The population is a million rows whose score has ten values, so that overfitting hides no fault.
 */
@Command(
    name = "stress-coverage",
    description = "Measure how often the 95%% bound of a stress test holds.")
public final class StressCoverageCommand implements Runnable {
  private static final int ROWS = 2000;
  private static final Loss ERROR = Loss.error("label", "prediction");
  private static final Measure[] MEASURES = {
    Measure.of("mean", "cost"),
    Measure.ratio("cost", "premium"),
    Measure.of("es90", "cost"),
    Measure.of("mean", ERROR),
    Measure.of("recall", ERROR)
  };

  @Option(names = "--trials", paramLabel = "N", description = "The default is 1000.")
  private int trials = 1000;

  public StressCoverageCommand() {}

  @Override
  public void run() {
    StressTest test =
        StressTest.of(Solvers.fastest()).withRising("score").given("mean(score) = 5.2");
    TextTable table = new TextTable("set", "measure", "truth", "the end held", "the bound held");
    report("KL 0.1", test.withSet(UncertaintySet.kl(0.1)), table);
    report("gamma 2, a fifth stray", test.withSet(UncertaintySet.gamma(2)).withStray(0.2), table);
    table.print(Terminal.system().out());
  }

  private void report(String name, StressTest test, TextTable table) {
    List<Range> truths = test.run(draw(1_000_000, -1), MEASURES).ranges();
    List<double[][]> found =
        IntStream.range(0, trials)
            .parallel()
            .mapToObj(
                seed -> test.withConfidence(0.95).withSeed(seed).run(draw(ROWS, seed), MEASURES))
            .map(
                result ->
                    new double[][] {
                      each(result, Range.End::value),
                      each(result, end -> end.confidenceBound().orElseThrow())
                    })
            .toList();
    for (int m = 0; m < MEASURES.length; m++) {
      int measure = m;
      Range truth = truths.get(m);
      table.row(
          name,
          truth.title(),
          TextTable.fixed(truth.worst().value(), 3),
          held(truth, found.stream().map(both -> both[0][measure]).toList()),
          held(truth, found.stream().map(both -> both[1][measure]).toList()));
    }
  }

  private static double[] each(StressResult result, ToDoubleFunction<Range.End> figure) {
    return result.ranges().stream().map(Range::worst).mapToDouble(figure).toArray();
  }

  private String held(Range truth, List<Double> figures) {
    int sign = truth.measure().isHigherBetter() ? -1 : 1;
    long count = figures.stream().filter(one -> sign * (one - truth.worst().value()) >= 0).count();
    return TextTable.fixed((double) count / trials, 3);
  }

  private static Table draw(int size, long seed) {
    SplittableRandom random = new SplittableRandom(~seed * 7919);
    double[] score = random.ints(size, 0, 10).asDoubleStream().toArray();
    double[] label = Vectors.of(size, i -> random.nextDouble() < 0.3 ? 1 : 0);
    return Table.of(
        "rows",
        List.of(
            column("score", score),
            column("cost", Vectors.of(size, i -> (1 + score[i] / 3) * random.nextExponential())),
            column("premium", Vectors.of(size, i -> 2 + 2 * random.nextDouble())),
            column("label", label),
            column(
                "prediction",
                Vectors.of(
                    size,
                    i -> random.nextDouble() < 0.02 + score[i] / 30 ? 1 - label[i] : label[i]))));
  }

  private static Column column(String name, double[] values) {
    return Column.of(name, Column.Kind.NUMBERS, values);
  }
}
