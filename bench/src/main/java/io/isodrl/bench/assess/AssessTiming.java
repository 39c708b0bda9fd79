package io.isodrl.bench.assess;

import io.isodrl.bench.speed.Release;
import io.isodrl.bench.speed.Scratch;
import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.table.shared.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times {@code isodrl assess} as a whole process in a 2 GB heap, on CSV files of 20 features.
 *
 * <p>The features are standard normal. In the target the first has mean ½, and the second has
 * standard deviation 1.3, which only trees can see. The error is exp(0.3·x₁) times a standard
 * normal, so the truth is √(2/π)·exp(0.195), and each answer is checked against it.
 *
 * @param largest the rows a side of the largest run
 * @param against a git revision whose runs alternate with ours
 */
record AssessTiming(int largest, @Nullable String against) {
  private static final int FEATURES = 20;
  private static final int ROUNDS = 3;

  /** Below this many rows a run is short and noisy, and is repeated more often. */
  private static final int SMALL = 10_000;

  private static final List<String> ARGUMENTS =
      List.of(
          "assess --source source.csv --target target.csv --label y --prediction guess --alpha 0.1 --json"
              .split(" ", -1));
  private static final double TRUTH = Math.sqrt(2 / Math.PI) * Math.exp(0.195);

  TextTable table() throws IOException {
    List<String> launchers = new ArrayList<>(List.of(Scratch.launcher()));
    if (against != null) {
      launchers.add(Release.build(against).launcher());
    }
    TextTable table =
        new TextTable(
            "rows", "estimate / truth", "bound / truth", "seconds", against == null ? "" : against);
    table.row(measure(4000, 2000, launchers));
    table.row(measure(largest / 10, largest / 10, launchers));
    return table.row(measure(largest, largest, launchers));
  }

  private static String[] measure(int sources, int targets, List<String> launchers)
      throws IOException {
    try (Scratch folder = new Scratch()) {
      write(folder.resolve("source.csv"), sources, false);
      write(folder.resolve("target.csv"), targets, true);
      double[][] seconds = new double[launchers.size()][sources < SMALL ? 5 * ROUNDS : ROUNDS];
      String[] answers = new String[launchers.size()];
      for (int round = 0; round < seconds[0].length; round++) {
        for (int k = 0; k < answers.length; k++) {
          List<String> command =
              Stream.concat(Stream.of(launchers.get(k)), ARGUMENTS.stream()).toList();
          long start = System.nanoTime();
          answers[k] = folder.run(command, Map.of("ISODRL_JAVA_OPTS", "-Xmx2g"));
          seconds[k][round] = (System.nanoTime() - start) / 1e9;
        }
      }
      double estimate = Scratch.field(answers[0], "targetRisk") / TRUTH;
      if (Math.abs(estimate - 1) > 6 / Math.sqrt(targets)) {
        throw new IllegalStateException("the estimate is " + estimate + " times the truth");
      }
      List<String> cells = new ArrayList<>(List.of(sources + " + " + targets));
      cells.add(TextTable.fixed(estimate, 3));
      cells.add(TextTable.fixed(Scratch.field(answers[0], "upperBound") / TRUTH, 3));
      for (double[] times : seconds) {
        Arrays.sort(times);
        cells.add(TextTable.fixed(times[times.length / 2], 2));
      }
      return cells.toArray(String[]::new);
    }
  }

  private static void write(Path file, int size, boolean isTarget) {
    SplittableRandom random = new SplittableRandom(isTarget ? 2 : 1);
    TableWriter csv = new TableWriter(size);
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
