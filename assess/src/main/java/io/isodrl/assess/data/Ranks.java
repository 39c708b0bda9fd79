package io.isodrl.assess.data;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Float32;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * One feature of both tables, as each row's place among the feature's distinct values.
 *
 * <p>Rank 0 is for missing cells, and the values have ranks from 1 up. Numbers that agree to the
 * precision of a float32 are one value: otherwise a table that had once been stored that way could
 * be told from its own copy.
 */
public final class Ranks {

  /** Whole numbers that span less than this share of their size count from some large origin. */
  private static final double NARROW = 1e-3;

  /** Fewer values than this, out of this many times more, have lost their meaning to rounding. */
  private static final int FEW_VALUES = 10;

  private final Column source;
  private final List<String> words;
  private final int[] ranks;
  private final int[] sourceCounts;
  private final int[] targetCounts;
  private final double[] values;
  private final boolean isLostToRounding;

  private Ranks(
      Column source, List<String> words, double[] cells, int[] sourceOrder, boolean exact) {
    int sources = sourceOrder.length;
    this.source = source;
    this.words = words;
    ranks = new int[cells.length];
    double[] starts = new double[cells.length + 1];
    starts[0] = Double.NaN;
    int[] order = merged(cells, sourceOrder);
    int distinct = number(cells, order, exact, starts);
    values = distinct == cells.length ? starts : Arrays.copyOf(starts, distinct + 1);
    isLostToRounding = distinct < FEW_VALUES && countDistinct(cells, order) > FEW_VALUES * distinct;
    sourceCounts = count(0, sources);
    targetCounts = count(sources, ranks.length);
  }

  /** Gives each row its rank and each rank its least value, and returns the last rank. */
  private int number(double[] cells, int[] order, boolean exact, double[] starts) {
    int rank = 0;
    for (int row : order) {
      double cell = cells[row];
      if (!Double.isNaN(cell)) {
        if (!(cell == starts[rank] || (!exact && agree(starts[rank], cell)))) {
          starts[++rank] = cell;
        }
        ranks[row] = rank;
      }
    }
    return rank;
  }

  private static int countDistinct(double[] cells, int[] order) {
    int distinct = 0;
    double previous = Double.NaN;
    for (int row : order) {
      if (!Double.isNaN(cells[row]) && cells[row] != previous) {
        distinct++;
        previous = cells[row];
      }
    }
    return distinct;
  }

  private int[] count(int from, int to) {
    int[] counts = new int[values.length];
    for (int row = from; row < to; row++) {
      counts[ranks[row]]++;
    }
    return counts;
  }

  /** Returns all the rows in order, of which only the target's are yet to be sorted. */
  private static int[] merged(double[] cells, int[] sourceOrder) {
    int sources = sourceOrder.length;
    int[] order = new int[cells.length];
    int taken = 0;
    int place = 0;
    for (int row : Sorting.order(Arrays.copyOfRange(cells, sources, cells.length))) {
      double cell = cells[sources + row];
      while (taken < sources && cells[sourceOrder[taken]] <= cell) {
        order[place++] = sourceOrder[taken++];
      }
      order[place++] = sources + row;
    }
    System.arraycopy(sourceOrder, taken, order, place, sources - taken);
    return order;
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
    if (typical.kind() != Column.Kind.TEXTS) {
      double[] cells = Sorting.join(from.borrow(), to.borrow());
      boolean exact = typical.kind() == Column.Kind.DATES || countsFromAnOrigin(cells);
      return new Ranks(typical, List.of(), cells, order, exact);
    }
    TreeSet<String> merged = new TreeSet<>(from.words());
    merged.addAll(to.words());
    List<String> words = new ArrayList<>(merged);
    double[] cells = Sorting.join(places(from, words), places(to, words));
    return new Ranks(typical, words, cells, order, true);
  }

  private static Column.Kind family(Column column) {
    return column.kind() == Column.Kind.BOOLEANS ? Column.Kind.NUMBERS : column.kind();
  }

  private static String noun(Column column) {
    return column.kind().name().toLowerCase(Locale.ROOT);
  }

  private static double[] places(Column column, List<String> words) {
    int[] places =
        column.words().stream().mapToInt(word -> Collections.binarySearch(words, word)).toArray();
    return Arrays.stream(column.numbers())
        .map(cell -> Double.isNaN(cell) ? cell : places[(int) cell])
        .toArray();
  }

  private static boolean agree(double low, double high) {
    return Double.isFinite(low) && high - low <= Float32.ROUNDING * Math.abs(low);
  }

  /** Times and serial numbers keep their meaning in their last digits, which are not rounding. */
  private static boolean countsFromAnOrigin(double[] cells) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double cell : cells) {
      if (!Double.isNaN(cell)) {
        if (cell != Math.rint(cell)) {
          return false;
        }
        min = Math.min(min, cell);
        max = Math.max(max, cell);
      }
    }
    return max - min < NARROW * Math.abs(min);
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

  /** Returns the highest rank, which is the number of distinct values. */
  public int distinct() {
    return values.length - 1;
  }

  /** Returns whether many values have been merged into a few, as rounding. */
  public boolean isLostToRounding() {
    return isLostToRounding;
  }

  /** Returns the number of rows in both tables. */
  public int size() {
    return ranks.length;
  }

  public int rank(int row) {
    return ranks[row];
  }

  public int inSource(int rank) {
    return sourceCounts[rank];
  }

  public int inTarget(int rank) {
    return targetCounts[rank];
  }

  public int inBoth(int rank) {
    return sourceCounts[rank] + targetCounts[rank];
  }

  /** Returns the ranks that stand for values, in increasing order. */
  public IntStream valueRanks() {
    return IntStream.rangeClosed(1, distinct());
  }

  /** Returns the least number that has a rank. */
  public double value(int rank) {
    return values[rank];
  }

  public String describe(int rank) {
    return isOrdered() || rank == 0 ? source.describe(values[rank]) : words.get((int) values[rank]);
  }
}
