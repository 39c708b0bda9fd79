package io.isodrl.files.cell;

import io.isodrl.arrays.Sorting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the digits that a column's cells lose as doubles, so that an order can tell apart values
 * which round to one double, as times in nanoseconds do.
 *
 * <p>A cell's <em>rest</em> is its value less its double, or NaN if it has at most 15 digits, which
 * the double gives back. A cell is <em>finer</em> if its double prints as another number. Two cells
 * can merge only if one is finer, so only those are looked at again.
 */
final class FineDigits {
  /** By row. It is empty until some cell has a rest, and ends at or after the last that has one. */
  private double[] rests = new double[0];

  private final BitSet finer = new BitSet();
  private final Map<Integer, BigDecimal> exact = new HashMap<>();

  /** Returns the number that a finite double and its rest stand for. */
  static BigDecimal exactly(double value, double rest) {
    return Double.isNaN(rest)
        ? new BigDecimal(value).round(new MathContext(15))
        : new BigDecimal(value).add(new BigDecimal(rest));
  }

  boolean hasFiner() {
    return !finer.isEmpty();
  }

  /** Adds the fields of a {@link ParsedCell}. {@code room} is the length of the column's array. */
  void add(int row, double rest, boolean isFiner, @Nullable BigDecimal number, int room) {
    if (row >= rests.length && !Double.isNaN(rest)) {
      int held = rests.length;
      rests = Arrays.copyOf(rests, room);
      Arrays.fill(rests, held, room, Double.NaN);
    }
    if (row < rests.length) {
      rests[row] = rest;
    }
    if (isFiner) {
      finer.set(row);
    }
    if (number != null) {
      exact.put(row, number);
    }
  }

  /**
   * Returns each cell's rank, or NaN if it is missing, where some that differ share a double.
   * Otherwise the doubles will do, and this is null.
   */
  double @Nullable [] ranksIfMerged(double[] values) {
    if (finer.isEmpty()) {
      return null;
    }
    Comparator<Integer> exactly = (a, b) -> compare(values[a], a, b);
    double[] suspects =
        finer.stream()
            .mapToDouble(row -> values[row] + 0.0)
            .filter(v -> !Double.isNaN(v))
            .sorted()
            .toArray();
    if (!merges(values, suspects, exactly)) {
      return null;
    }
    double[] ranks = new double[values.length];
    int rank = 0;
    for (int[] rows : Sorting.ties(values)) {
      List<Integer> tied = Arrays.stream(rows).boxed().sorted(exactly).toList();
      for (int k = 0; k < tied.size(); k++) {
        rank += k == 0 || exactly.compare(tied.get(k - 1), tied.get(k)) != 0 ? 1 : 0;
        ranks[tied.get(k)] = Double.isNaN(values[rows[0]]) ? Double.NaN : rank;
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
  private int compare(double value, int a, int b) {
    double restA = a < rests.length ? rests[a] : Double.NaN;
    double restB = b < rests.length ? rests[b] : Double.NaN;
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
