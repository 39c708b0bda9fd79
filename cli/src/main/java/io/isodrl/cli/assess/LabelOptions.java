package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessor;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.ShellWords;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.TableWriter;
import io.isodrl.report.Report;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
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

  private static final String ROW = "row";
  private static final String CHANCE = "chance";
  private static final String KEY = "key";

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

  Optional<Table> read(AssessInput input, ReadingOptions options, Terminal terminal) {
    if (file == null) {
      return Optional.empty();
    }
    String label = RowToLabel.column(input.loss.label());
    try (TableInput tables = new TableInput(terminal)) {
      List<ColumnSpec> columns =
          new ArrayList<>(
              List.of(
                  ColumnSpec.numbers(ROW), ColumnSpec.numbers(CHANCE), ColumnSpec.categories(KEY)));
      columns.addAll(
          input.loss.holdsClasses()
              ? List.of(
                  ColumnSpec.classes(label, input.pair.source().column(input.loss.label()).words()),
                  ColumnSpec.categories(label))
              : List.of(ColumnSpec.numbers(label)));
      // A line may lack any cell, for the library to refuse or to count.
      Table filled =
          tables
              .open(file, options.forLabels().withOnlyColumns(List.of(ROW, CHANCE, KEY, label)))
              .read(columns.stream().map(ColumnSpec::orMissing).toList());
      tables.tellNotes();
      return Optional.of(filled);
    }
  }

  /** Running the same command again must not wipe out the labels that it asked for. */
  static void refuseToOverwrite(Path out, String label, Terminal terminal) {
    if (Files.isRegularFile(out) && holdsLabels(out, label, terminal)) {
      throw new BadInput(out + " holds labels, which would be lost. Name a new file.");
    }
  }

  private static boolean holdsLabels(Path out, String label, Terminal terminal) {
    String column = RowToLabel.column(label);
    try (TableInput tables = new TableInput(terminal)) {
      List<String> names = List.of(ROW, CHANCE, KEY, column);
      return !tables
          .open(out.toString(), ReadingOptions.plain().withOnlyColumns(names).withShortRows())
          .read(names.stream().map(ColumnSpec::text).toList())
          .column(column)
          .isBlank();
    } catch (IllegalArgumentException somethingElse) {
      return false;
    }
  }

  static TableWriter rows(Assessment result, AssessInput input, Terminal terminal) {

    List<RowToLabel> asked = result.rowsToLabel();
    int needed = Math.min(Assessment.Checked.MIN_ROWS, unlabelled(result));
    if (asked.size() < needed) {
      terminal.note("a checked range needs %d or more labels".formatted(needed));
    }
    String label = input.loss.label();
    TableWriter rows =
        new TableWriter(asked.size())
            .integers(ROW, line -> asked.get(line).row())
            .numbers(CHANCE, line -> asked.get(line).chance())
            .texts(KEY, line -> asked.get(line).key());
    int[] indices =
        input.pair.target().indicesOf(asked.stream().mapToDouble(RowToLabel::row).toArray());
    input.copied.stream()
        .filter(column -> !Words.plain(column.name()).equalsIgnoreCase(Words.plain(label)))
        .forEach(
            column -> rows.texts(RowToLabel.column(column.name()), column.select(indices)::text));
    return rows.numbers(RowToLabel.column(label), line -> Double.NaN);
  }

  /** Ends a report with how to get to a checked range from here, unless there is one. */
  Report withNextStep(
      Report report, Assessment result, AssessInput input, @Nullable Path out, String command) {
    if (count != null) {
      return report.withNextStep(
          "%s holds %s to label. Fill in its column %s, and then run:"
              .formatted(
                  Words.tame(String.valueOf(out)),
                  Words.count(count, "row"),
                  Words.quote(RowToLabel.column(input.loss.label()))),
          command,
          ShellWords.option("--labels", String.valueOf(out)));
    }
    int unlabelled = unlabelled(result);
    if (file != null || unlabelled == 0) {
      return report;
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
                    input.pair.target().has(name) && !input.pair.target().column(name).isBlank());
    return report.withNextStep(
        "For a range that assumes nothing about the shift, have %s labelled. To choose them, %srun:"
            .formatted(
                Words.count(wanted, "row"),
                hasOutputs ? "" : "add the model's output to the target and "),
        command,
        String.join(" ", options));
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
