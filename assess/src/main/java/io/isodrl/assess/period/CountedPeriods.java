package io.isodrl.assess.period;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.periods.TooManyPeriods;
import io.isodrl.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Cuts rows into periods of so many each, in order of time or in their own order.
 *
 * <p>In a sample, the rows that were not kept count too. A row's place among them is known if they
 * are all the table's in their own order. Otherwise it is estimated from the chances of those
 * before.
 *
 * @param keys what puts the rows in order
 */
record CountedPeriods(Table target, @Nullable Column time, double[] keys) {
  private static final MathContext ROUND_UP = new MathContext(2, RoundingMode.UP);

  List<List<Span>> cut(List<int[]> groups, int every) {
    long most = groups.stream().mapToLong(this::size).max().orElse(0);
    if (most > (long) every * Timeline.MAX_PERIODS) {
      BigDecimal enough = BigDecimal.valueOf((most - 1) / Timeline.MAX_PERIODS + 1).round(ROUND_UP);
      String periods = Words.count((most - 1) / every + 1, "period") + " of " + Words.figure(every);
      String limit = Words.figure(Timeline.MAX_PERIODS);
      throw new TooManyPeriods(
          "%s: %s make %s, and there may be %s."
              .formatted(target.name(), Words.count(most, "row"), periods, limit),
          enough.toPlainString());
    }
    return groups.stream().map(rows -> cut(rows, every)).toList();
  }

  private long size(int[] rows) {
    return Math.max(1, target.select(rows).sampledFrom());
  }

  private List<Span> cut(int[] unsorted, int every) {
    int[] rows = Sorting.pick(unsorted, Sorting.order(Sorting.pick(keys, unsorted)));
    long size = size(rows);
    long[] places = places(rows, size);
    List<Span> spans = new ArrayList<>();
    for (int from = 0, to = 0; from < rows.length; from = to) {
      long start = (long) spans.size() * every;
      long end = Math.min(size, start + every);
      while (to < rows.length && places[to] < end) {
        to++;
      }
      boolean isPlain = from == to || (isInOwnOrder(rows) && size > rows.length);
      int[] own = Arrays.stream(rows, from, to).sorted().toArray();
      String name = "rows " + (start + 1) + "-" + end;
      String first = isPlain ? Long.toString(start + 1) : describe(rows[from]);
      String last = isPlain ? Long.toString(end) : describe(rows[to - 1]);
      spans.add(
          new Span(name, first, last, own, end - start < every, OptionalLong.of(end - start)));
    }
    return spans;
  }

  private boolean isInOwnOrder(int[] rows) {
    return time == null && rows.length == target.size();
  }

  /** Returns how many rows of the whole table come before each. */
  private long[] places(int[] rows, long size) {
    long[] places = new long[rows.length];
    double before = 0;
    for (int k = 0; k < rows.length; k++) {
      places[k] =
          Math.min(size - 1, isInOwnOrder(rows) ? target.position(rows[k]) : Math.round(before));
      before += target.chance(rows[k]) > 0 ? 1 / target.chance(rows[k]) : 0;
    }
    return places;
  }

  private String describe(int row) {
    return time == null ? Long.toString(target.rowNumber(row)) : time.describe(time.number(row));
  }
}
