package io.isodrl.table;

import static java.util.Objects.requireNonNull;

import io.isodrl.jars.JarsOfOneVersion;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A named table of {@linkplain Column columns}, or a view of some of its rows. It is immutable and
 * safe to share.
 *
 * <p>Rows are reached by their index, from 0. Each also has a number, from 1, which it keeps when
 * others are left out. A message names a cell by that number if the table came from a file, and
 * otherwise by its index in the arrays that were given.
 */
public final class Table {
  private final String name;
  private final Map<String, Column> columns;

  /** The number in its file of the whole table's first row, or 0 if it has no file. */
  private final long firstRow;

  /** The rows of the whole table that this one shows, or null for all of them. */
  private final int @Nullable [] view;

  /** Null unless the whole table is a sample of a longer one. */
  private final @Nullable KeptRows sample;

  private Table(
      String name,
      Map<String, Column> columns,
      long firstRow,
      int @Nullable [] view,
      @Nullable KeptRows sample) {
    this.name = requireNonNull(name, "name");
    this.columns = columns;
    this.firstRow = firstRow;
    this.view = view;
    this.sample = sample;
  }

  /**
   * Returns a table. Messages call it by {@code name}.
   *
   * @throws IllegalArgumentException if two columns share a name, or differ in length
   */
  public static Table of(String name, List<Column> columns) {
    JarsOfOneVersion.require();
    return new Table(name, byName(name, columns), 0, null, null);
  }

  private static Map<String, Column> byName(String table, List<Column> columns) {
    Map<String, Column> named = new LinkedHashMap<>();
    for (Column column : columns) {
      requireLength(table, column, columns.get(0).size());
      if (named.put(column.name(), column) != null) {
        throw new IllegalArgumentException(
            Words.place(table, column.name()) + "another column has that name");
      }
    }
    return named;
  }

  private static void requireLength(String table, Column column, int size) {
    if (column.size() != size) {
      throw new IllegalArgumentException(
          Words.place(table, column.name())
              + "it has length "
              + column.size()
              + " but the others have length "
              + size);
    }
  }

  /**
   * Returns this table with a column added, or put in the place of its namesake.
   *
   * @throws IllegalArgumentException if its length is not that of the others
   */
  public Table with(Column column) {
    Map<String, Column> changed = new LinkedHashMap<>(columns);
    changed.put(column.name(), column);
    requireLength(name, column, columns.isEmpty() ? column.size() : size());
    return new Table(name, changed, firstRow, view, sample);
  }

  /** Returns this table less any of the given columns. */
  public Table without(List<String> names) {
    Map<String, Column> kept = new LinkedHashMap<>(columns);
    names.forEach(kept::remove);
    return new Table(name, kept, firstRow, kept.isEmpty() ? null : view, sample);
  }

  /**
   * Returns this table as the rows of a file from a given one on.
   *
   * @throws IllegalArgumentException if {@code first} is below 1
   */
  public Table numberedFrom(long first) {
    if (first < 1) {
      throw new IllegalArgumentException("first is " + first + "; it must be 1 or more");
    }
    return new Table(name, columns, first, null, null);
  }

  /**
   * Returns this table as a random sample of a longer one. The arrays are borrowed.
   *
   * @param numbers each row's {@link #rowNumber}, in increasing order
   * @param positions each row's {@link #position}
   * @param chances each row's {@link #chance}
   * @throws IllegalArgumentException unless each has a valid entry for each row
   */
  public Table asSample(long[] numbers, long[] positions, double[] chances) {
    return new Table(name, columns, 1, null, new KeptRows(size(), numbers, positions, chances));
  }

  /** Returns a view of the rows at the given indices, in that order. They keep their numbers. */
  public Table select(int[] rows) {
    int size = size();
    int[] origins = Arrays.stream(rows).map(row -> origin(Objects.checkIndex(row, size))).toArray();
    Map<String, Column> shown = new LinkedHashMap<>();
    // Columns that were selected together share one array of rows.
    columns.forEach(
        (key, column) ->
            shown.put(key, column.view == view ? column.showing(origins) : column.select(rows)));
    return new Table(name, shown, firstRow, origins, sample);
  }

  private int origin(int row) {
    return view == null ? row : view[row];
  }

  public String name() {
    return name;
  }

  /** Returns the number of rows. */
  public int size() {
    return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
  }

  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

  /**
   * Returns the column of exactly this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Column column(String column) {
    Column found = columns.get(column);
    if (found == null) {
      throw new IllegalArgumentException(
          name
              + ": there is no column "
              + Words.quote(column)
              + " among "
              + Words.quoteAll(names()));
    }
    return found;
  }

  /** Returns the number of the row at an index. */
  public long rowNumber(int index) {
    int origin = origin(Objects.checkIndex(index, size()));
    return sample == null ? Math.max(1, firstRow) + origin : sample.numbers[origin];
  }

  /** Returns the index that a row would have if this table had not been sampled. */
  public long position(int index) {
    return sample == null ? index : sample.positions[origin(index)];
  }

  /**
   * Returns the chance that a row had of being kept: 1 unless this table is a sample, and 0 for a
   * row that is there on request, and stands for no other.
   */
  public double chance(int index) {
    return sample == null ? 1 : sample.chances[origin(index)];
  }

  /**
   * Returns the number of rows that these stand for, which is their own unless they are a sample.
   */
  public long sampledFrom() {
    return sample == null
        ? size()
        : Math.round(
            IntStream.range(0, size())
                .mapToDouble(index -> chance(index) > 0 ? 1 / chance(index) : 0)
                .sum());
  }

  /** Returns the refusal of a cell, which says where it is and then the reason. */
  public IllegalArgumentException refuse(String column, int index, String reason) {
    return new IllegalArgumentException(
        firstRow == 0
            ? name + ", column " + Words.quote(column) + ", index " + origin(index) + ": " + reason
            : Words.place(name, rowNumber(index), column) + reason + ".");
  }

  @Override
  public String toString() {
    return "Table[" + name + ", " + size() + " rows, " + names() + "]";
  }
}
