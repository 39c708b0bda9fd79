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
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds one column of one table against its {@link Guess}, by the first row of each spelling. */
final class GuessCheck {
  /** What a program may add to a whole number. */
  private static final Pattern TRIMMINGS = Pattern.compile("^\\+|^-(?=[0.,]+$)|[.,]0*$");

  private static final Pattern DIGITS = Pattern.compile("-?\\d+([.,]\\d+)?");

  final Guess guess;
  private final ColumnRequest request;
  private final Column.Kind kind;

  /** The first text of each value, or of each category. */
  private final Map<Object, String> texts = new HashMap<>();

  private boolean hasNoted;

  GuessCheck(Guess guess, ColumnRequest request, Column.Kind kind) {
    this.guess = guess;
    this.request = request;
    this.kind = kind;
  }

  /** One missing cell makes pandas write 7 as 7.0, in that table alone. */
  static String withoutZero(String number) {
    return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
  }

  /**
   * Returns why the guess must be dropped for a batch, or null if it holds.
   *
   * @param isFinal whether earlier rows are gone, so that a lone text among values stays missing
   */
  @Nullable String fault(Batch batch, Supplier<Column> converted, boolean isFinal) {
    ParsedColumn cells = batch.column(request.name());
    guess.hasFewValues &= Math.max(cells.distinct(), texts.size()) <= Guess.FEW_VALUES;
    boolean mayBeCategories = guess.isOfCodes || guess.hasFewValues;
    IntToDoubleFunction values;
    try {
      values = kind == Column.Kind.TEXTS ? cells::peek : converted.get()::number;
    } catch (BadFile unclear) {
      if (mayBeCategories || kind == Column.Kind.DATES) {
        return "it would be refused otherwise: " + unclear.getMessage();
      }
      throw unclear;
    }
    boolean isText =
        kind == Column.Kind.TEXTS
            || request.type() == ColumnType.CATEGORIES
            || (cells.isStated() && batch.tellsMarkersApart());
    boolean isTyped = batch.hasTypes() && !isText;
    IntStream rows = cells.firstRows().filter(row -> isGuessedAt(cells, row, isText));
    for (int row : rows.limit(guess.isOfCodes ? batch.size : CellCollector.MANY).toArray()) {
      String text = requireNonNull(cells.spelling(row));
      double value = values.applyAsDouble(row) + 0.0;
      boolean isLost = Double.isNaN(value) && (guess.isOfCodes || (guess.hasFewValues && !isFinal));
      if (isLost
          || (guess.isOfCodes && Math.abs(value) >= 0x1p53 && DIGITS.matcher(text).matches())) {
        return "it holds " + Words.quote(text);
      }
      String first =
          texts.computeIfAbsent(kind == Column.Kind.TEXTS ? withoutZero(text) : value, key -> text);
      boolean merges = isText ? !first.equals(text) : differ(first, text);
      if (!merges && mayBeCategories && !isTyped && DIGITS.matcher(text).matches()) {
        first = guess.anywhere.computeIfAbsent(value, key -> text);
      }
      // Two tables may write a feature's numbers in two ways, but classes are compared cell by
      // cell.
      if (merges ? mayBeCategories || isText : guess.isOfClasses && differ(first, text)) {
        return Words.quoteAll(List.of(first, text)) + " differ";
      }
      if (!hasNoted && kind == Column.Kind.NUMBERS && !Double.isNaN(value) && differ(first, text)) {
        hasNoted = true;
        String both = Words.quoteAll(List.of(first, text));
        batch.note("took " + both + " in " + Words.quote(request.name()) + " for the same number");
      }
    }
    boolean isHeldWhole = Math.max(cells.distinct(), texts.size()) < CellCollector.MANY;
    guess.isOpen &= guess.isOfCodes || (isText ? isHeldWhole : guess.hasFewValues && !isTyped);
    if (!guess.isOpen) {
      texts.clear();
    }
    return null;
  }

  /** A cell such as "none" is missing among values, and a name among groups or stated texts. */
  private boolean isGuessedAt(ParsedColumn cells, int row, boolean isText) {
    if (kind == Column.Kind.TEXTS) {
      return !Double.isNaN(cells.peek(row));
    }
    return cells.isFilled(row)
        || request.type() == ColumnType.GROUPS
        || (isText && guess.hasFewValues && !guess.isOfClasses && cells.mayBeName(row));
  }

  /** Returns whether two texts are more than two ways to write a whole number or a flag. */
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

  /** Returns the text of a cell that was converted while the guess held. */
  @Nullable String written(Column column, int row) {
    String read = column.describe(column.number(row));
    Object key = kind == Column.Kind.TEXTS ? read : column.number(row) + 0.0;
    return column.isMissing(row) ? null : texts.getOrDefault(key, read);
  }
}
