package io.isodrl.files.csv;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.SummaryLabel;
import io.isodrl.text.Words;
import java.io.InputStream;
import java.io.Reader;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/**
 * Takes cells from the parser, hands on those of the wanted columns, and checks each row's width.
 */
final class RowCollector extends AbstractBaseCsvCallbackHandler<Boolean> {
  /** The parser has read less than this past the start of a row that it begins. */
  static final int READ_AHEAD = 1 << 16;

  /** What it has read since. */
  long charactersRead;

  private final ColumnNames header;
  private final long lastHeaderLine;
  private final int width;
  private final int regularCells;
  private final Dialect dialect;
  private final TextSource source;
  private final @Nullable CellCollector[] columns;
  private final RowLog log;

  /** The lines before those of the current parser, which counts from 1. */
  private long linesBefore;

  private long line;
  private int breaksInQuotes;

  private int characters;
  private boolean blank;
  private boolean endsFilled;

  /** Rows with more cells than the others, all empty, and whether another row had an empty end. */
  private int longRows;

  private String firstLongRow = "";
  private boolean sawEmptyEnd;
  private boolean sawRowsInQuotes;

  RowCollector(
      ColumnNames header,
      long lastHeaderLine,
      Layout layout,
      TextSource source,
      @Nullable CellCollector[] columns,
      RowLog log) {
    this.header = header;
    this.lastHeaderLine = lastHeaderLine;
    this.source = source;
    regularCells = layout.cells();
    dialect = layout.dialect();
    this.columns = columns;
    this.log = log;
    width = header.names().size();
  }

  /** Returns a parser of some of the file's bytes, which gives an element for each record. */
  Iterable<Boolean> parse(InputStream bytes) {
    Reader counted =
        new ProxyReader(source.reader(bytes)) {
          @Override
          protected void afterRead(int count) {
            charactersRead += count;
          }
        };
    return dialect.parse(this, counted, true);
  }

  /** Is told that a new parser starts after so many lines. */
  void resumeAfter(long lines) {
    linesBefore = lines;
  }

  /**
   * Returns whether the record that has just been built is past the header, and ends with a given
   * line.
   */
  boolean endsAt(long last) {
    return line + breaksInQuotes == last && last >= lastHeaderLine;
  }

  /** Returns an empty chunk for this file's rows. */
  PlainChunk newChunk(int size) {
    return new PlainChunk(size, dialect.separator(), source, columns, regularCells);
  }

  /** Takes the rows of a plain chunk, which comes after so many lines. */
  void add(PlainChunk chunk, long after) {
    sawEmptyEnd |= chunk.sawEmptyEnd;
    for (int from = 0, to; from < chunk.rows; from = to) {
      to = from + Math.min(log.room(), chunk.rows - from);
      log.requireRoom(to - from);
      for (int column = 0; column < width; column++) {
        CellCollector cells = columns[column];
        if (cells != null) {
          cells.add(requireNonNull(chunk.runs[column]), from, to, row -> line = after + row + 1);
        }
      }
      log.addRows(to - from);
    }
  }

  @Override
  protected void handleBegin(long line) {
    this.line = linesBefore + line;
    breaksInQuotes = 0;
    charactersRead = 0;
    characters = 0;
    blank = true;
  }

  @Override
  protected void handleField(int column, char[] text, int from, int length, boolean quoted) {
    characters += length + 1;
    if (characters > Limits.LINE || column >= Limits.COLUMNS) {
      throw characters > Limits.LINE
          ? Limits.longLine(header.file(), Limits.LINE)
          : Limits.manyColumns(header.file());
    }
    if (quoted) {
      countBreaks(text, from, length);
    }
    if (line <= lastHeaderLine) {
      return;
    }
    // A lone "" is how a missing value is written where it would otherwise be an empty line.
    boolean filled = (quoted && width == 1) || !isBlank(text, from, length);
    if (column >= width) {
      if (filled) {
        throw tooLong(place());
      }
      return;
    }
    endsFilled = filled;
    if (blank && !filled) {
      return;
    }
    if (blank) {
      blank = false;
      leaveEmpty(0, column);
      if (length > 1 && SummaryLabel.mayBe(text[from], text[from + 1], length)) {
        log.label(new String(text, from, length));
      }
    }
    CellCollector cells = columns[column];
    if (cells != null) {
      cells.text(source.cell(new String(text, from, length)), quoted);
    }
  }

  /**
   * A quote that opens a text by chance takes in whole rows, up to the next one that ends a text.
   */
  private void countBreaks(char[] text, int from, int length) {
    int breaks = 0;
    int separators = 0;
    for (int at = from; at < from + length; at++) {
      breaks +=
          text[at] == '\r' || (text[at] == '\n' && (at == from || text[at - 1] != '\r')) ? 1 : 0;
      separators += text[at] == dialect.separator() ? 1 : 0;
    }
    breaksInQuotes += breaks;
    if (breaks > 0 && separators == breaks * (regularCells - 1L) && !sawRowsInQuotes) {
      sawRowsInQuotes = true;
      log.notes.add(
          "a quote in %s takes %s into one cell, which may be rows of their own; if so, remove the quote"
              .formatted(place(), Words.count(breaks, "further line")));
    }
  }

  /** A crash can leave zeros where rows were, and those must not pass for an empty line. */
  private boolean isBlank(char[] text, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (text[i] > ' ') {
        return false;
      }
      if (text[i] == 0) {
        throw new BadFile(
            header.file()
                + ", "
                + where()
                + ": there are zero bytes in place of text, so the file is damaged.");
      }
    }
    return true;
  }

  private void leaveEmpty(int from, int to) {
    for (int column = from; column < to; column++) {
      CellCollector cells = columns[column];
      if (cells != null) {
        cells.missing();
      }
    }
  }

  @Override
  protected Boolean buildRecord() {
    if (line <= lastHeaderLine) {
      return false;
    }
    if (blank) {
      log.emptyRows++;
      return false;
    }
    int cell = getFieldCount();
    if (cell < width) {
      leaveEmpty(cell, width);
      log.endsEarly(header, cell, where());
    } else if (cell <= regularCells) {
      sawEmptyEnd |= !endsFilled;
    } else if (endsFilled && longRows++ == 0) {
      firstLongRow = place();
    }
    log.addRows(1);
    return true;
  }

  /**
   * An extra empty cell is harmless padding, unless the last column can be empty. Then the row may
   * as well have a cell that was cut in two, which moves all those after it.
   */
  void finish() {
    if (longRows > 0 && sawEmptyEnd) {
      throw tooLong(firstLongRow);
    }
    if (longRows > 0) {
      log.notes.add(
          "passed over empty cells past the header's "
              + width
              + " in "
              + Words.count(longRows, "row")
              + ", first in "
              + firstLongRow);
    }
  }

  private String place() {
    return "row " + log.nextRow() + " (" + where() + ")";
  }

  private BadFile tooLong(String row) {
    return new BadFile(
        "%s, %s: there are more cells than the header's %d. Quote the cells that hold a separator or a decimal comma.%s"
            .formatted(
                header.file(),
                row,
                width,
                regularCells == width + 1
                    ? " If each row starts with its name, pass "
                        + Advice.option("row-names yes")
                        + "."
                    : ""));
  }

  String where() {
    return "line " + line;
  }
}
