package io.isodrl.solver;

import static java.util.Objects.requireNonNull;

/** Checks of arguments, whose messages name the argument, the position and the value. */
final class Arguments {
  private Arguments() {}

  static IllegalArgumentException refuse(String name, Object value, String rule) {
    return new IllegalArgumentException(name + " is " + value + "; " + rule);
  }

  static void require(boolean holds, String name, double value, String rule) {
    if (!holds) {
      throw refuse(name, value, rule);
    }
  }

  static void requireNotEmpty(String name, int length) {
    if (length == 0) {
      throw refuse(name, "empty", "at least one point is needed");
    }
  }

  static void requireLength(String name, int length, String other, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          name + " has length " + length + " but " + other + " has length " + expected);
    }
  }

  static void requireRange(String name, int length, int from, int to) {
    if (from < 0 || from > to || to > length) {
      throw new IllegalArgumentException(
          "the range from "
              + from
              + " to "
              + to
              + " is not within "
              + name
              + ", which has length "
              + length);
    }
  }

  /** Checks a point, which is at {@code index} of the array of that name unless that is -1. */
  static void requirePoint(String name, int index, double[] point, int columns) {
    if (point.length != columns || firstNaN(point) >= 0) {
      String named = index < 0 ? name : name + "[" + index + "]";
      requireLength(named, point.length, "a row of the order", columns);
      requireNumbers(named, point);
    }
  }

  /** Checks the rows of a componentwise order, and returns their number of columns. */
  static int requireRows(double[][] rows) {
    requireNotEmpty("rows", requireNonNull(rows, "rows").length);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      if (row == null || row.length == 0) {
        throw refuse("rows[" + i + "]", row == null ? "null" : "empty", "it needs a column");
      }
      if (row.length != rows[0].length) {
        requireLength("rows[" + i + "]", row.length, "rows[0]", rows[0].length);
      }
      requirePoint("rows", i, row, row.length);
    }
    return rows[0].length;
  }

  static void requireEnds(String name, int[] ends, int size) {
    for (int e = 0; e < ends.length; e++) {
      if (ends[e] < 0 || ends[e] >= size) {
        throw refuse(name + "[" + e + "]", ends[e], "it must be in 0 to " + (size - 1));
      }
    }
  }

  static void requireNumbers(String name, double[] values) {
    int nan = firstNaN(values);
    if (nan >= 0) {
      requireNumber(name, values, nan);
    }
  }

  static void requireNumber(String name, double[] values, int index) {
    if (Double.isNaN(values[index])) {
      throw refuse(name + "[" + index + "]", Double.NaN, "it must be a number");
    }
  }

  static void requireMass(double[] masses, int index) {
    if (!(masses[index] >= 0 && masses[index] <= Double.MAX_VALUE)) {
      throw refuse("masses[" + index + "]", masses[index], "it must be finite and not negative");
    }
  }

  /** Returns the position of the first NaN, or -1. */
  static int firstNaN(double[] values) {
    if (!Double.isNaN(roughSum(values))) {
      return -1;
    }
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Returns a sum, which is NaN if any value is and finite only if all are. The four quarters are
   * read side by side, because memory serves several streams faster than one.
   */
  static double roughSum(double[] values) {
    int quarter = values.length / 16 * 4;
    double sum = 0;
    for (int i = 0; i < quarter; i += 4) {
      sum +=
          (sumOfFour(values, i) + sumOfFour(values, i + quarter))
              + (sumOfFour(values, i + 2 * quarter) + sumOfFour(values, i + 3 * quarter));
    }
    for (int i = 4 * quarter; i < values.length; i++) {
      sum += values[i];
    }
    return sum;
  }

  private static double sumOfFour(double[] x, int i) {
    return (x[i] + x[i + 1]) + (x[i + 2] + x[i + 3]);
  }

  static void requireFinite(String name, double[] values) {
    if (Double.isFinite(roughSum(values))) {
      return;
    }
    for (int i = 0; i < values.length; i++) {
      requireFinite(name, values, i);
    }
  }

  static void requireFinite(String name, double[] values, int index) {
    if (!Double.isFinite(values[index])) {
      throw refuse(name + "[" + index + "]", values[index], "it must be finite");
    }
  }
}
