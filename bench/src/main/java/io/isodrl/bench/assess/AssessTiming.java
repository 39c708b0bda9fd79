package io.isodrl.bench.assess;

import io.isodrl.bench.speed.Scratch;
import io.isodrl.cli.output.OutputFile;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.output.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Times {@code isodrl assess} as a whole process in a 2 GB heap, on CSV files of 20 features.
 *
 * <p>The features are standard normal. In the target the first has mean ½, and the second has
 * standard deviation 1.3, which only trees can see. The error is exp(0.3·x₁) times a standard
 * normal, so the truth is √(2/π)·exp(0.195), and each answer is checked against it.
 */
record AssessTiming(int largest) {
  private static final int FEATURES = 20;
  private static final int ROUNDS = 3;
  private static final double TRUTH = Math.sqrt(2 / Math.PI) * Math.exp(0.195);

  TextTable table() throws IOException {
    TextTable table =
        new TextTable(
            "rows", "seconds", "times the row above", "estimate / truth", "bound / truth");
    measure(4000, 2000, Double.NaN, table);
    measure(largest, largest, measure(largest / 10, largest / 10, Double.NaN, table), table);
    return table;
  }

  private static double measure(int sources, int targets, double above, TextTable table)
      throws IOException {
    try (Scratch folder = new Scratch()) {
      write(folder.resolve("source.csv"), sources, false);
      write(folder.resolve("target.csv"), targets, true);
      List<String> command =
          List.of(
              Scratch.launcher(),
              "assess",
              "--source",
              "source.csv",
              "--target",
              "target.csv",
              "--label",
              "y",
              "--prediction",
              "guess",
              "--alpha",
              "0.1",
              "--json");
      double[] seconds = new double[ROUNDS];
      String answer = "";
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        answer = folder.run(command, Map.of("ISODRL_JAVA_OPTS", "-Xmx2g"));
        seconds[round] = (System.nanoTime() - start) / 1e9;
      }
      Arrays.sort(seconds);
      double median = seconds[ROUNDS / 2];
      double estimate = Scratch.field(answer, "targetRisk") / TRUTH;
      if (Math.abs(estimate - 1) > 6 / Math.sqrt(targets)) {
        throw new IllegalStateException("the estimate is " + estimate + " times the truth");
      }
      table.row(
          sources + " + " + targets,
          TextTable.fixed(median, 2),
          Double.isNaN(above) ? "" : TextTable.fixed(median / above, 1),
          TextTable.fixed(estimate, 3),
          TextTable.fixed(Scratch.field(answer, "upperBound") / TRUTH, 3));
      return median;
    }
  }

  private static void write(Path file, int size, boolean isTarget) {
    SplittableRandom random = new SplittableRandom(isTarget ? 2 : 1);
    RowsOutput csv = new RowsOutput(size);
    double[][] x = new double[FEATURES][size];
    for (int c = 0; c < FEATURES; c++) {
      double[] column = x[c];
      double mean = isTarget && c == 0 ? 0.5 : 0;
      double spread = isTarget && c == 1 ? 1.3 : 1;
      Arrays.setAll(column, i -> Math.rint(1e6 * random.nextGaussian(mean, spread)) / 1e6);
      csv.numbers("x" + (c + 1), i -> column[i]);
    }
    csv.numbers("guess", i -> x[2][i] + x[3][i]);
    if (!isTarget) {
      csv.numbers("y", i -> x[2][i] + x[3][i] + Math.exp(0.3 * x[0][i]) * random.nextGaussian());
    }
    csv.writeTo(OutputFile.of(file, List.of()));
  }
}
