package io.isodrl.files.typing;

import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the rows at the end of a table that sum up the others. It sees every batch, and holds only
 * a few numbers for each column of those that are not the last two.
 *
 * <p>A last row that is labelled as a total is one, unless earlier rows have such a label too, as a
 * category would. "Average" may be a rating, so that row must also hold a mean. A row with no such
 * label is a total only if its sums leave no room for chance.
 */
final class SummaryRows {
  static final int MAX_ROWS = 3;

  /** A mean may have been rounded to about three digits, and a total to four. */
  private static final double MEAN_ROUNDING = 5e-3;

  private static final double TOTAL_ROUNDING = 5e-4;

  /** A row that is the sum of this many others, in every column that has a number, is no chance. */
  private static final int CONVINCING = 12;

  /** A column's first number, its sum, and its largest numbers from the least of them up. */
  private static final class Sums {
    final double[] largest =
        DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(CONVINCING).toArray();
    double first = Double.NaN;
    double total;

    void add(Batch batch, int column, int rows) {
      ParsedColumn cells = batch.parsed.get(column);
      first = batch.rowsBefore == 0 ? cells.peek(0) : first;
      for (int row = 0; row < rows; row++) {
        double value = cells.peek(row);
        total += Double.isNaN(value) ? 0 : value;
        if (value > largest[0]) {
          largest[0] = value;
          Arrays.sort(largest);
        }
      }
    }
  }

  private final Map<Integer, Sums> passed = new HashMap<>();
  private final Set<String> notes;
  private List<Batch> tail = List.of();

  /**
   * The number of the first row that calls itself a total in the batches that have passed, or 0.
   */
  private long firstSum;

  SummaryRows(Set<String> notes) {
    this.notes = notes;
  }

  /** Takes a batch that is too far from the end to hold a summary. */
  void pass(Batch batch) {
    for (int c = 0; c < batch.parsed.size(); c++) {
      passed.computeIfAbsent(c, column -> new Sums()).add(batch, c, batch.size);
    }
    firstSum =
        firstSum > 0 || batch.sums.isEmpty()
            ? firstSum
            : batch.rowsBefore + batch.sums.nextSetBit(0) + 1;
  }

  /** Ends the last batches where the data ends, and notes what was decided. */
  void cut(List<Batch> last) {
    tail = last;
    Batch end = last.get(last.size() - 1);
    long data = dataRows(end.rowsBefore + end.size);
    last.forEach(batch -> batch.endAt(rowsOf(batch, data)));
  }

  private static int rowsOf(Batch batch, long rows) {
    return (int) Math.max(0, Math.min(batch.size, rows - batch.rowsBefore));
  }

  private long dataRows(long rows) {
    long end = rows;
    while (end > Math.max(1, rows - MAX_ROWS)
        && (isLabelled(end - 1, batch -> batch.sums)
            || isLabelled(end - 1, batch -> batch.means))) {
      end--;
    }
    long data = end;
    long category = firstSumAmong(data);
    if (data < rows
        && category == 0
        && LongStream.range(data, rows).allMatch(row -> isSummary(row, data))) {
      notes.add(
          "left out the last "
              + (rows - data == 1 ? "row" : Words.count(rows - data, "row"))
              + ", which looks like a summary of the others");
      return data;
    }
    if (category > 0 || data < rows) {
      notes.add(
          "row "
              + (category > 0 ? category : data + 1)
              + " looks like a summary, and was read as data; remove it if it is one");
    } else if (isUnlabelledTotal(rows - 1)) {
      notes.add("left out the last row, which is the total of the others");
      return rows - 1;
    }
    return rows;
  }

  private long firstSumAmong(long rows) {
    return firstSum > 0
        ? firstSum
        : tail.stream()
            .filter(batch -> !batch.sums.isEmpty())
            .mapToLong(batch -> batch.rowsBefore + batch.sums.nextSetBit(0) + 1)
            .filter(row -> row <= rows)
            .findFirst()
            .orElse(0);
  }

  private boolean isSummary(long row, long data) {
    return isLabelled(row, batch -> batch.sums)
        || columns()
            .anyMatch(
                c ->
                    isNear(
                        peek(c, row),
                        sums(c, data).total / data,
                        data == 1 ? TOTAL_ROUNDING : MEAN_ROUNDING))
        || columns().allMatch(c -> Double.isNaN(peek(c, row)));
  }

  private boolean isUnlabelledTotal(long last) {
    int[] filled = columns().filter(c -> !Double.isNaN(peek(c, last))).toArray();
    // A total of positive numbers is above each, which spares most tables the sum.
    if (last == 0
        || !Arrays.stream(filled)
            .allMatch(c -> peek(c, last) > peek(c, last - 1) && peek(c, last) > sums(c, 1).first)) {
      return false;
    }
    long evidence = 0;
    for (int column : filled) {
      double total = peek(column, last);
      Sums others = sums(column, last);
      if (!isNear(total, others.total, TOTAL_ROUNDING)) {
        return false;
      }
      evidence += Arrays.stream(others.largest).filter(value -> value > total / last / 4).count();
    }
    return evidence >= CONVINCING;
  }

  private static boolean isNear(double value, double expected, double rounding) {
    return Math.abs(value - expected) <= rounding * Math.abs(expected);
  }

  /** Returns the sums of a column's first rows, and of all that have passed. */
  private Sums sums(int column, long rows) {
    Sums sums = new Sums();
    Sums before = passed.getOrDefault(column, sums);
    sums.first = before.first;
    sums.total = before.total;
    System.arraycopy(before.largest, 0, sums.largest, 0, CONVINCING);
    tail.forEach(batch -> sums.add(batch, column, rowsOf(batch, rows)));
    return sums;
  }

  private IntStream columns() {
    return IntStream.range(0, tail.get(0).parsed.size());
  }

  private Batch holding(long row) {
    Batch last = tail.get(tail.size() - 1);
    return row < last.rowsBefore ? tail.get(0) : last;
  }

  private double peek(int column, long row) {
    return holding(row).parsed.get(column).peek((int) (row - holding(row).rowsBefore));
  }

  private boolean isLabelled(long row, Function<Batch, BitSet> labels) {
    return labels.apply(holding(row)).get((int) (row - holding(row).rowsBefore));
  }
}
