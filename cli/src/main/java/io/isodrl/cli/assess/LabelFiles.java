package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The files of --labels. Each is read twice: for its rows' numbers, which a sample of the target
 * must keep, and then for its labels, whose kind the source decides.
 */
final class LabelFiles {
  static final String ROW = "row";
  static final String CHANCE = "chance";
  static final String KEY = "key";

  private final List<TableInput.Rereadable> files;
  private final ReadingOptions options;
  private final Terminal terminal;

  LabelFiles(List<String> names, ReadingOptions options, Terminal terminal) {
    files = names.stream().map(name -> new TableInput.Rereadable(name, terminal)).toList();
    this.options = options;
    this.terminal = terminal;
  }

  List<Long> rowNumbers() {
    List<Long> numbers = new ArrayList<>();
    for (int k = 0; k < files.size(); k++) {
      try (TableInput tables = new TableInput(terminal)) {
        Table rows =
            tables
                .open(files.get(k), options.forLabels(k).withOnlyColumns(List.of(ROW, CHANCE, KEY)))
                .read(List.of(ColumnSpec.numbers(ROW).orMissing()));
        Arrays.stream(rows.column(ROW).borrow()).forEach(number -> numbers.add((long) number));
      }
    }
    return numbers;
  }

  Table[] read(AssessInput input) {
    String label = RowToLabel.column(input.loss.label());
    List<ColumnSpec> columns =
        new ArrayList<>(
            List.of(
                ColumnSpec.numbers(ROW), ColumnSpec.numbers(CHANCE), ColumnSpec.categories(KEY)));
    columns.addAll(
        input.pair.source().column(input.loss.label()).holdsClasses()
            ? List.of(
                ColumnSpec.classes(label, input.pair.source().column(input.loss.label()).words()),
                ColumnSpec.categories(label))
            : List.of(ColumnSpec.numbers(label)));
    // A line may lack any cell, for the library to refuse or to count.
    List<ColumnSpec> lenient = columns.stream().map(ColumnSpec::orMissing).toList();
    return IntStream.range(0, files.size())
        .mapToObj(k -> read(k, label, lenient))
        .toArray(Table[]::new);
  }

  private Table read(int k, String label, List<ColumnSpec> columns) {
    try (TableInput tables = new TableInput(terminal)) {
      Table filled =
          tables
              .open(
                  files.get(k),
                  options.forLabels(k).withOnlyColumns(List.of(ROW, CHANCE, KEY, label)))
              .read(columns);
      tables.tellNotes();
      return filled;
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
}
