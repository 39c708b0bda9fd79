package io.isodrl.assess.data;

import io.isodrl.table.Column;
import io.isodrl.table.shared.Sorting;
import java.util.Collections;
import java.util.List;

/** A column's cells from least to greatest, and then those that are missing. */
final class SortedCells {
  /** The row of each cell. */
  final int[] rows;

  final double[] cells;

  /** The number of cells that are not missing. */
  final int filled;

  /** Takes the column's rows in the order of their cells. */
  SortedCells(Column column, int[] rows) {
    this.rows = rows;
    cells = new double[rows.length];
    for (int k = 0; k < cells.length; k++) {
      cells[k] = column.number(rows[k]);
    }
    int end = cells.length;
    while (end > 0 && Double.isNaN(cells[end - 1])) {
      end--;
    }
    filled = end;
  }

  static int[] order(Column column) {
    return Sorting.order(column.borrow());
  }

  int missing() {
    return cells.length - filled;
  }

  /** Numbers a column's texts by their places in a longer list, which keeps their order. */
  void renumber(List<String> own, List<String> all) {
    int[] places = own.stream().mapToInt(word -> Collections.binarySearch(all, word)).toArray();
    for (int k = 0; k < filled; k++) {
      cells[k] = places[(int) cells[k]];
    }
  }

  boolean areWhole() {
    for (int k = 0; k < filled; k++) {
      if (cells[k] != Math.rint(cells[k])) {
        return false;
      }
    }
    return true;
  }

  double least() {
    return filled == 0 ? Double.POSITIVE_INFINITY : cells[0];
  }

  double greatest() {
    return filled == 0 ? Double.NEGATIVE_INFINITY : cells[filled - 1];
  }
}
