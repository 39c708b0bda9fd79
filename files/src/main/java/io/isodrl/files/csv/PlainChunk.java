package io.isodrl.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.files.cell.Bytes;
import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.cell.CellRun;
import io.isodrl.files.source.SummaryLabel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some bytes of a file, and the fast route through them. They are <em>plain</em> if they are whole
 * lines that each hold one row of the regular width. A blank or short row, a row that calls itself
 * a total, a line break in quotes, or a doubled quote in a wanted cell leaves them to the general
 * route, which also makes every refusal. So nothing here has a message.
 *
 * <p>Parsing assumes that the bytes start a row, and touches nothing outside this object.
 */
final class PlainChunk {
  /** No label of a summary has more bytes. */
  private static final int LONGEST_LABEL = 128;

  final byte[] bytes;
  int length;

  /** What {@link #parse} found. */
  boolean isPlain;

  int rows;
  boolean sawEmptyEnd;
  final @Nullable CellRun[] runs;

  private final byte separator;
  private final TextSource text;
  private final int cellsInRow;

  PlainChunk(
      int size,
      char separator,
      TextSource text,
      @Nullable CellCollector[] columns,
      int cellsInRow) {
    bytes = new byte[size + CellRun.PADDING];
    this.separator = (byte) separator;
    this.text = text;
    this.cellsInRow = cellsInRow;
    runs = new CellRun[columns.length];
    Arrays.setAll(runs, column -> columns[column] == null ? null : new CellRun(bytes, text::cell));
  }

  boolean endsLine() {
    return length > 0 && bytes[length - 1] == '\n';
  }

  void parse() {
    sawEmptyEnd = false;

    int row = 0;
    int at = endsLine() && cellsInRow >= runs.length && text.isValid(bytes, length) ? 0 : -1;
    while (at >= 0 && at < length) {
      at = parseRow(at, row++);
    }
    rows = row;
    isPlain = at >= 0;
  }

  /** Returns where the next row starts, or -1 if this one is not plain. */
  private int parseRow(int start, int row) {
    boolean isRowBlank = true;
    int at = start;
    for (int column = 0; column < cellsInRow && at >= 0; column++) {
      CellRun run = column < runs.length ? runs[column] : null;
      int end = run == null ? -1 : run.setNumber(row, at, separator != ',');
      int next = end < 0 ? -1 : afterCell(end, column);
      // A blank cell before the first filled one is plain only if it is quite empty.
      boolean isEmpty =
          next < 0
              && isRowBlank
              && afterCell(bytes[at] == '"' && bytes[at + 1] == '"' ? at + 2 : at, column) >= 0;
      at = next < 0 ? parseCell(at, row, column, run, isRowBlank) : next;
      isRowBlank = isEmpty;
    }
    return isRowBlank ? -1 : at;
  }

  /** As {@link #parseRow}, for a cell that is not wanted or no bare number. */
  private int parseCell(int start, int row, int column, @Nullable CellRun run, boolean isRowBlank) {
    boolean isQuoted = bytes[start] == '"';
    int from = isQuoted ? start + 1 : start;
    int end =
        isQuoted
            ? closingQuote(from, run == null && !isRowBlank)
            : Bytes.next(bytes, from, separator);
    int first = firstFilled(from, end);
    if (end < 0
        || (first < end
            ? !mayBeFilled(from, first, end, column, isRowBlank)
            : isRowBlank && from < end)) {
      return -1;
    }

    if (first == end && column == runs.length - 1) {
      sawEmptyEnd = true;
    }
    if (run != null) {
      run.set(row, from, end, isQuoted);
    }
    return afterCell(isQuoted ? end + 1 : end, column);
  }

  /**
   * Returns the place of the quote that ends a cell, or -1 if the line ends first or a doubled one
   * is not allowed.
   */
  private int closingQuote(int from, boolean mayDouble) {
    int at = Bytes.next(bytes, from, (byte) '"');
    while (mayDouble && bytes[at] == '"' && bytes[at + 1] == '"') {
      at = Bytes.next(bytes, at + 2, (byte) '"');
    }
    return bytes[at] == '"' ? at : -1;
  }

  /** Steps over what must follow a cell, or returns -1 if something else does. */
  private int afterCell(int at, int column) {
    boolean isLast = column == cellsInRow - 1;
    int last = isLast && bytes[at] == '\r' ? at + 1 : at;
    return bytes[last] == (isLast ? '\n' : separator) ? last + 1 : -1;
  }

  /** Steps over spaces and control characters, but not over a zero, which is damage. */
  private int firstFilled(int from, int end) {
    int at = from;
    while (at < end && bytes[at] > 0 && bytes[at] <= ' ') {
      at++;
    }
    return at;
  }

  private boolean mayBeFilled(int from, int first, int end, int column, boolean isRowBlank) {
    return bytes[first] != 0 && column < runs.length && !(isRowBlank && isLabel(from, end));
  }

  private boolean isLabel(int from, int end) {
    return SummaryLabel.mayBe(bytes[from], bytes[from + 1], 0)
        && end - from <= LONGEST_LABEL
        && SummaryLabel.of(new String(bytes, from, end - from, UTF_8)) != SummaryLabel.NONE;
  }
}
