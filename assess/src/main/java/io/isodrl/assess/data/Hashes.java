package io.isodrl.assess.data;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.List;

/** Hashes of cells and rows, wide enough that unequal rows do not collide in practice. */
public final class Hashes {
  private Hashes() {}

  /** Returns the hash of a sequence that goes on with {@code next}, by SplitMix64's mixer. */
  public static long extend(long hash, long next) {
    long mixed = hash * 0x9e3779b97f4a7c15L + mix(next);
    return mix(mixed + 1);
  }

  /**
   * Scrambles a hash in one product, which is enough between the parts of one that is extended at
   * last.
   */
  public static long stir(long hash) {
    return (hash ^ (hash >>> 29)) * 0x9e3779b97f4a7c15L;
  }

  public static long extend(long hash, double next) {
    return extend(hash, Double.doubleToLongBits(next + 0.0));
  }

  /**
   * Returns the rows in a random order that depends on the seed and on what the given columns hold,
   * and not on where a row stands. Rows that agree in all those columns come together.
   */
  public static int[] shuffle(Table table, List<String> by, long seed) {
    return Sorting.order(ofRows(table, by, seed));
  }

  /** Returns a random hash of each row's cells in some columns, the same in any table. */
  public static long[] ofRows(Table table, List<String> columns, long seed) {
    long[] hashes = new long[table.size()];
    Arrays.fill(hashes, seed);
    columns.stream().distinct().sorted().forEach(name -> extend(hashes, table.column(name)));
    return hashes;
  }

  private static void extend(long[] hashes, Column column) {
    long[] words = column.words().stream().mapToLong(Hashes::of).toArray();
    double[] cells = column.borrow();
    for (int row = 0; row < hashes.length; row++) {
      double cell = cells[row];
      hashes[row] =
          column.kind() == Column.Kind.TEXTS && !Double.isNaN(cell)
              ? extend(hashes[row], words[(int) cell])
              : extend(hashes[row], cell);
    }
  }

  private static long of(String text) {
    return text.chars().asLongStream().reduce(text.length(), Hashes::extend);
  }

  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
