package io.isodrl.assess.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named table of columns, or a view of some of its rows. Immutable. */
public final class Frame {
  private static final String MISSING = "the cell is missing";

  private final String name;
  private final Map<String, Column> columns;

  /** The rows of the whole table that this one shows, or null for all of them. */
  private final int @Nullable [] view;

  private Frame(String name, Map<String, Column> columns, int @Nullable [] view) {
    this.name = name;
    this.columns = columns;
    this.view = view;
  }

  public static Frame named(String name) {
    return new Frame(name, Map.of(), null);
  }

  /** Returns this whole table with one more column. */
  public Frame with(Column column) {
    String place = name + ", column " + Words.quote(column.name());
    if (has(column.name())) {
      throw new IllegalArgumentException(place + ": another column has that name");
    }
    if (!columns.isEmpty() && column.size() != size()) {
      throw new IllegalArgumentException(
          place + ": it has length " + column.size() + " but the others have length " + size());
    }
    Map<String, Column> more = new LinkedHashMap<>(columns);
    more.put(column.name(), column);
    return new Frame(name, more, null);
  }

  /** Returns this whole table with one column in place of its namesake. */
  public Frame replace(Column column) {
    Map<String, Column> changed = new LinkedHashMap<>(columns);
    changed.put(column.name(), column);
    return new Frame(name, changed, null);
  }

  public String name() {
    return name;
  }

  public int size() {
    return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
  }

  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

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

  /** Returns a column's numbers, and refuses the first that is not {@code allowed}. */
  public double[] numbers(String name, DoublePredicate allowed, String problem) {
    Column column = column(name);
    double[] numbers = column.numbers();
    for (int row = 0; row < numbers.length; row++) {
      if (column.kind() == Column.Kind.TEXTS && !column.isMissing(row)) {
        throw refuse(name, row, "is text, and a number is needed");
      }
      if (!allowed.test(numbers[row])) {
        throw refuse(name, row, problem);
      }
    }
    return numbers;
  }

  /** As {@link #numbers}, with NaN for a cell that is missing or a column that is absent. */
  public double[] numbersIfAny(String name, DoublePredicate allowed, String problem) {
    return has(name)
        ? numbers(name, allowed.or(Double::isNaN), problem)
        : IntStream.range(0, size()).mapToDouble(row -> Double.NaN).toArray();
  }

  /** Refuses the first missing cell of a column. */
  public void requireFilled(String name) {
    Column column = column(name);
    for (int row = 0; row < column.size(); row++) {
      if (column.isMissing(row)) {
        throw refuseMissing(name, row, MISSING);
      }
    }
  }

  /** Returns the refusal of a cell, whose value it quotes before the problem. */
  public BadCell refuse(String name, int row, String problem) {
    Column column = column(name);
    if (column.isMissing(row)) {
      return refuseMissing(name, row, MISSING);
    }
    String value = column.describe(column.number(row));
    String quoted = column.kind() == Column.Kind.TEXTS ? Words.quote(value) : value;
    return new BadCell(this.name, name, origin(row), quoted + " " + problem);
  }

  /** Returns the refusal of a cell that has no value to quote. */
  public BadCell refuseMissing(String name, int row, String problem) {
    return new BadCell(this.name, name, origin(row), problem);
  }

  private int origin(int row) {
    return view == null ? row : view[row];
  }

  /** Returns a view of the given rows, in that order. */
  public Frame select(int[] rows) {
    int[] origins = Arrays.stream(rows).map(this::origin).toArray();
    Map<String, Column> shown = new LinkedHashMap<>();
    columns.forEach((key, column) -> shown.put(key, column.showing(origins)));
    return new Frame(name, shown, origins);
  }

  /**
   * Returns the rows in a random order that depends on the seed and on what the given columns hold,
   * and not on where a row stands. Rows that agree in all those columns come together.
   */
  public int[] shuffle(List<String> by, long seed) {
    return Sorting.order(hashes(by, seed));
  }

  /** Returns a random hash of each row's cells in some columns, the same in any table. */
  public long[] hashes(List<String> of, long seed) {
    long[] hashes = IntStream.range(0, size()).mapToLong(row -> seed).toArray();
    of.stream().distinct().sorted().forEach(column -> column(column).hashInto(hashes));
    return hashes;
  }
}
