package io.isodrl.files;

import io.isodrl.files.typing.ColumnRequest;
import io.isodrl.files.typing.ColumnType;
import io.isodrl.table.Column;
import java.util.List;
import java.util.Locale;

/**
 * A column to read, and what it must hold. Immutable.
 *
 * <p>The name matches the header whatever its case and spacing, and "#2" is the second column. The
 * table calls the column by the name that is given here. Of several specs with one name, the first
 * gives the cells; an {@code order} adds its ranks, {@code text} the way that cells were written,
 * and {@code categories} counts in any place.
 *
 * <p>A row that lacks a value which is <em>needed</em> is refused, or {@linkplain
 * ReadOptions#withSkipIncomplete dropped}.
 */
public final class ColumnSpec {
  final ColumnRequest request;

  private ColumnSpec(ColumnRequest request) {
    this.request = request;
  }

  private static ColumnSpec of(String name, ColumnType type, List<String> words, boolean isNeeded) {
    return new ColumnSpec(ColumnRequest.of(name, type, words, isNeeded));
  }

  /**
   * Reads numbers, booleans, dates or texts, whichever the column holds. Any cell may be missing.
   */
  public static ColumnSpec inferred(String name) {
    return of(name, ColumnType.INFERRED, List.of(), false);
  }

  /** Needs a number in every row. */
  public static ColumnSpec numbers(String name) {
    return of(name, ColumnType.NUMBERS, List.of(), true);
  }

  /** Needs a date or a time in every row. */
  public static ColumnSpec dates(String name) {
    return of(name, ColumnType.DATES, List.of(), true);
  }

  /**
   * Needs a number or a date in every row. If doubles would merge values that differ, a whole
   * table's column has {@link Column#ranks}.
   */
  public static ColumnSpec order(String name) {
    return of(name, ColumnType.ORDER, List.of(), true);
  }

  /** Needs one of some categories in every row, and reads its place among them, from 0. */
  public static ColumnSpec order(String name, List<String> categories) {
    return of(name, ColumnType.ORDERED_CATEGORIES, categories, true);
  }

  /**
   * Reads numbers as texts, so that 007 and 7 differ. Dates and booleans stay what they are, unless
   * that would merge two texts or refuse one. Any cell may be missing.
   */
  public static ColumnSpec categories(String name) {
    return of(name, ColumnType.CATEGORIES, List.of(), false);
  }

  /**
   * Needs a class in every row. Classes that look like numbers are read as numbers, unless that
   * would merge two, or the file states them to be text. All columns of classes are decided
   * together.
   */
  public static ColumnSpec classes(String name) {
    return classes(name, List.of());
  }

  /**
   * As {@link #classes(String)}, where a cell such as NA is a class if it is a word of some given
   * name.
   *
   * @param known the names of classes, or of their columns of probabilities, such as "p_NA"
   */
  public static ColumnSpec classes(String name, List<String> known) {
    return of(name, ColumnType.CLASSES, known, true);
  }

  /**
   * Reads the name of each row's group, which may be a text such as NA. {@link Column#text} spells
   * it as the file does.
   */
  public static ColumnSpec groups(String name) {
    return of(name, ColumnType.GROUPS, List.of(), false);
  }

  /** Keeps every cell as it was written, for {@link Column#text}. */
  public static ColumnSpec text(String name) {
    return of(name, ColumnType.TEXT, List.of(), false);
  }

  /** Leaves a column out, where all the others are read. */
  public static ColumnSpec ignored(String name) {
    return of(name, ColumnType.IGNORED, List.of(), false);
  }

  /**
   * Needs a model's labels and predictions in every row. They are {@link #classes} if both hold
   * texts or a few whole numbers, and otherwise {@link #numbers}; {@link Column#holdsClasses} says
   * which.
   */
  public static List<ColumnSpec> outcomes(String label, String prediction) {
    return List.of(
        of(label, ColumnType.OUTCOME, List.of(prediction), true),
        of(prediction, ColumnType.OUTCOME, List.of(label), true));
  }

  /** Allows a cell to be missing. One that is filled must still be what is asked for. */
  public ColumnSpec orMissing() {
    return new ColumnSpec(request.optional());
  }

  @Override
  public String toString() {
    return request.type().name().toLowerCase(Locale.ROOT) + "(" + request.name() + ")";
  }
}
