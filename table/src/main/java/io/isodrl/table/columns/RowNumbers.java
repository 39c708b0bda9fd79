package io.isodrl.table.columns;

import io.isodrl.table.Table;
import java.util.Arrays;

/** The way back from the numbers that a person sees to a table's indices. */
public final class RowNumbers {
  private RowNumbers() {}

  /** Returns the index of each of some row numbers, or -1 where the table has no such row. */
  public static int[] indicesIn(Table table, double[] numbers) {
    long[] held = new long[table.size()];
    Arrays.setAll(held, table::rowNumber);
    long[] sorted = held.clone();
    Arrays.sort(sorted);
    int[] indexAt = new int[held.length];
    // A view may show a row twice, and the first counts.
    for (int index = held.length - 1; index >= 0; index--) {
      indexAt[placeOf(sorted, held[index])] = index;
    }
    return Arrays.stream(numbers)
        .mapToInt(number -> number == (long) number ? placeOf(sorted, (long) number) : -1)
        .map(at -> at < 0 ? -1 : indexAt[at])
        .toArray();
  }

  /** Most tables have no gap in their numbers, and then need no search. */
  private static int placeOf(long[] sorted, long number) {
    long guess = sorted.length == 0 ? -1 : number - sorted[0];
    return guess >= 0 && guess < sorted.length && sorted[(int) guess] == number
        ? (int) guess
        : Arrays.binarySearch(sorted, number);
  }
}
