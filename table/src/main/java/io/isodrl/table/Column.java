package io.isodrl.table;

import static java.util.Objects.requireNonNull;

import io.isodrl.arrays.Sorting;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A named column of one kind. It is immutable, as long as the arrays that it borrows are left
 * alone.
 *
 * <p>Every cell is held as a number, which is NaN if the cell is missing: a boolean is 0 or 1, a
 * date is seconds since 1970, and a text is its place among the column's sorted {@link #words}. A
 * column from a file may also remember what those numbers lose: how each cell was {@linkplain #text
 * written}, and {@linkplain #ranks an order} that is finer than theirs.
 */
@SuppressWarnings("exports") // Callers need not have JSpecify, so it is not required transitively.
public final class Column {
  /** What a column's cells are. */
  public enum Kind {
    NUMBERS,
    BOOLEANS,
    DATES,
    TEXTS
  }

  /** What the cells' numbers do not tell. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Extras(
      @Nullable IntFunction<String> written,
      double @Nullable [] ranks,
      IntToDoubleFunction offsets,
      boolean areClasses) {
    static final Extras NONE = new Extras(null, null, row -> 0, false);
  }

  private final String name;
  private final Kind kind;
  private final double[] cells;
  private final List<String> words;
  private final Extras extras;

  /** The cells that this column shows, in its order, or null for all of them. */
  final int @Nullable [] view;

  private Column(
      String name,
      Kind kind,
      double[] cells,
      List<String> words,
      Extras extras,
      int @Nullable [] view) {
    this.name = requireNonNull(name, "name");
    this.kind = requireNonNull(kind, "kind");
    this.cells = requireNonNull(cells, "values");
    this.words = words;
    this.extras = extras;
    this.view = view;
  }

  /**
   * Returns a column of numbers, booleans or dates. The array is borrowed.
   *
   * @throws IllegalArgumentException if the kind is that of texts
   */
  public static Column of(String name, Kind kind, double[] cells) {
    if (kind == Kind.TEXTS) {
      throw new IllegalArgumentException("kind is TEXTS; use ofTexts");
    }
    return new Column(name, kind, cells, List.of(), Extras.NONE, null);
  }

  /** Returns a column of categories, given each row's text, or null where it is missing. */
  public static Column ofTexts(String name, int size, IntFunction<@Nullable String> texts) {
    Map<String, Integer> codes = new HashMap<>();
    double[] cells = new double[size];
    for (int row = 0; row < size; row++) {
      String text = texts.apply(row);
      cells[row] = text == null ? Double.NaN : codes.computeIfAbsent(text, first -> codes.size());
    }
    List<String> words = codes.keySet().stream().sorted().toList();
    int[] places = new int[words.size()];
    for (int place = 0; place < places.length; place++) {
      places[requireNonNull(codes.get(words.get(place)))] = place;
    }
    Arrays.setAll(cells, row -> Double.isNaN(cells[row]) ? Double.NaN : places[(int) cells[row]]);
    return new Column(name, Kind.TEXTS, cells, words, Extras.NONE, null);
  }

  /** Returns this column under another name. */
  public Column named(String other) {
    return new Column(other, kind, cells, words, extras, view);
  }

  /** Returns this column with a function from each row to the way that it was written. */
  public Column writtenAs(IntFunction<String> texts) {
    Extras own = shown();
    return with(new Extras(requireNonNull(texts, "texts"), own.ranks, own.offsets, own.areClasses));
  }

  /**
   * Returns this column with numbers that put its rows in order, in place of its own. The array is
   * borrowed.
   *
   * @throws IllegalArgumentException unless there is one for each row
   */
  public Column rankedBy(double[] order) {
    if (order.length != size()) {
      throw new IllegalArgumentException(
          "order has length " + order.length + "; it must have length " + size());
    }
    Extras own = shown();
    return with(new Extras(own.written, order, own.offsets, own.areClasses));
  }

  /**
   * Returns this column of dates with a function from each row to its {@link #offset}.
   *
   * @since 0.4.0
   */
  public Column withOffsets(IntToDoubleFunction offsets) {
    Extras own = shown();
    return with(
        new Extras(own.written, own.ranks, requireNonNull(offsets, "offsets"), own.areClasses));
  }

  /**
   * Returns this column marked as one that {@link #holdsClasses}.
   *
   * @since 0.4.0
   */
  public Column asClasses() {
    Extras own = shown();
    return with(new Extras(own.written, own.ranks, own.offsets, true));
  }

  /** Returns the extras by the rows that are shown. */
  private Extras shown() {
    return view == null
        ? extras
        : new Extras(
            extras.written == null ? null : this::text,
            ranks().orElse(null),
            this::offset,
            extras.areClasses);
  }

  private Column with(Extras changed) {
    return new Column(name, kind, borrow(), words, changed, null);
  }

  /** Returns a view of the given rows, in that order. */
  public Column select(int[] rows) {
    return showing(
        Arrays.stream(rows).map(row -> origin(Objects.checkIndex(row, size()))).toArray());
  }

  /** Returns a view of the given cells, counted among all those that were first given. */
  Column showing(int[] origins) {
    return new Column(name, kind, cells, words, extras, origins);
  }

  int origin(int row) {
    return view == null ? row : view[row];
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public int size() {
    return view == null ? cells.length : view.length;
  }

  /** Returns the texts that the cells point to. Some may belong to rows that are not shown. */
  public List<String> words() {
    return words;
  }

  public double number(int row) {
    return cells[origin(row)];
  }

  /** Returns a new array of the cells. */
  public double[] numbers() {
    return view == null ? cells.clone() : Sorting.pick(cells, view);
  }

  /** Returns the cells, without a copy if it can. The array must not be changed. */
  public double[] borrow() {
    return view == null ? cells : numbers();
  }

  /**
   * Returns the rows' order where the cells do not give it, as with times that differ by less than
   * a double can hold. The array must not be changed.
   */
  public Optional<double[]> ranks() {
    return Optional.ofNullable(extras.ranks)
        .map(all -> view == null ? all : Sorting.pick(all, view));
  }

  /**
   * Returns the seconds ahead of UTC with which a time was written. It is NaN for one that had no
   * offset, such as a day, whose number is what a clock showed.
   *
   * @since 0.4.0
   */
  public double offset(int row) {
    return extras.offsets.applyAsDouble(origin(row));
  }

  /**
   * Returns whether the column was read or marked as a classifier's classes, which may be numbers.
   *
   * @since 0.4.0
   */
  public boolean holdsClasses() {
    return extras.areClasses;
  }

  public boolean isMissing(int row) {
    return Double.isNaN(number(row));
  }

  /** Returns whether every cell is missing. Such a column is of no kind in particular. */
  public boolean isBlank() {
    return IntStream.range(0, size()).allMatch(this::isMissing);
  }

  /** Returns a cell as it was written if that is known, and else its value, or nothing for none. */
  public String text(int row) {
    return extras.written != null
        ? extras.written.apply(origin(row))
        : isMissing(row) ? "" : describe(number(row));
  }

  /** Returns the usual way to write a value of this column. */
  public String describe(double cell) {
    if (Double.isNaN(cell)) {
      return "(missing)";
    }
    return switch (kind) {
      case TEXTS -> words.get((int) cell);
      case BOOLEANS -> Boolean.toString(cell != 0);
      case DATES -> toMicrosecond(cell).toString().replace("T00:00:00Z", "");
      case NUMBERS ->
          Math.abs(cell) < 1e15 && (cell == 0 || Math.abs(cell) > 1e-6)
              ? BigDecimal.valueOf(cell).stripTrailingZeros().toPlainString()
              : Double.toString(cell);
    };
  }

  private static Instant toMicrosecond(double seconds) {
    double whole = Math.floor(seconds);
    return Instant.ofEpochSecond(
        (long) whole, Math.min(999_999, Math.round((seconds - whole) * 1e6)) * 1000);
  }

  @Override
  public String toString() {
    return "Column[" + name + ", " + size() + " " + kind.name().toLowerCase(Locale.ROOT) + "]";
  }
}
