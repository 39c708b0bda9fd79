package io.isodrl.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Ranges of arrays for a workspace that takes only whole ones. A bad value is refused before it is
 * copied, so that the message has its index in the caller's array.
 */
final class ArrayRanges {
  private ArrayRanges() {}

  static double[] risks(double[] risks, int from, int to) {
    return copy("risks", risks, from, to, i -> Arguments.requireFinite("risks", risks, i));
  }

  static double[] masses(double[] masses, int from, int to) {
    return copy("masses", masses, from, to, i -> Arguments.requireMass(masses, i));
  }

  static double[] scores(double[] scores, int from, int to) {
    return copy("scores", scores, from, to, i -> Arguments.requireNumber("scores", scores, i));
  }

  private static double[] copy(String name, double[] values, int from, int to, IntConsumer check) {
    Arguments.requireRange(name, values.length, from, to);
    IntStream.range(from, to).forEach(check);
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
