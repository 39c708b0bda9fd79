package io.isodrl.engine.partial.columns;

import io.isodrl.lanes.Scatter;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Merges equal rows by hashing, where most rows are repeats, as they are in a coarsened order. That
 * costs less than ranking one of their columns, and leaves few to rank.
 */
final class DistinctRows {
  /** It is worth it where a distinct row comes about this many times. */
  private static final int REPEATS = 4;

  /** Fewer rows are ranked in no time. */
  private static final int MIN_ROWS = 4096;

  /** The sample is so large that at the break-even it has about this many repeats. */
  private static final int SAMPLE_REPEATS = 32;

  /** Far more than chance gives in a table that is half empty. Rows that collide are sorted. */
  private static final int MAX_PROBES = 256;

  /** One row of each kind, with its group. */
  static final class Merged {
    final double[][] rows;
    final int @Nullable [] groups;

    /** For each of the given rows, which of {@link #rows} it equals. */
    final int[] numberOf;

    private Merged(double[][] rows, int @Nullable [] groups, int[] numberOf) {
      this.rows = rows;
      this.groups = groups;
      this.numberOf = numberOf;
    }
  }

  private final double[][] rows;
  private final int @Nullable [] groups;

  /** Open addressing. An entry is a number plus one, or 0 if it is empty. */
  private final int[] table;

  /** By number: the first row that has it. */
  private final int[] firsts;

  private int count;

  private DistinctRows(double[][] rows, int @Nullable [] groups, int capacity) {
    this.rows = rows;
    this.groups = groups;
    table = new int[4 * Integer.highestOneBit(capacity)];
    firsts = new int[capacity];
  }

  /** Returns null if repeats are few. Rows of different groups differ. */
  static @Nullable Merged merge(double[][] rows, int @Nullable [] groups) {
    if (rows.length < MIN_ROWS || !sampleRepeats(rows, groups)) {
      return null;
    }
    DistinctRows distinct = new DistinctRows(rows, groups, rows.length / REPEATS);
    int[] numberOf = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (i % Workers.SLICE == 0) {
        Workers.checkInterrupt();
      }
      numberOf[i] = distinct.number(i);
      if (numberOf[i] < 0) {
        return null;
      }
    }
    int[] firsts = Arrays.copyOf(distinct.firsts, distinct.count);
    return new Merged(
        Arrays.stream(firsts).mapToObj(i -> rows[i]).toArray(double[][]::new),
        groups == null ? null : Arrays.stream(firsts).map(i -> groups[i]).toArray(),
        numberOf);
  }

  /** Among m rows of D kinds, about m²/2D are repeats. */
  private static boolean sampleRepeats(double[][] rows, int @Nullable [] groups) {
    int size = (int) Math.sqrt(2.0 * SAMPLE_REPEATS * rows.length / REPEATS);
    DistinctRows sample = new DistinctRows(rows, groups, size);
    for (int k = 0; k < size; k++) {
      sample.number(Scatter.position(k, rows.length));
    }
    return size - sample.count >= SAMPLE_REPEATS;
  }

  /** Returns a row's number among the distinct ones, or -1 if there is no room for it. */
  private int number(int row) {
    int mask = table.length - 1;
    int at = hash(row) & mask;
    for (int probes = 0; table[at] != 0; at = (at + 1) & mask) {
      if (areEqual(firsts[table[at] - 1], row)) {
        return table[at] - 1;
      }
      if (++probes == MAX_PROBES) {
        return -1;
      }
    }
    if (count == firsts.length) {
      return -1;
    }
    firsts[count++] = row;
    table[at] = count;
    return count - 1;
  }

  private int hash(int row) {
    long hash = groups == null ? 0 : groups[row];
    for (double value : rows[row]) {
      // Whole numbers differ only in their high bits, and a product carries low ones upwards.
      long bits = Double.doubleToRawLongBits(value);
      hash = (hash + (bits ^ bits >>> Integer.SIZE)) * 0x9e37_79b9_7f4a_7c15L;
    }
    return (int) (hash >>> Integer.SIZE);
  }

  /** Zeros of different signs stay apart here, and are merged by their ranks. */
  private boolean areEqual(int one, int other) {
    return Arrays.equals(rows[one], rows[other])
        && (groups == null || groups[one] == groups[other]);
  }
}
