package io.isodrl.assess.data;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A named column of one kind. Immutable, as long as the array that it borrows is left alone.
 *
 * <p>Every cell is held as a number, which is NaN if the cell is missing: a boolean is 0 or 1, a
 * date is seconds since 1970, and a text is its place among the column's sorted words.
 */
public final class Column {
  /** What a column's cells are. */
  public enum Kind {
    NUMBERS,
    BOOLEANS,
    DATES,
    TEXTS
  }

  private final String name;
  private final Kind kind;
  private final double[] cells;
  private final List<String> words;

  /** The cells that this column shows, in its order, or null for all of them. */
  private final int @Nullable [] view;

  private Column(
      String name, Kind kind, double[] cells, List<String> words, int @Nullable [] view) {
    this.name = Objects.requireNonNull(name, "name");
    this.kind = kind;
    this.cells = Objects.requireNonNull(cells, "values");
    this.words = words;
    this.view = view;
  }

  /** Returns a column of any kind but texts. */
  public static Column of(String name, Kind kind, double[] cells) {
    return new Column(name, kind, cells, List.of(), null);
  }

  public static Column ofTexts(String name, @Nullable String[] texts) {
    List<String> words = Arrays.stream(texts).filter(Objects::nonNull).distinct().sorted().toList();
    Map<String, Integer> places = new HashMap<>();
    words.forEach(word -> places.put(word, places.size()));
    double[] cells = new double[texts.length];
    for (int i = 0; i < cells.length; i++) {
      Integer place = places.get(texts[i]);
      cells[i] = place == null ? Double.NaN : place;
    }
    return new Column(name, Kind.TEXTS, cells, words, null);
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
    return cells[view == null ? row : view[row]];
  }

  /** Returns a new array of the cells. */
  public double[] numbers() {
    return view == null ? cells.clone() : Sorting.pick(cells, view);
  }

  /** Returns the cells, without a copy if it can. Not to be changed. */
  public double[] borrow() {
    return view == null ? cells : numbers();
  }

  public boolean isMissing(int row) {
    return Double.isNaN(number(row));
  }

  /** Returns whether every cell is missing. Such a column is of no kind in particular. */
  public boolean isBlank() {
    for (int row = 0; row < size(); row++) {
      if (!isMissing(row)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the cells that are not missing, in their order. */
  public DoubleStream filled() {
    return Arrays.stream(borrow()).filter(cell -> !Double.isNaN(cell));
  }

  /** Returns a cell's value as text. */
  public String describe(double cell) {
    if (Double.isNaN(cell)) {
      return "(missing)";
    }
    return switch (kind) {
      case TEXTS -> words.get((int) cell);
      case BOOLEANS -> Boolean.toString(cell != 0);
      case DATES -> instant(cell).toString().replace("T00:00:00Z", "");
      case NUMBERS ->
          Math.abs(cell) < 1e15 && (cell == 0 || Math.abs(cell) > 1e-6)
              ? BigDecimal.valueOf(cell).stripTrailingZeros().toPlainString()
              : Double.toString(cell);
    };
  }

  /** Returns the moment that a cell of dates stands for, to the microsecond. */
  public static Instant instant(double cell) {
    return Instant.ofEpochSecond(
        (long) Math.floor(cell), Math.round((cell - Math.floor(cell)) * 1e6) * 1000);
  }

  public Column named(String other) {
    return new Column(other, kind, cells, words, view);
  }

  /** Returns the cells as texts, so that they have no order. */
  public Column asTexts() {
    Map<Double, String> spelled = new HashMap<>();
    @Nullable String[] texts = new String[size()];
    for (int row = 0; row < texts.length; row++) {
      texts[row] = isMissing(row) ? null : spelled.computeIfAbsent(number(row), this::describe);
    }
    return ofTexts(name, texts);
  }

  /** Folds each row's cell into that row's hash. */
  void hashInto(long[] hashes) {
    long[] wordHashes = words.stream().mapToLong(Hashes::of).toArray();
    for (int row = 0; row < hashes.length; row++) {
      double cell = number(row);
      hashes[row] =
          kind == Kind.TEXTS && !Double.isNaN(cell)
              ? Hashes.extend(hashes[row], wordHashes[(int) cell])
              : Hashes.extend(hashes[row], cell);
    }
  }

  /** Returns a column of copies of the given rows. */
  public Column pick(int[] rows) {
    return new Column(
        name, kind, Arrays.stream(rows).mapToDouble(this::number).toArray(), words, null);
  }

  /** Returns a view of the given cells, counted among all those that were first given. */
  Column showing(int[] rows) {
    return new Column(name, kind, cells, words, rows);
  }
}
