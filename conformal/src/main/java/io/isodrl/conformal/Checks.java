package io.isodrl.conformal;

import java.util.function.DoublePredicate;

/** Checks of arguments, whose messages name the argument, the position and the value. */
final class Checks {
  private Checks() {}

  static void requireAlpha(double alpha) {
    if (!(alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException("alpha is " + alpha + "; it must be above 0 and below 1");
    }
  }

  /** Refuses an empty array and NaN. */
  static void requireNumbers(String name, double[] values) {
    requireEach(name, values, value -> !Double.isNaN(value), "a number");
  }

  static void requireFinite(String name, double[] values) {
    requireEach(name, values, Double::isFinite, "finite");
  }

  private static void requireEach(String name, double[] values, DoublePredicate test, String rule) {
    if (values.length == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    for (int i = 0; i < values.length; i++) {
      if (!test.test(values[i])) {
        throw new IllegalArgumentException(
            name + "[" + i + "] is " + values[i] + "; it must be " + rule);
      }
    }
  }

  static void requireLength(String name, int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          name + " has length " + length + " but must have length " + expected);
    }
  }

  static void requireRow(String name, double[] row, int columns) {
    requireLength(name, row.length, columns);
    requireFinite(name, row);
  }

  /** Returns the number of columns of finite rows of one length. */
  static int requireRows(String name, double[][] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    for (int i = 0; i < rows.length; i++) {
      requireRow(name + "[" + i + "]", rows[i], rows[0].length);
    }
    return rows[0].length;
  }

  static int requireSides(double[][] source, double[][] target) {
    int columns = requireRows("source", source);
    requireLength("target[0]", requireRows("target", target), columns);
    return columns;
  }

  /** Refuses a result that overflowed. */
  static double inRange(double result) {
    if (!Double.isFinite(result)) {
      throw outOfRange();
    }
    return result;
  }

  static IllegalArgumentException outOfRange() {
    return new IllegalArgumentException(
        "the features are too large for double precision; scale them to about unit size");
  }
}
