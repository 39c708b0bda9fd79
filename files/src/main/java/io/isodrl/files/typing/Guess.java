package io.isodrl.files.typing;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The guess that a column's texts stand for numbers, dates or flags, or that 7.0 stands for 7. Both
 * tables share it, and so do all columns of classes.
 *
 * <p>Each batch is checked before it is converted. If the guess would make two texts equal, lose
 * one or refuse one, it is dropped, and the cells are categories as they were written. Until then
 * each value had one text, so the rows that have passed can be given theirs.
 *
 * <p>Only a feature with many values is a measurement, whose cells may be equal or missing.
 */
final class Guess {
  static final int FEW_VALUES = 50;

  /** What a program may add to a whole number. */
  private static final Pattern TRIMMINGS = Pattern.compile("^\\+|^-(?=[0.,]+$)|[.,]0*$");

  private static final Pattern DIGITS = Pattern.compile("-?\\d+([.,]\\d+)?");

  /** Whether later batches are checked too. */
  boolean isOpen = true;

  /** Why it was dropped, if it was. */
  @Nullable String fault;

  private final boolean isOfClasses;
  private final boolean isOfCodes;
  private boolean hasFewValues;

  /** The first text of each number, in any of the columns and tables. */
  private final Map<Double, String> anywhere = new HashMap<>();

  Guess(boolean isOfClasses, boolean isOfGroups, boolean hasFewValues) {

    this.isOfClasses = isOfClasses;
    this.hasFewValues = hasFewValues;
    isOfCodes = isOfClasses || isOfGroups;
  }

  /** One missing cell makes pandas write 7 as 7.0, in that table alone. */
  static String withoutZero(String number) {
    return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
  }

  /**
   * Returns whether two texts are more than two programs' ways to write a whole number or a flag.
   */
  private static boolean differ(String one, String other) {
    return !one.equals(other) && !bare(one).equals(bare(other));
  }

  private static String bare(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true" -> "1";
      case "false" -> "0";
      default -> TRIMMINGS.matcher(text).replaceAll("").replace(',', '.');
    };
  }

  /** The guess as it bears on one column of one table. */
  final class Check {
    private final ColumnRequest request;
    private final Column.Kind kind;

    /** The first text of each value, or of each category. */
    private final Map<Object, String> texts = new HashMap<>();

    private boolean hasNoted;

    Check(ColumnRequest request, Column.Kind kind) {
      this.request = request;
      this.kind = kind;
    }

    /**
     * Returns why the guess must be dropped for a batch, or null if it holds.
     *
     * @param isFinal whether earlier rows are gone, so that a lone text among values stays missing
     */
    @Nullable String fault(Batch batch, Supplier<Column> values, boolean isFinal) {
      ParsedColumn cells = batch.column(request.name());
      hasFewValues &= Math.max(cells.distinct(), texts.size()) <= FEW_VALUES;
      IntPredicate isNumber = row -> !Double.isNaN(cells.peek(row));
      if (kind == Column.Kind.TEXTS) {
        // Another column of classes may hold the same ones as numbers.
        return isOfClasses
            ? faultOfValues(batch, isNumber, cells::peek, isFinal)
            : faultOfZeros(cells, isNumber);
      }
      // A cell such as "none" is missing among values, and a name among texts.
      boolean hasNames = isText(batch) && hasFewValues && !isOfClasses;
      IntPredicate isThere =
          row ->
              cells.isFilled(row)
                  || request.type() == ColumnType.GROUPS
                  || (hasNames && cells.mayBeName(row));
      try {
        return faultOfValues(batch, isThere, values.get()::number, isFinal);
      } catch (BadFile unclear) {
        if (isOfCodes || hasFewValues || kind == Column.Kind.DATES) {
          return "it would be refused otherwise: " + unclear.getMessage();
        }
        throw unclear;
      }
    }

    private boolean isText(Batch batch) {
      return request.type() == ColumnType.CATEGORIES
          || (batch.column(request.name()).isStated() && batch.tellsMarkersApart());
    }

    private @Nullable String faultOfZeros(ParsedColumn cells, IntPredicate isNumber) {
      for (int row : first(cells, isNumber)) {
        String text = requireNonNull(cells.spelling(row));
        String first = texts.computeIfAbsent(withoutZero(text), category -> text);
        if (!first.equals(text)) {
          return Words.quoteAll(List.of(first, text)) + " differ";
        }
      }
      isOpen &= texts.size() < CellCollector.MANY;
      return null;
    }

    private int[] first(ParsedColumn cells, IntPredicate counts) {
      return cells
          .firstRows()
          .filter(counts)
          .limit(isOfCodes ? Integer.MAX_VALUE : CellCollector.MANY)
          .toArray();
    }

    private @Nullable String faultOfValues(
        Batch batch, IntPredicate counts, IntToDoubleFunction values, boolean isFinal) {
      ParsedColumn cells = batch.column(request.name());
      boolean isText = isText(batch);
      boolean isTyped = batch.hasTypes() && !isText;
      for (int row : first(cells, counts)) {
        String text = requireNonNull(cells.spelling(row));
        double value = values.applyAsDouble(row) + 0.0;
        boolean isLong = isOfCodes && Math.abs(value) >= 0x1p53 && DIGITS.matcher(text).matches();
        if (isLong || (Double.isNaN(value) && (isOfCodes || (hasFewValues && !isFinal)))) {
          return "it holds " + Words.quote(text);
        }
        String first = texts.computeIfAbsent(value, key -> text);
        boolean merges = isText ? !first.equals(text) : differ(first, text);
        if (!merges
            && !isTyped
            && (isOfClasses || hasFewValues)
            && DIGITS.matcher(text).matches()) {
          first = anywhere.computeIfAbsent(value, key -> text);
        }
        if (merges ? isOfCodes || hasFewValues || isText : isOfClasses && differ(first, text)) {
          return Words.quoteAll(List.of(first, text)) + " differ";
        }
        if (!hasNoted
            && kind == Column.Kind.NUMBERS
            && !Double.isNaN(value)
            && differ(first, text)) {
          hasNoted = true;
          batch.note(
              "took %s in %s for the same number"
                  .formatted(Words.quoteAll(List.of(first, text)), Words.quote(request.name())));
        }
      }
      isOpen &=
          isOfCodes
              || (isText
                  ? Math.max(cells.distinct(), texts.size()) < CellCollector.MANY
                  : hasFewValues && !isTyped);
      return null;
    }

    /** Returns the text of a cell that was converted while the guess held. */
    @Nullable String written(Column column, int row) {
      double value = column.number(row);
      String read = column.describe(value);
      return Double.isNaN(value)
          ? null
          : texts.getOrDefault(kind == Column.Kind.TEXTS ? read : value + 0.0, read);
    }
  }
}
