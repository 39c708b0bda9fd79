package io.isodrl.assess.data;

import io.isodrl.arrays.Float32;
import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One feature of both tables, as each row's place among the feature's distinct values.
 *
 * <p>Rank 0 is for missing cells, and the values have ranks from 1 up. Numbers that agree to the
 * precision of a float32 are one value: otherwise a table that had once been stored that way could
 * be told from its own copy.
 *
 * @param values the least number that has each rank
 * @param sourcesBelow the source's rows below each rank, to one past the last; so too the target's
 * @param distinct the highest rank, which is the number of distinct values
 * @param isLostToRounding whether counting values as float32 has left only a few of many
 */
public record Ranks(
    Column source,
    List<String> words,
    int[] ranks,
    double[] values,
    int[] sourcesBelow,
    int[] targetsBelow,
    int distinct,
    boolean isLostToRounding) {

  /** Whole numbers that span less than this share of their size count from some large origin. */
  private static final double NARROW = 1e-3;

  /** Rounding has spoiled a column if it leaves under 10 values, and under a tenth of them. */
  private static final int FEW_VALUES = 10;

  /** Merges the two tables' cells. */
  private static Ranks merge(
      Column source, List<String> words, SortedCells from, SortedCells to, boolean exact) {
    int sources = from.rows().length;
    int[] ranks = new int[sources + to.rows().length];
    double[] values = new double[ranks.length + 1];
    int[] sourcesBelow = new int[ranks.length + 2];
    int[] targetsBelow = new int[ranks.length + 2];
    values[0] = Double.NaN;
    sourcesBelow[1] = from.missing();
    targetsBelow[1] = to.missing();
    int rank = 0;
    int unequal = 0;
    double previous = Double.NaN;
    for (int s = 0, t = 0; s < from.filled() || t < to.filled(); ) {
      boolean isSource =
          t == to.filled() || (s < from.filled() && from.cells()[s] <= to.cells()[t]);
      double cell = isSource ? from.cells()[s] : to.cells()[t];
      if (cell != previous) {
        unequal++;
        previous = cell;
        if (exact || !agree(values[rank], cell)) {
          values[++rank] = cell;
        }
      }
      ranks[isSource ? from.rows()[s++] : sources + to.rows()[t++]] = rank;
      sourcesBelow[rank + 1] = from.missing() + s;
      targetsBelow[rank + 1] = to.missing() + t;
    }
    boolean isLost = rank < FEW_VALUES && unequal > FEW_VALUES * rank;
    return new Ranks(source, words, ranks, values, sourcesBelow, targetsBelow, rank, isLost);
  }

  /** Ranks one table's rows, which all count as the source's. */
  public static Ranks of(Column column) {
    return of(column, Sorting.order(column.borrow()));
  }

  /** As {@link #of(Column)}, given the rows in the order of their cells. */
  static Ranks of(Column column, int[] order) {
    // A blank column counts as numbers, since those can stand for any kind of cell in another
    // table.
    Column typed =
        column.isBlank() ? Column.of(column.name(), Column.Kind.NUMBERS, column.borrow()) : column;
    return of(typed, order, typed.select(new int[0]));
  }

  /** Ranks the source's rows and then the target's, in a column that both have. */
  public static Ranks of(Table source, Table target, String name) {
    requireSameKind(source, target, name);
    Column from = source.column(name);
    return of(from, Sorting.order(from.borrow()), target.column(name));
  }

  /** Refuses a column that holds one kind of thing in one table, and another in the other. */
  public static void requireSameKind(Table source, Table target, String name) {
    Column from = source.column(name);
    Column to = target.column(name);
    if (family(from) != family(to) && !from.isBlank() && !to.isBlank()) {
      throw new IllegalArgumentException(
          "column %s holds %s in %s and %s in %s"
              .formatted(Words.quote(name), noun(from), source.name(), noun(to), target.name()));
    }
  }

  /** Takes the first column's rows in the order of their cells. */
  static Ranks of(Column from, int[] order, Column to) {
    Column typical = from.isBlank() ? to : from;
    SortedCells before = SortedCells.of(from, order);
    SortedCells after = SortedCells.of(to, Sorting.order(to.borrow()));
    if (typical.kind() != Column.Kind.TEXTS) {
      boolean exact = typical.kind() == Column.Kind.DATES || countFromAnOrigin(before, after);
      return merge(typical, List.of(), before, after, exact);
    }
    TreeSet<String> merged = new TreeSet<>(from.words());
    merged.addAll(to.words());
    List<String> words = new ArrayList<>(merged);
    before.renumber(from.words(), words);
    after.renumber(to.words(), words);
    return merge(typical, words, before, after, true);
  }

  private static Column.Kind family(Column column) {
    return column.kind() == Column.Kind.BOOLEANS ? Column.Kind.NUMBERS : column.kind();
  }

  private static String noun(Column column) {
    return column.kind().name().toLowerCase(Locale.ROOT);
  }

  private static boolean agree(double low, double high) {
    return Double.isFinite(low) && high - low <= Float32.ROUNDING * Math.abs(low);
  }

  /** Times and serial numbers keep their meaning in their last digits, which are not rounding. */
  private static boolean countFromAnOrigin(SortedCells from, SortedCells to) {
    double min = Math.min(from.least(), to.least());
    double max = Math.max(from.greatest(), to.greatest());
    return max - min < NARROW * Math.abs(min) && from.areWhole() && to.areWhole();
  }

  public String name() {
    return source.name();
  }

  public Column.Kind kind() {
    return source.kind();
  }

  /** Returns whether the ranks' order means something. Among texts it does not. */
  public boolean isOrdered() {
    return kind() != Column.Kind.TEXTS;
  }

  /** Returns the number of rows in both tables. */
  public int size() {
    return ranks.length;
  }

  public int rank(int row) {
    return ranks[row];
  }

  public int inSource(int rank) {
    return sourcesBelow[rank + 1] - sourcesBelow[rank];
  }

  public int inTarget(int rank) {
    return targetsBelow[rank + 1] - targetsBelow[rank];
  }

  public int inBoth(int rank) {
    return inSource(rank) + inTarget(rank);
  }

  /** Returns the number of the source's rows that have a value of at most this rank. */
  public int inSourceUpTo(int rank) {
    return sourcesBelow[rank + 1] - sourcesBelow[1];
  }

  /** As {@link #inSourceUpTo}, for the target. */
  public int inTargetUpTo(int rank) {
    return targetsBelow[rank + 1] - targetsBelow[1];
  }

  /** Returns the ranks that stand for values, in increasing order. */
  public IntStream valueRanks() {
    return IntStream.rangeClosed(1, distinct());
  }

  /** Returns some ranks from the one with the most rows, by some count of those. */
  public static int[] byCount(IntStream ranks, IntUnaryOperator rows) {
    int[] all = ranks.toArray();
    return Sorting.pick(all, Sorting.order(Vectors.of(all.length, k -> -rows.applyAsInt(all[k]))));
  }

  public double value(int rank) {
    return values[rank];
  }

  public String describe(int rank) {
    return isOrdered() || rank == 0 ? source.describe(values[rank]) : words.get((int) values[rank]);
  }
}
