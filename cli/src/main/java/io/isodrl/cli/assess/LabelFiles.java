package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.cli.assess.AssessInput.Loaded;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of --labels. Each is read twice: for the rows that it is about, which a sample of the
 * target must keep, and then for its labels, whose kind the source decides.
 */
final class LabelFiles {
  static final String ROW = "row";
  static final String CHANCE = "chance";
  static final String KEY = "key";

  private final List<TableInput.Rereadable> files;
  private final @Nullable String join;
  private final ReadingOptions options;
  private final Terminal terminal;

  LabelFiles(LabelOptions labels, ReadingOptions options, Terminal terminal) {
    files =
        labels.inputs().stream().map(name -> new TableInput.Rereadable(name, terminal)).toList();
    join = labels.join;
    this.options = options;
    this.terminal = terminal;
  }

  Sampling keep(Sampling sampling) {
    List<Long> numbers = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (int k = 0; k < files.size(); k++) {
      Table rows = read(k, join, null);
      if (rows.has(ROW) && rows.has(KEY)) {
        Arrays.stream(rows.column(ROW).borrow()).forEach(number -> numbers.add((long) number));
      } else {
        Column column = rows.column(String.valueOf(join));
        Arrays.stream(column.borrow()).mapToObj(column::describe).forEach(ids::add);
      }
    }
    Sampling kept = sampling.withRequiredRows(numbers);
    return join == null || ids.isEmpty() ? kept : kept.withLabels(join, ids);
  }

  Table[] read(Loaded input) {
    String id = join == null ? null : input.ids().get(0);
    Column known = input.pair().source().column(input.loss().label());
    return IntStream.range(0, files.size()).mapToObj(k -> read(k, id, known)).toArray(Table[]::new);
  }

  /** Reads what finds a file's rows, and the labels too if it is given the source's. */
  private Table read(int k, @Nullable String id, @Nullable Column source) {
    List<String> names = Stream.of(ROW, CHANCE, KEY, id).flatMap(Stream::ofNullable).toList();
    try (TableInput tables = new TableInput(terminal)) {
      TableFile file = tables.open(files.get(k), options.forLabels(k).withExpectedColumns(names));
      boolean isDrawn = file.has(CHANCE) && file.has(KEY);
      if (id == null && !file.has(CHANCE) && !file.has(KEY)) {
        throw new BadInput(
            file.name()
                + ": it was not written by --ask. To match it to the target by a column, pass"
                + " --join COL.");
      }
      List<ColumnSpec> columns =
          new ArrayList<>(
              isDrawn || id == null
                  ? List.of(
                      ColumnSpec.numbers(ROW),
                      ColumnSpec.numbers(CHANCE),
                      ColumnSpec.categories(KEY))
                  : List.of(ColumnSpec.categories(id)));
      if (source != null) {
        String label = isDrawn ? RowToLabel.column(source.name()) : source.name();
        columns.addAll(
            source.holdsClasses()
                ? List.of(ColumnSpec.classes(label, source.words()), ColumnSpec.categories(label))
                : List.of(ColumnSpec.numbers(label)));
      }
      // A line may lack any cell, for the library to refuse or to count.
      Table filled = file.read(columns.stream().map(ColumnSpec::orMissing).toList());
      if (source != null) {
        tables.tellNotes();
      }
      return filled;
    }
  }

  /** Running the same command again must not wipe out the labels that it asked for. */
  static void refuseToOverwrite(Path out, String label, Terminal terminal) {
    String column = RowToLabel.column(label);
    List<String> names = List.of(ROW, CHANCE, KEY, column);
    ReadOptions options = ReadingOptions.plain().withOnlyColumns(names).withShortRows();
    List<ColumnSpec> texts = names.stream().map(ColumnSpec::text).toList();
    try (TableInput tables = new TableInput(terminal)) {
      if (!Files.isRegularFile(out)
          || tables.open(out.toString(), options).read(texts).column(column).isBlank()) {
        return;
      }
    } catch (IllegalArgumentException somethingElse) {
      return;
    }
    throw new BadInput(out + " holds labels, which would be lost. Name a new file.");
  }
}
