package io.isodrl.cli;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.report.Verdict.NextStep;
import io.isodrl.cli.table.LabelTable;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Sends target rows out to be labelled, reads them back, and says which of the two comes next. */
final class LabelOptions {
  /** Enough for a range of about a fifth either way, and few enough to label in an afternoon. */
  static final int USUAL_COUNT = 100;

  @Option(
      names = "--ask",
      paramLabel = "K",
      description = "Write the K target rows that are most worth labelling to --out.")
  private @Nullable Integer count;

  @Option(
      names = "--labels",
      paramLabel = "F",
      description = "That file, filled in. It gives a range that assumes nothing about the shift.")
  private @Nullable String file;

  boolean asks() {
    return count != null;
  }

  List<String> inputs() {
    return file == null ? List.of() : List.of(file);
  }

  /** Checks what can be checked before a file is read, and passes on the request. */
  Assessor configure(Assessor assessor, @Nullable Path out) {
    if (count == null) {
      return assessor;
    }
    if (out == null) {
      throw new BadInput("--ask needs a file for its rows, such as --out ask.csv.");
    }
    if (file != null) {
      throw new BadInput(
          "give --ask or --labels. To ask for more, first copy the labels that you have into the"
              + " target.");
    }
    return assessor.withRowsToLabel(count);
  }

  Optional<Dataset> read(AssessInput input, ReadOptions options, Terminal terminal) {
    return Optional.ofNullable(file)
        .map(name -> new LabelTable(name, input.loss.label(), options, terminal))
        .map(table -> table.dataset(input.tables.targetTable(), input.loss.holdsClasses()));
  }

  /** Running the same command again must not wipe out the labels that it asked for. */
  static void refuseToOverwrite(Path out, String label, Terminal terminal) {
    if (Files.isRegularFile(out) && holdsLabels(out, label, terminal)) {
      throw new BadInput(out + " holds labels, which would be lost. Name a new file.");
    }
  }

  private static boolean holdsLabels(Path out, String label, Terminal terminal) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Terminal silent = new Terminal(terminal.in(), nowhere, nowhere, false);
    try {
      return new LabelTable(out.toString(), label, new ReadOptions(), silent).hasLabels();
    } catch (BadInput somethingElse) {
      return false;
    }
  }

  static RowsOutput rows(Assessment result, AssessInput input, Terminal terminal) {
    Table target = input.tables.targetTable();
    List<RowToLabel> asked = result.rowsToLabel();
    int needed = Math.min(LabelledEstimate.MIN_LABELS, unlabelled(result));
    if (asked.size() < needed) {
      terminal.note("a checked range needs %d or more labels".formatted(needed));
    }
    String label = input.loss.label();
    RowsOutput rows =
        new RowsOutput(asked.size())
            .integers(LabelFile.ROW, line -> target.rowNumber(asked.get(line).row() - 1))
            .numbers(LabelFile.CHANCE, line -> asked.get(line).chance())
            .texts(LabelFile.KEY, line -> asked.get(line).key());
    input.copied.stream()
        .filter(name -> !Header.fold(name).equals(Header.fold(label)))
        .forEach(
            name ->
                rows.texts(
                    LabelFile.column(name),
                    line -> target.texts(name).get(asked.get(line).row() - 1)));
    return rows.numbers(LabelFile.column(label), line -> Double.NaN);
  }

  /** Returns how to get to a checked range from here, unless there is one. */
  Optional<NextStep> nextStep(
      Assessment result, AssessInput input, @Nullable Path out, String command) {
    if (count != null) {
      return Optional.of(
          new NextStep(
              "%s holds %s to label. Fill in its column %s, and then run:"
                  .formatted(
                      Words.tame(String.valueOf(out)),
                      Words.count(count, "row"),
                      Words.quote(LabelFile.column(input.loss.label()))),
              command,
              ShellWords.option("--labels", String.valueOf(out))));
    }
    int unlabelled = unlabelled(result);
    if (file != null || unlabelled == 0) {
      return Optional.empty();
    }
    int wanted = Math.min(USUAL_COUNT, unlabelled);
    List<String> options = new ArrayList<>(List.of("--ask " + wanted, "--out " + unusedName()));
    if (!result.setAside().isEmpty()) {
      options.add(ShellWords.option("--keep", String.join(",", result.setAside())));
    }
    boolean hasOutputs =
        input.loss.outputs().stream()
            .allMatch(
                name ->
                    input.tables.target().has(name)
                        && !input.tables.target().column(name).isBlank());
    return Optional.of(
        new NextStep(
            "For a range that assumes nothing about the shift, have %s labelled. To choose them, %srun:"
                .formatted(
                    Words.count(wanted, "row"),
                    hasOutputs ? "" : "add the model's output to the target and "),
            command,
            String.join(" ", options)));
  }

  private static int unlabelled(Assessment result) {
    return result.targetRows() - result.observed().map(Assessment.Observation::rows).orElse(0);
  }

  private static String unusedName() {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> k == 1 ? "ask.csv" : "ask-" + k + ".csv")
        .filter(name -> !Files.exists(Path.of(name)))
        .findFirst()
        .orElseThrow();
  }
}
