package io.isodrl.assess;

import io.isodrl.arrays.Vectors;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.periods.Calendar;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Table} from Java's arrays. It is immutable: each method returns one with a column
 * more.
 *
 * <p>A missing cell is NaN or null. It is a value like any other, and its row is kept. Each method
 * throws {@link IllegalArgumentException} if the name is taken or the length differs from that of
 * the other columns.
 */
@SuppressWarnings("exports") // Callers need not have JSpecify, so it is not required transitively.
public final class Dataset {

  private final Table table;

  private Dataset(Table table) {
    this.table = table;
  }

  /** Returns a table with no columns. Messages call it by {@code name}. */
  public static Dataset named(String name) {
    return new Dataset(Table.of(name, List.of()));
  }

  /** Returns the table that has been built. */
  public Table table() {
    return table;
  }

  /** Adds numbers. The array is borrowed, and must not be changed. */
  public Dataset numbers(String name, double[] values) {
    return with(Column.of(name, Column.Kind.NUMBERS, values));
  }

  /** Adds categories, which have no order. */
  public Dataset texts(String name, @Nullable String[] values) {
    return with(Column.ofTexts(name, values.length, row -> values[row]));
  }

  /** Adds flags. */
  public Dataset booleans(String name, boolean[] values) {
    double[] cells = Vectors.of(values.length, row -> values[row] ? 1 : 0);
    return with(Column.of(name, Column.Kind.BOOLEANS, cells));
  }

  /** Adds flags of which some may be missing. */
  public Dataset booleans(String name, @Nullable Boolean[] values) {
    return with(Column.of(name, Column.Kind.BOOLEANS, cells(values, flag -> flag ? 1 : 0)));
  }

  /** Adds days. */
  public Dataset dates(String name, @Nullable LocalDate[] values) {
    double[] cells = cells(values, day -> day.toEpochDay() * Calendar.SECONDS_A_DAY);
    return with(Column.of(name, Column.Kind.DATES, cells).withOffsets(row -> Double.NaN));
  }

  /** Adds moments, which are told apart to about a microsecond. */
  public Dataset dates(String name, @Nullable Instant[] values) {
    double[] cells =
        cells(values, at -> Calendar.seconds((double) at.getEpochSecond(), at.getNano()));
    return with(Column.of(name, Column.Kind.DATES, cells));
  }

  private static <T> double[] cells(@Nullable T[] values, ToDoubleFunction<T> number) {
    return Arrays.stream(values)
        .mapToDouble(value -> value == null ? Double.NaN : number.applyAsDouble(value))
        .toArray();
  }

  private Dataset with(Column column) {
    Stream<Column> others = table.names().stream().map(table::column);
    return new Dataset(Table.of(table.name(), Stream.concat(others, Stream.of(column)).toList()));
  }

  @Override
  public String toString() {
    return "Dataset[" + table.name() + ", " + table.size() + " rows, " + table.names() + "]";
  }
}
