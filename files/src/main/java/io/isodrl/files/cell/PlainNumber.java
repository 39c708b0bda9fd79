package io.isodrl.files.cell;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Rounds a {@linkplain NumberScan scanned number} to a double.
 *
 * <p>A library would give the double alone. This also finds what was lost in rounding, which keeps
 * long integers and times apart in an order. The cell is m·10^e. With m below 2^64 and |e| ≤ 22,
 * both are exact as sums of doubles, and one fused operation gives the error of their product or
 * quotient. Anything else, and any result close to a tie between two doubles, is left to the
 * library.
 */
final class PlainNumber {
  /** No two numbers of so few digits share a double. */
  static final int SHORT = 15;

  /** The least number of more digits than that. */
  private static final long FIRST_LONG = 1_000_000_000_000_000L;

  /** A double and its error tell numbers apart up to about this many digits. */
  private static final int TWO_DOUBLES = 30;

  /** The largest power of ten that is exact as a double. */
  private static final int MAX_SCALE = 22;

  private static final double[] POWERS =
      DoubleStream.iterate(1, p -> 10 * p).limit(MAX_SCALE + 1).toArray();
  private static final double[] SIGNS = {1, -1};

  private PlainNumber() {}

  /** Returns whether a text is such a number, and if so puts it in {@code result}. */
  static boolean read(String text, ParsedCell result) {
    if (text.isEmpty() || text.charAt(0) > '9') {
      return false;
    }
    // A character that is not ASCII becomes a question mark, which no number has.
    byte[] bytes = Arrays.copyOf(text.getBytes(US_ASCII), text.length() + NumberScan.OVERREAD);
    NumberScan number = new NumberScan();
    if (number.scan(bytes, 0, true) != text.length()) {
      return false;
    }
    CellForm form = CellForm.of(number.form);
    if (!round(number, result)) {
      String pointed = text.replace(',', '.');
      double value = NumberInput.parseDouble(pointed, true);
      boolean isShort =
          number.fits
              && isShort(number.mantissa)
              && Math.abs(value) >= Double.MIN_NORMAL
              && Double.isFinite(value);
      if (isShort) {
        result.set(form, value);
      } else {
        set(form, new BigDecimal(pointed), value, result);
      }
    }
    result.form = form;
    return true;
  }

  private static boolean isShort(long mantissa) {
    return mantissa >= 0 && mantissa < FIRST_LONG;
  }

  /** Sets the result's number, or returns false if that must be left to the library. */
  static boolean round(NumberScan number, ParsedCell result) {
    return number.fits
        && Math.abs(number.scale) <= MAX_SCALE
        && round(number.minus, number.mantissa, number.scale, result);
  }

  private static boolean round(int minus, long mantissa, int scale, ParsedCell result) {
    double power = SIGNS[minus] * POWERS[Math.abs(scale)];
    if (isShort(mantissa)) {
      result.setNumber(scale > 0 ? mantissa / power : mantissa * power, Double.NaN, false);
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
    result.setNumber(value, rest, Math.abs(scale > 0 ? rest * power : rest / power) > 0.5);
    return value + rest * (1 + 1e-9) == value;
  }

  /** Sets the result to a number that may have any length. */
  static void set(CellForm form, BigDecimal number, ParsedCell result) {
    if (number.precision() <= SHORT && Math.abs(number.scale()) <= MAX_SCALE) {
      result.form = form;
      round(
          number.signum() < 0 ? 1 : 0,
          Math.abs(number.unscaledValue().longValue()),
          number.scale(),
          result);
    } else {
      set(form, number, NumberInput.parseDouble(number.toString(), true), result);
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
      result.setNumber(
          value,
          rest.doubleValue(),
          rest.abs().multiply(BigDecimal.valueOf(2)).compareTo(number.ulp()) > 0);
    }
  }
}
