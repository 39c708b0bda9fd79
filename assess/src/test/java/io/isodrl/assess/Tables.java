package io.isodrl.assess;

import io.isodrl.solver.Solvers;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Short ways to make up columns. */
final class Tables {
  static final Assessor ASSESSOR = Assessor.of(Solvers.fastest());
  static final Loss RISK = Loss.given("risk");

  private Tables() {}

  static double[] numbers(int size, IntToDoubleFunction cell) {
    return IntStream.range(0, size).mapToDouble(cell).toArray();
  }

  static String[] texts(int size, IntFunction<String> cell) {
    return IntStream.range(0, size).mapToObj(cell).toArray(String[]::new);
  }

  static double[] normal(int size, double mean, SplittableRandom random) {
    return numbers(size, i -> mean + random.nextGaussian());
  }

  /** Returns x ~ N(mean, 1), and a risk whose mean over such rows is exp(mean/2 + 1/8). */
  static Dataset rising(String name, int size, double mean, SplittableRandom random) {
    double[] x = normal(size, mean, random);
    Dataset table = Dataset.named(name).numbers("x", x).numbers("noise", normal(size, 0, random));
    return name.equals("source")
        ? table.numbers("risk", numbers(size, i -> Math.exp(x[i] / 2) * 2 * random.nextDouble()))
        : table;
  }
}
