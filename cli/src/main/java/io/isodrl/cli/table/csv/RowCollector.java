package io.isodrl.cli.table.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.Cells;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.Limits;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Takes cells from the parser, hands on those of the wanted columns, and checks each row's width.
 */
final class RowCollector extends CsvCallbackHandler<Boolean> {
  private final Header header;
  private final long lastHeading;
  private final int width;
  private final int regularCells;
  private final @Nullable Cells[] columns;
  private final Tally tally;
  private long line;
  private int cell;
  private int characters;
  private boolean blank;
  private boolean endsFilled;

  /** Rows with more cells than the others, all empty, and whether another row had an empty end. */
  private int longRows;

  private String firstLongRow = "";
  private boolean sawEmptyEnd;

  RowCollector(
      Header header, long lastHeading, int regularCells, @Nullable Cells[] columns, Tally tally) {
    this.header = header;
    this.lastHeading = lastHeading;
    this.regularCells = regularCells;
    this.columns = columns;
    this.tally = tally;
    width = header.names().size();
  }

  @Override
  protected void beginRecord(long line) {
    this.line = line;
    cell = 0;
    characters = 0;
    blank = true;
  }

  @Override
  protected void addField(char[] text, int from, int length, boolean quoted) {
    characters += length + 1;
    if (characters > Limits.LINE || cell >= Limits.COLUMNS) {
      throw characters > Limits.LINE
          ? Limits.longLine(header.file())
          : Limits.manyColumns(header.file());
    }
    int column = cell++;
    if (line <= lastHeading) {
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
      tally.label(text, from, length);
    }
    Cells cells = columns[column];
    if (cells != null) {
      cells.text(text, from, length);
    }
  }

  /** A crash can leave zeros where rows were, and those must not pass for an empty line. */
  private boolean isBlank(char[] text, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (text[i] > ' ') {
        return false;
      }
      if (text[i] == 0) {
        throw new BadInput(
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
      Cells cells = columns[column];
      if (cells != null) {
        cells.missing();
      }
    }
  }

  @Override
  protected Boolean buildRecord() {
    if (line <= lastHeading) {
      return false;
    }
    if (blank) {
      tally.skipEmptyRow();
      return false;
    }
    if (cell < width) {
      leaveEmpty(cell, width);
      tally.endsEarly(header, cell, where());
    } else if (cell <= regularCells) {
      sawEmptyEnd |= !endsFilled;
    } else if (endsFilled && longRows++ == 0) {
      firstLongRow = place();
    }
    tally.addRows(1);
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
      tally.notes.add(
          "passed over empty cells past the header's "
              + width
              + " in "
              + Words.count(longRows, "row")
              + ", first in "
              + firstLongRow);
    }
  }

  private String place() {
    return "row " + tally.nextRow() + " (" + where() + ")";
  }

  private BadInput tooLong(String row) {
    return new BadInput(
        "%s, %s: there are more cells than the header's %d. Quote the cells that hold a separator or a decimal comma.%s"
            .formatted(
                header.file(),
                row,
                width,
                regularCells == width + 1
                    ? " If each row starts with its name, pass --row-names yes."
                    : ""));
  }

  String where() {
    return "line " + line;
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return cell;
  }

  @Override
  protected void setComment(char[] text, int from, int length) {}

  @Override
  protected void setEmpty() {}
}
