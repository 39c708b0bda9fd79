package io.isodrl.files.cell;

import static java.nio.charset.StandardCharsets.US_ASCII;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.DoubleStream;

/**
 * Reads digits with at most one mark and an exponent, as nearly every numeric cell is written.
 *
 * <p>A library would give the double alone. One pass here also finds what the mark says about the
 * column, and what was lost in rounding, which keeps long integers and times apart in an order. The
 * cell is m·10^e. With m below 2^64 and |e| ≤ 22, both are exact as sums of doubles, and one fused
 * operation gives the error of their product or quotient. Anything else, and any result close to a
 * tie between two doubles, is left to the library.
 */
final class PlainNumber {
  /** No two numbers of so few digits share a double. */
  static final int SHORT = 15;

  private static final int MAX_DIGITS = 19;

  /** A double and its error tell numbers apart up to about this many digits. */
  private static final int TWO_DOUBLES = 30;

  private static final int MAX_EXPONENT = 99_999;
  private static final double[] POWERS = DoubleStream.iterate(1, p -> 10 * p).limit(23).toArray();

  private PlainNumber() {}

  /** Returns whether the bytes are such a number, and if so puts it in {@code result}. */
  static boolean read(byte[] text, int from, int length, ParsedCell result) {
    int end = from + length;
    int start = length > 0 && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    int at = start;
    int mark = -1;
    long mantissa = 0;
    for (; at < end; at++) {
      char digit = (char) (text[at] - '0');
      if (digit <= 9) {
        mantissa = 10 * mantissa + digit;
      } else if (mark < 0 && (text[at] == '.' || text[at] == ',')) {
        mark = at;
        for (; at + Long.BYTES < end && areDigits(Bytes.eight(text, at + 1)); at += Long.BYTES) {
          mantissa = 100_000_000 * mantissa + valueOf(Bytes.eight(text, at + 1));
        }
      } else {
        break;
      }
    }
    int digits = at - start - (mark < 0 ? 0 : 1);
    int exponent = at == end ? 0 : exponent(text, at, end);
    if (digits == 0 || Math.abs(exponent) > MAX_EXPONENT) {
      return false;
    }
    CellForm form = mark < 0 ? CellForm.NUMBER : form(text, start, mark, at == end ? end : -1);
    int scale = (mark < 0 ? 0 : at - mark - 1) - exponent;
    digits -= digits > SHORT ? leadingZeros(text, start, at) : 0;
    if (digits > MAX_DIGITS
        || Math.abs(scale) >= POWERS.length
        || !combine(form, mantissa, digits, scale, result)) {
      readSlowly(
          form, new String(text, start, end - start, US_ASCII).replace(',', '.'), digits, result);
    }
    if (text[from] == '-') {
      result.value = -result.value;
      result.rest = -result.rest;
      result.exact = result.exact == null ? null : result.exact.negate();
    }
    return true;
  }

  /**
   * A byte is a digit if taking '0' from it borrows nothing, and adding 0x46 does not reach 0x80.
   */
  private static boolean areDigits(long eight) {
    return (((eight - 0x3030303030303030L) | (eight + 0x4646464646464646L)) & 0x8080808080808080L)
        == 0;
  }

  /**
   * Joins neighbouring digits into pairs, those into fours, and those into one number. The first is
   * the lowest byte.
   */
  private static long valueOf(long eight) {
    long digits = eight & 0x0f0f0f0f0f0f0f0fL;
    long pairs = (10 * digits + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (100 * pairs + (pairs >>> 16)) & 0x0000ffff0000ffffL;
    return (10_000 * fours + (fours >>> 32)) & 0xffffffffL;
  }

  /** Returns the exponent that fills the rest of a cell, or one too large if it is not one. */
  private static int exponent(byte[] text, int from, int end) {
    int first =
        from + 1 < end && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
    int size = (text[from] == 'e' || text[from] == 'E') && first < end ? 0 : Integer.MAX_VALUE;
    for (int at = first; at < end && size <= MAX_EXPONENT; at++) {
      size = text[at] >= '0' && text[at] <= '9' ? 10 * size + text[at] - '0' : Integer.MAX_VALUE;
    }
    return text[first - 1] == '-' ? -size : size;
  }

  private static CellForm form(byte[] text, int start, int mark, int end) {
    boolean mayGroup = end == mark + 4 && mark > start && mark <= start + 3 && text[start] != '0';
    return text[mark] == '.'
        ? (mayGroup ? CellForm.POINT_OR_GROUP : CellForm.POINTED)
        : (mayGroup ? CellForm.COMMA_OR_GROUP : CellForm.COMMAED);
  }

  private static int leadingZeros(byte[] text, int from, int end) {
    int zeros = 0;
    for (int at = from; at < end && text[at] <= '0'; at++) {
      zeros += text[at] == '0' ? 1 : 0;
    }
    return zeros;
  }

  /** Sets the result to the unsigned mantissa over 10^scale, or returns false if unsure. */
  private static boolean combine(
      CellForm form, long mantissa, int digits, int scale, ParsedCell result) {
    double power = POWERS[Math.abs(scale)];
    if (digits <= SHORT) {
      result.set(form, scale > 0 ? mantissa / power : mantissa * power);
      return true;
    }
    // The top 53 bits and the last 11 are each exact.
    double high = (double) (mantissa >>> 11) * 2048;
    double low = (double) (mantissa & 2047);
    double near = scale > 0 ? high / power : high * power;
    double error =
        scale > 0
            ? (Math.fma(-near, power, high) + low) / power
            : Math.fma(high, power, -near) + low * power;
    double value = near + error;
    double rest = (near - value) + error;
    result.set(form, value);
    result.rest = rest;
    result.isFiner = Math.abs(rest) > 0.5 * (scale > 0 ? 1 / power : power);
    return value + rest * (1 + 1e-9) == value;
  }

  private static void readSlowly(CellForm form, String number, int digits, ParsedCell result) {
    double value = JavaDoubleParser.parseDouble(number);
    if (digits <= SHORT && value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE) {
      result.set(form, value);
    } else {
      set(form, new BigDecimal(number), value, result);
    }
  }

  /** Sets the result to a number that may have any length. */
  static void set(CellForm form, BigDecimal number, ParsedCell result) {
    BigInteger unscaled = number.unscaledValue();
    if (number.precision() <= SHORT && Math.abs(number.scale()) < POWERS.length) {
      combine(form, unscaled.longValue(), SHORT, number.scale(), result);
    } else {
      set(form, number, JavaDoubleParser.parseDouble(number.toString()), result);
    }
  }

  private static void set(CellForm form, BigDecimal number, double value, ParsedCell result) {
    result.set(form, value);
    if (number.signum() == 0) {
      return;
    }
    if (Double.isInfinite(value) || Math.abs(value) < 1e-290 || number.precision() > TWO_DOUBLES) {
      result.exact = number;
      result.isFiner = true;
    } else {
      BigDecimal rest = number.subtract(new BigDecimal(value));
      result.rest = rest.doubleValue();
      result.isFiner = rest.abs().multiply(BigDecimal.valueOf(2)).compareTo(number.ulp()) > 0;
    }
  }
}
