package io.isodrl.files.cell;

import io.isodrl.arrays.Sorting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a column's cells have beyond their doubles, so that an order need not merge values that
 * differ, as nanosecond times would.
 *
 * <p>CellCollector that are what their doubles would print cannot merge with each other. So only
 * the doubles of the other, <em>finer</em> cells are looked at again, and most files have none.
 */
final class FineDigits {
  /** The rests from the first row that has one, since short numbers need none. */
  private final GrowingNumbers rests = new GrowingNumbers();

  private final BitSet finer = new BitSet();
  private final Map<Integer, BigDecimal> exact = new HashMap<>();
  private int first = -1;
  private int expected;

  /** Returns the number that a finite double and its rest stand for. */
  static BigDecimal exactly(double value, double rest) {
    return Double.isNaN(rest)
        ? new BigDecimal(value).round(new MathContext(15))
        : new BigDecimal(value).add(new BigDecimal(rest));
  }

  /** Returns whether cells that are plain doubles need not be added. */
  boolean isIdle() {
    return first < 0;
  }

  boolean hasFiner() {
    return !finer.isEmpty();
  }

  void add(int row, ParsedCell cell) {
    if (first < 0 && (!Double.isNaN(cell.rest) || cell.isFiner)) {
      startAt(row);
    }
    if (first >= 0) {
      rests.add(cell.rest);
    }
    if (cell.isFiner) {
      finer.set(row);
      if (cell.exact != null) {
        exact.put(row, cell.exact);
      }
    }
  }

  /** Adds the rests of some plain numbers, of which the first is at {@code row}. */
  void add(int row, double[] more, int from, int to) {
    int start = from;
    while (first < 0 && start < to && Double.isNaN(more[start])) {
      start++;
    }
    if (first < 0 && start < to) {
      startAt(row + start - from);
    }
    rests.add(DoubleBuffer.wrap(more, start, to - start));
  }

  /** Is told how many cells will come. */
  void expect(int rows) {
    expected = rows;
    rests.expect(first < 0 ? 0 : rows - first);
  }

  private void startAt(int row) {
    first = row;
    rests.expect(expected - row);
  }

  void markFiner(int row) {
    finer.set(row);
  }

  /**
   * Returns the ranks of the cells if some that differ share a double, and otherwise null. A NaN
   * stays one. It can be asked once.
   */
  double @Nullable [] ranksIfMerged(double[] values) {
    if (finer.isEmpty()) {
      return null;
    }
    double[] rest = rests.drain();
    Comparator<Integer> exactly = (a, b) -> compare(values[a], a, b, rest);
    double[] suspects =
        finer.stream()
            .mapToDouble(row -> values[row] + 0.0)
            .filter(v -> !Double.isNaN(v))
            .sorted()
            .toArray();
    if (!merges(values, suspects, exactly)) {
      return null;
    }
    int[] order = Sorting.order(values);
    double[] ranks = values.clone();
    int rank = 0;
    for (int from = 0, to = 1;
        from < order.length && !Double.isNaN(values[order[from]]);
        from = to++) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      List<Integer> tied = Arrays.stream(order, from, to).boxed().sorted(exactly).toList();
      for (int k = 0; k < tied.size(); k++) {
        rank += k == 0 || exactly.compare(tied.get(k - 1), tied.get(k)) != 0 ? 1 : 0;
        ranks[tied.get(k)] = rank;
      }
    }
    return ranks;
  }

  private static boolean merges(double[] values, double[] suspects, Comparator<Integer> exactly) {
    int[] firstRows = IntStream.range(0, suspects.length).map(k -> -1).toArray();
    for (int row = 0; row < values.length; row++) {
      int k = Arrays.binarySearch(suspects, values[row] + 0.0);
      if (k >= 0 && firstRows[k] < 0) {
        firstRows[k] = row;
      } else if (k >= 0 && exactly.compare(firstRows[k], row) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Compares two rows that share a double. */
  private int compare(double value, int a, int b, double[] rests) {
    double restA = a < first ? Double.NaN : rests[a - first];
    double restB = b < first ? Double.NaN : rests[b - first];
    if (exact.containsKey(a) || exact.containsKey(b)) {
      return exactly(a, value, restA).compareTo(exactly(b, value, restB));
    }
    if (Double.isNaN(restA) && Double.isNaN(restB)) {
      return 0;
    }
    // Two spellings of one number may have rests that differ in their last bits.
    double gap = rest(value, restA) - rest(value, restB);
    return Math.abs(gap) <= 1e-15 * Math.ulp(value) ? 0 : gap < 0 ? -1 : 1;
  }

  private static double rest(double value, double rest) {
    return Double.isNaN(rest)
        ? exactly(value, rest).subtract(new BigDecimal(value)).doubleValue()
        : rest;
  }

  private BigDecimal exactly(int row, double value, double rest) {
    BigDecimal known = exact.get(row);
    if (known != null) {
      return known;
    }
    return Double.isFinite(value)
        ? exactly(value, rest)
        : BigDecimal.valueOf((long) Math.signum(value)).scaleByPowerOfTen(Integer.MAX_VALUE / 2);
  }
}
