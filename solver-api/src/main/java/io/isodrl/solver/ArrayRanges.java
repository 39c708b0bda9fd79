package io.isodrl.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/**
 * Ranges of arrays for a workspace that takes only whole ones. A bad value is refused before it is
 * copied, so that the message has its index in the caller's array.
 */
final class ArrayRanges {
  private ArrayRanges() {}

  static double[] risks(double[] risks, int from, int to) {
    return copy("risks", risks, from, to, Double::isFinite, "it must be finite");
  }

  static double[] masses(double[] masses, int from, int to) {
    return copy(
        "masses",
        masses,
        from,
        to,
        mass -> mass >= 0 && Double.isFinite(mass),
        "it must be finite and not negative");
  }

  static double[] scores(double[] scores, int from, int to) {
    return copy("scores", scores, from, to, score -> !Double.isNaN(score), "it must be a number");
  }

  private static double[] copy(
      String name, double[] values, int from, int to, DoublePredicate isValid, String rule) {
    Arguments.requireRange(name, values.length, from, to);
    for (int i = from; i < to; i++) {
      if (!isValid.test(values[i])) {
        throw Arguments.refuse(name + "[" + i + "]", values[i], rule);
      }
    }
    return Arrays.copyOfRange(values, from, to);
  }

  /** A whole array is handed over as it is, so that the writer can tell if it is an input. */
  static void fill(String name, double[] out, int from, int to, Consumer<double[]> writer) {
    Arguments.requireRange(name, out.length, from, to);
    if (to - from == out.length) {
      writer.accept(out);
    } else {
      double[] range = new double[to - from];
      writer.accept(range);
      System.arraycopy(range, 0, out, from, range.length);
    }
  }
}
