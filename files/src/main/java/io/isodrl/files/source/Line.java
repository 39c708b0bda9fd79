package io.isodrl.files.source;

import java.util.List;

/**
 * One of the first lines of a file or sheet, as text.
 *
 * @param number where it starts, from 1
 * @param cells its cells, up to one past the limit on columns
 * @param startsQuoted whether the first cell was in quotes
 * @param quotesNumbers whether any later cell was a number in quotes
 */
public record Line(long number, List<String> cells, boolean startsQuoted, boolean quotesNumbers) {
  /** Returns the number of cells up to the last that is not blank. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** Returns a cell, which is empty past the end of the line. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }
}
