package io.isodrl.cli.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's cells as numbers, and learns its decimal mark from them.
 *
 * <p>A file has one mark. A comma before three digits could also group thousands, so it counts as a
 * decimal comma only if semicolons separate the cells or another cell leaves no doubt.
 */
final class NumberCells {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\"]+|[\\s\\p{Z}\"]+$");
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("(?<=\\d)[\\u00a0\\u202f'](?=\\d{3}(\\D|$))");

  /** No number needs more characters, and the patterns stay quick. */
  private static final int MAX_LENGTH = 1100;

  /** A cell that is a number under another reading of the marks. Dropping it would hide that. */
  static final class MarkConflict extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final UnaryOperator<String> decode;
  private final ReadOptions.@Nullable Decimal given;
  private boolean sawPoint;
  private boolean sawComma;
  private boolean commaIsCertain;
  private char[] scratch = new char[0];

  NumberCells(ReadOptions.@Nullable Decimal given, char separator, UnaryOperator<String> decode) {
    this.given = given;
    this.decode = decode;
    sawPoint = given == ReadOptions.Decimal.POINT;
    sawComma = given == ReadOptions.Decimal.COMMA;
    commaIsCertain = sawComma || separator == ';';
  }

  static boolean looksNumeric(String cell) {
    try {
      return !Double.isNaN(new NumberCells(null, ';', text -> text).parse(cell));
    } catch (MarkConflict grouped) {
      return true;
    }
  }

  boolean usesCommas() {
    return sawComma;
  }

  /** Returns whether every comma so far could also have grouped thousands. */
  boolean inDoubt() {
    return sawComma && !commaIsCertain;
  }

  /** Returns the cell's value, or NaN if it has none. */
  double parse(char[] text, int from, int length) {
    if (length == 1 && isDigit(text[from])) {
      return text[from] - '0';
    }
    if (isBare(text, from, length) && (sawPoint || !contains(text, from, length, '.'))) {
      try {
        return sawComma && commaIsCertain
            ? JavaDoubleParser.parseDouble(withPoint(text, from, length), 0, length)
            : JavaDoubleParser.parseDouble(text, from, length);
      } catch (NumberFormatException unusual) {
        // The thorough reading below decides.
      }
    }
    return length == 0 ? Double.NaN : parse(decode.apply(new String(text, from, length)));
  }

  /** Rules out what the parser takes from Java and no table means: 1d, NaN and hexadecimal. */
  private static boolean isBare(char[] text, int from, int length) {
    return length > 1
        && isDigit(text[from + length - 1])
        && text[from] > ' '
        && !contains(text, from, Math.min(3, length), 'x')
        && !contains(text, from, Math.min(3, length), 'X');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean contains(char[] text, int from, int length, char wanted) {
    for (int i = from; i < from + length; i++) {
      if (text[i] == wanted) {
        return true;
      }
    }
    return false;
  }

  private char[] withPoint(char[] text, int from, int length) {
    if (scratch.length < length) {
      scratch = new char[length];
    }
    for (int i = 0; i < length; i++) {
      scratch[i] = text[from + i] == ',' ? '.' : text[from + i];
    }
    return scratch;
  }

  private double parse(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return Double.NaN;
    }
    String text = trim(cell).replace('\u2212', '-').toLowerCase(Locale.ROOT);
    return switch (text) {
      case "true" -> 1;
      case "false" -> 0;
      case "inf", "+inf", "infinity", "+infinity", "\u221e" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-\u221e" -> Double.NEGATIVE_INFINITY;
      default ->
          text.endsWith("%")
              ? decimal(trim(text.substring(0, text.length() - 1)), 2)
              : decimal(text, 0);
    };
  }

  private static String trim(String text) {
    return PADDING.matcher(text).replaceAll("");
  }

  /** Shifts the digits rather than dividing, so that 7.1% and 0.071 are the same double. */
  private double decimal(String text, int shift) {
    String plain = settleMarks(SPACED_THOUSANDS.matcher(text).replaceAll(""));
    if (plain == null) {
      return Double.NaN;
    }
    try {
      return JavaDoubleParser.parseDouble(
          shift == 0 ? plain : new BigDecimal(plain).scaleByPowerOfTen(-shift).toString());
    } catch (NumberFormatException | ArithmeticException exponentOutOfRange) {
      return Double.NaN;
    }
  }

  /** Returns the number with a decimal point and no grouping, or null if it is no number. */
  private @Nullable String settleMarks(String text) {
    String swapped = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    if (given != null) {
      String own = given == ReadOptions.Decimal.POINT ? text : swapped;
      if (PLAIN.matcher(own).matches() || GROUPED.matcher(own).matches()) {
        return own.replace(",", "");
      }
    }
    if (PLAIN.matcher(text).matches()) {
      sawPoint |= text.contains(".");
      return requireOneMark(text);
    }
    if (PLAIN.matcher(swapped).matches()) {
      sawComma = true;
      commaIsCertain |= !GROUPED.matcher(text).matches();
      return requireOneMark(swapped);
    }
    if (GROUPED.matcher(text).matches() || GROUPED.matcher(swapped).matches()) {
      throw new MarkConflict();
    }
    return null;
  }

  private String requireOneMark(String number) {
    if (sawPoint && sawComma) {
      throw new MarkConflict();
    }
    return number;
  }
}
