package io.isodrl.cli.table;

import static io.isodrl.assess.labels.LabelFile.CHANCE;
import static io.isodrl.assess.labels.LabelFile.KEY;
import static io.isodrl.assess.labels.LabelFile.ROW;

import io.isodrl.assess.Dataset;
import io.isodrl.assess.data.Vectors;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.cli.table.cell.Mark;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file of rows to label, as it comes back from a person: in any format, order and locale, and
 * with any other columns.
 */
public final class LabelTable {
  private final Draft draft;
  private final String label;
  private final @Nullable Mark decimal;

  /** Reads a file, whose labels are those of a column of the source. */
  public LabelTable(String file, String inSource, ReadOptions ofTables, Terminal terminal) {
    label = LabelFile.column(inSource);
    decimal = ofTables.decimal;
    List<String> columns = List.of(ROW, CHANCE, KEY, label);
    try (TableFile table = TableFile.open(file, columns, ofTables.forLabels(), terminal)) {
      draft = table.want(columns, Use.VALUES).read();
    }
  }

  /** Returns whether any label has been filled in. */
  public boolean hasLabels() {
    return IntStream.range(0, draft.size).anyMatch(draft.column(label)::isFilled);
  }

  /**
   * Returns the table that the library takes, in which rows are counted as the target kept them.
   */
  public Dataset dataset(Table target, boolean holdsClasses) {
    double[] rows = numbers(ROW);
    Arrays.setAll(rows, line -> place(rows[line], target));
    ReadColumn chances = draft.column(CHANCE);
    // A chance is at most 1, so a mark in it is a decimal one.
    Dataset table =
        Dataset.named(draft.header.file())
            .numbers(ROW, rows)
            .numbers(CHANCE, requireNumbers(CHANCE, Vectors.of(draft.size, chances::peek)))
            .texts(KEY, texts(KEY));
    table = holdsClasses ? table.texts(label, texts(label)) : table.numbers(label, numbers(label));
    draft.tellNotes();
    return table;
  }

  /** A number that is no row of the target stays as it is, for the library to refuse. */
  private static double place(double row, Table target) {
    int index = target.indexOfRow(row);
    return index < 0 ? row : index + 1;
  }

  private @Nullable String[] texts(String name) {
    ReadColumn cells = draft.column(name);
    @Nullable String[] texts = new String[draft.size];
    for (int line = 0; line < texts.length; line++) {
      texts[line] = cells.text(line);
    }
    return texts;
  }

  /**
   * This file may have been saved in another locale than the tables, so its own marks come first.
   */
  private double[] numbers(String name) {
    return requireNumbers(
        name, draft.asNumbers(name, draft.column(name).marks().isEmpty() ? decimal : null));
  }

  private double[] requireNumbers(String name, double[] values) {
    ReadColumn cells = draft.column(name);
    for (int line = 0; line < values.length; line++) {
      if (Double.isNaN(values[line]) && cells.isFilled(line)) {
        throw new BadInput(
            Header.place(draft.header.file(), line + 1L, name)
                + Words.quote(String.valueOf(cells.text(line)))
                + " is not a number. "
                + (name.equals(label)
                    ? "Fix the cell, or empty it."
                    : "Restore it as it was written."));
      }
    }
    return values;
  }
}
