package io.isodrl.bench.assess;

import io.isodrl.bench.speed.Release;
import io.isodrl.bench.speed.Scratch;
import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.text.TextTable;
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
 * Times {@code isodrl assess} as a whole process in a 2 GB heap, on CSV files of {@link TimedRows},
 * and then {@link WarmBatches}. Each answer is checked against the truth.
 *
 * @param largest the rows a side of the largest run
 * @param against a git revision whose runs alternate with ours
 */
record AssessTiming(int largest, @Nullable String against) {
  private static final int ROUNDS = 5;

  /** Below this many rows a run is short and noisy, and is repeated more often. */
  private static final int SMALL = 10_000;

  private static final int GROUPS = 100;
  private static final String COMMAND =
      "assess --source source.csv --target target.csv --label y --prediction guess --json ";

  TextTable table() throws IOException {
    Release release = against == null ? null : Release.build(against);
    List<String> launchers =
        Stream.concat(
                Stream.of(Scratch.launcher()), Stream.ofNullable(release).map(Release::launcher))
            .toList();
    TextTable table =
        against == null
            ? new TextTable("rows", "estimate / truth", "bound / truth", "seconds")
            : new TextTable(
                "rows", "estimate / truth", "bound / truth", "seconds", against, "times faster");
    table.row(measure(4000, 2000, false, launchers));
    table.row(measure(largest / 10, largest / 10, false, launchers));
    table.row(measure(8000, GROUPS * WarmBatches.BATCH_ROWS, true, launchers));
    table.row(warm(release, true));
    table.row(warm(release, false));
    return table.row(measure(largest, largest, false, launchers));
  }

  private static String[] measure(
      int sources, int targets, boolean inGroups, List<String> launchers) throws IOException {
    try (Scratch folder = new Scratch()) {
      write(folder.resolve("source.csv"), sources, false, false);
      write(folder.resolve("target.csv"), targets, true, inGroups);
      String[] arguments = (COMMAND + (inGroups ? "--group site" : "--alpha 0.1")).split(" ", -1);
      double[][] seconds = new double[launchers.size()][targets < SMALL ? 3 * ROUNDS : ROUNDS];
      String[] answers = new String[launchers.size()];
      for (int round = 0; round < seconds[0].length; round++) {
        for (int k = 0; k < answers.length; k++) {
          List<String> command =
              Stream.concat(Stream.of(launchers.get(k)), Stream.of(arguments)).toList();
          long start = System.nanoTime();
          answers[k] = folder.run(command, Map.of("ISODRL_JAVA_OPTS", "-Xmx2g"));
          seconds[k][round] = (System.nanoTime() - start) / 1e9;
        }
      }
      double estimate = Scratch.field(answers[0], "targetRisk");
      TimedRows.check(estimate, Math.min(sources, targets));
      return row(
          sources + " + " + targets + (inGroups ? " in " + GROUPS + " groups" : ""),
          TextTable.fixed(estimate / TimedRows.TRUTH, 3),
          TextTable.fixed(Scratch.field(answers[0], "upperBound") / TimedRows.TRUTH, 3),
          Arrays.stream(seconds).mapToDouble(AssessTiming::median).toArray());
    }
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  private static String[] warm(@Nullable Release release, boolean onAllCores) throws IOException {
    List<String> classPaths = new ArrayList<>(List.of(System.getProperty("java.class.path")));
    if (release != null) {
      classPaths.add(
          release.classPath(
              List.of("solver-api", "solver-native", "conformal", "table", "assess")));
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    double[] seconds = new double[classPaths.size()];
    try (Scratch folder = new Scratch()) {
      for (int k = 0; k < seconds.length; k++) {
        seconds[k] =
            Double.parseDouble(
                folder.run(
                    List.of(
                        java,
                        "-Xmx2g",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        classPaths.get(k),
                        WarmBatches.class.getName(),
                        Boolean.toString(onAllCores))));
      }
    }
    return row(
        WarmBatches.SOURCE_ROWS
            + " + "
            + WarmBatches.BATCH_ROWS
            + ", warm"
            + (onAllCores ? "" : ", one thread"),
        "",
        "",
        seconds);
  }

  /** Takes our time, and then any revision's. */
  private static String[] row(String name, String estimate, String bound, double[] seconds) {
    List<String> cells = new ArrayList<>(List.of(name, estimate, bound));
    Arrays.stream(seconds).forEach(time -> cells.add(TextTable.rounded(time, 3)));
    if (seconds.length > 1) {
      cells.add(TextTable.fixed(seconds[1] / seconds[0], 1));
    }
    return cells.toArray(String[]::new);
  }

  private static void write(Path file, int size, boolean isTarget, boolean inGroups) {
    TableWriter csv = new TableWriter(size);
    new TimedRows(size, isTarget, new SplittableRandom(isTarget ? 2 : 1))
        .columns.forEach((name, cells) -> csv.numbers(name, i -> cells[i]));
    if (inGroups) {
      csv.integers("site", i -> i % GROUPS);
    }
    csv.writeTo(OutputFile.of(file, List.of()));
  }
}
