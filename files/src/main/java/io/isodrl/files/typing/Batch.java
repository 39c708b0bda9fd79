package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;

import io.isodrl.arrays.Vectors;
import io.isodrl.files.ReadOptions.Decimal;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.source.RowLog;
import io.isodrl.text.Words;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Some rows of a file, or all of them, parsed but not yet typed. */
public final class Batch {
  final String file;

  /** The number of the file's rows before these. */
  final long rowsBefore;

  /**
   * The rows that call themselves a total, those that call themselves a mean, and the short ones.
   */
  final BitSet sums;

  final BitSet means;
  final BitSet shortRows;
  final String firstShortRow;

  /** The columns that have values. */
  final List<ParsedColumn> parsed;

  private final Map<String, ParsedColumn> columns;
  private final RowLog log;
  private double[] blanks = new double[0];
  private @Nullable Set<Decimal> marks;
  int size;

  Batch(String file, RowLog log, Map<String, ParsedColumn> columns, List<ParsedColumn> parsed) {
    this.file = file;
    this.log = log;
    this.columns = columns;
    this.parsed = parsed;
    rowsBefore = log.rowsBefore();
    size = log.rows();
    sums = log.sums.get(0, size);
    means = log.means.get(0, size);
    shortRows = log.shortRows.get(0, size);
    firstShortRow = log.firstShortRow;
  }

  boolean has(String name) {
    return columns.containsKey(name);
  }

  ParsedColumn column(String name) {
    return requireNonNull(columns.get(name));
  }

  /** Returns whether this is the whole of a table that is not being streamed. */
  boolean isWhole() {
    return !log.isBatched();
  }

  /** Returns a missing cell for each row. Many columns may share the array. */
  double[] blanks() {
    blanks = blanks.length == size ? blanks : Vectors.of(size, row -> Double.NaN);
    return blanks;
  }

  /** Lets go of the cells, once they have been converted. */
  void release() {
    columns.clear();
    parsed.clear();
    blanks = new double[0];
  }

  /** Leaves out the last rows. */
  void endAt(int rows) {
    shortRows.clear(rows, size);
    size = rows;
    parsed.forEach(column -> column.endAt(rows));
  }

  /**
   * Returns whether quotes or a type say that a cell is text. They say nothing if every number has
   * them too.
   */
  boolean tellsTextApart() {
    return parsed.stream().anyMatch(ParsedColumn::hasBareNumbers);
  }

  /** As {@link #tellsTextApart}, for a cell such as NA. */
  boolean tellsMarkersApart() {
    return log.hasTypes || tellsTextApart();
  }

  /** Returns whether the format has numbers of its own, which are no guess. */
  boolean hasTypes() {
    return log.hasTypes;
  }

  void note(String note) {
    log.notes.add(note);
  }

  void noteCategories(String column, String reason) {
    note("took " + Words.quote(column) + " for categories, since " + reason);
  }

  /** Returns the decimal marks that the file's columns of numbers prove. They are found once. */
  Set<Decimal> provenMarks() {
    if (marks == null) {
      marks = EnumSet.noneOf(Decimal.class);
      marks.addAll(log.marks);
      for (ParsedColumn column : parsed) {
        marks.addAll(
            column.countNumbers() > column.countTexts() ? column.numbers().marks() : Set.of());
      }
    }
    return marks;
  }
}
