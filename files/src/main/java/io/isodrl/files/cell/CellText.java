package io.isodrl.files.cell;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a cell that is not a plain number: padded, grouped, a flag, a marker, a date or text. */
public final class CellText {
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\p{Z}\"]++|(?<![\\s\\p{Z}\"])[\\s\\p{Z}\"]++$");
  private static final Pattern SPACED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ \\u00a0\\u2009\\u202f'\\u2019]\\d{3})+([.,]\\d*)?");

  /** Groups of three, or of two before the last as in India. */
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?([1-9]\\d{0,2}(,\\d{3})+|[1-9]\\d?(,\\d{2})+,\\d{3})(\\.\\d*)?");

  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

  private static final Set<String> MARKERS =
      Set.of("na", "n/a", "nan", "null", "#n/a", "\\n", "<na>", "nat");
  private static final Set<String> PLACEHOLDERS =
      Set.of("none", "?", "-", "--", ".", "\u2013", "\u2014");

  /** No number needs more characters, and the patterns stay quick. */
  private static final int MAX_NUMBER = 1100;

  private static final int MAX_GROUPED = 60;

  private CellText() {}

  /** Returns whether a cell is a number under some reading of its marks. */
  public static boolean isNumber(String cell) {
    return form(cell).isNumber();
  }

  /** Returns whether a cell is a number or a date. */
  public static boolean isValue(String cell) {
    CellForm form = form(cell);
    return form.isNumber() || form.isDate();
  }

  /** Returns whether a cell is neither a value nor a way to write that there is none. */
  public static boolean isText(String cell) {
    return form(cell) == CellForm.TEXT;
  }

  /** Returns whether only a decimal comma explains a cell. */
  public static boolean hasDecimalComma(String cell) {
    return form(cell) == CellForm.COMMAED;
  }

  private static CellForm form(String cell) {
    ParsedCell reading = new ParsedCell();
    read(cell, reading);
    return reading.form;
  }

  static void read(String cell, ParsedCell result) {
    if (cell.length() > MAX_NUMBER) {
      result.set(cell.isBlank() ? CellForm.MISSING : CellForm.TEXT, Double.NaN);
      return;
    }
    String text = trim(cell).replace('\u2212', '-').toLowerCase(Locale.ROOT);
    switch (text) {
      case "true" -> result.set(CellForm.FLAG, 1);
      case "false" -> result.set(CellForm.FLAG, 0);
      case "inf", "+inf", "infinity", "+infinity", "\u221e" ->
          result.set(CellForm.NUMBER, Double.POSITIVE_INFINITY);
      case "-inf", "-infinity", "-\u221e" -> result.set(CellForm.NUMBER, Double.NEGATIVE_INFINITY);
      default -> {
        if (!(text.endsWith("%") ? readPercent(text, result) : readNumber(text, result))
            && !DateText.read(text, result)) {
          result.set(wordForm(text), Double.NaN);
        }
      }
    }
  }

  private static CellForm wordForm(String text) {
    if (text.isEmpty() || MARKERS.contains(text)) {
      return text.isEmpty() ? CellForm.MISSING : CellForm.MARKER;
    }
    return PLACEHOLDERS.contains(text) ? CellForm.PLACEHOLDER : CellForm.TEXT;
  }

  private static String trim(String text) {
    boolean isBare =
        !text.isEmpty()
            && Character.isLetterOrDigit(text.charAt(0))
            && Character.isLetterOrDigit(text.charAt(text.length() - 1));
    return isBare ? text : PADDING.matcher(text).replaceAll("");
  }

  /** Shifts the digits rather than dividing, so that 7.1% and 0.071 are the same double. */
  private static boolean readPercent(String text, ParsedCell result) {
    if (!readNumber(trim(text.substring(0, text.length() - 1)), result)) {
      return false;
    }
    if (Double.isFinite(result.value)) {
      PlainNumber.set(
          result.form, FineDigits.exactly(result.value, result.rest).scaleByPowerOfTen(-2), result);
    }
    return true;
  }

  private static boolean readNumber(String text, ParsedCell result) {
    if (PlainNumber.read(text, result)) {
      return true;
    }
    if (text.length() > MAX_GROUPED) {
      return false;
    }
    if (COMMA_GROUPS.matcher(text).matches()) {
      return readUngrouped(text.replace(",", ""), CellForm.POINTED, result);
    }
    if (POINT_GROUPS.matcher(text).matches()) {
      return readUngrouped(text.replace(".", ""), CellForm.COMMAED, result);
    }
    return SPACED.matcher(text).matches()
        && PlainNumber.read(text.replaceAll("[^-+.,\\d]", ""), result);
  }

  private static boolean readUngrouped(String text, CellForm form, ParsedCell result) {
    boolean isRead = PlainNumber.read(text, result);
    result.form = form;
    return isRead;
  }

  /** Returns the value of a number like 1.250 if its mark groups thousands. */
  static double asGrouped(double value) {
    return BigDecimal.valueOf(value).scaleByPowerOfTen(3).doubleValue();
  }

  /** Returns the usual way to write a value, which is nothing for NaN. */
  static String spell(CellForm form, double value) {
    if (form == CellForm.FLAG) {
      return Boolean.toString(value != 0);
    }
    if (form == CellForm.MOMENT || form == CellForm.MONTH) {
      return spell(Instant.ofEpochMilli(Math.round(value * 1000)));
    }
    if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return Long.toString((long) value);
    }
    return Double.isNaN(value) ? "" : Double.toString(value);
  }

  static String spell(Instant value) {
    return value.toString().replace("T00:00:00Z", "");
  }
}
