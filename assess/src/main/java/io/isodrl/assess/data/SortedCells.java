package io.isodrl.assess.data;

import io.isodrl.table.Column;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A column's cells with their rows: the {@code filled} ones in rising order, then the missing. */
record SortedCells(int[] rows, double[] cells, int filled) {
  /** Takes the column's rows in the order of their cells. */
  static SortedCells of(Column column, int[] rows) {
    double[] cells = new double[rows.length];
    int filled = 0;
    for (int k = 0; k < cells.length; k++) {
      cells[k] = column.number(rows[k]);
      filled += Double.isNaN(cells[k]) ? 0 : 1;
    }
    return new SortedCells(rows, cells, filled);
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
    return Arrays.stream(cells, 0, filled).allMatch(cell -> cell == Math.rint(cell));
  }

  double least() {
    return filled == 0 ? Double.POSITIVE_INFINITY : cells[0];
  }

  double greatest() {
    return filled == 0 ? Double.NEGATIVE_INFINITY : cells[filled - 1];
  }
}
