package io.isodrl.solver;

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

  /** Returns the position of the first NaN, or -1. */
  static int firstNaN(double[] values) {
    int start = 0;
    // A sum is NaN if any term is, and one test for eight values keeps up with memory.
    while (start < values.length - 7 && !Double.isNaN(sumOfEight(values, start))) {
      start += 8;
    }
    for (int i = start; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        return i;
      }
    }
    return -1;
  }

  private static double sumOfEight(double[] x, int i) {
    return ((x[i] + x[i + 1]) + (x[i + 2] + x[i + 3]))
        + ((x[i + 4] + x[i + 5]) + (x[i + 6] + x[i + 7]));
  }

  static void requireFinite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw refuse(name + "[" + i + "]", values[i], "it must be finite");
      }
    }
  }
}
