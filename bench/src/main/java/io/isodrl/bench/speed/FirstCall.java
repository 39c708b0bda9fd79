package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A new program's calls. It uses no lambda, stream or joined string before them, since the JVM's
 * work for its first would then be missing from the times.
 */
public final class FirstCall {
  private static final int ROWS = 1000;

  /** The calls whose times are printed, each as the median of the last tenth up to it. */
  static final int[] MARKS = {1, 10, 100, 1000, 10_000, 50_000};

  private FirstCall() {}

  /** Prints the nanoseconds of loading, and then those at each mark. */
  public static void main(String[] arguments) {
    SplittableRandom random = new SplittableRandom(1);
    double[] scores = new double[ROWS];
    double[] risks = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      scores[i] = random.nextDouble();
      risks[i] = scores[i] + random.nextDouble();
    }
    long[] nanos = new long[MARKS[MARKS.length - 1]];
    long start = System.nanoTime();
    Solver solver = Solvers.fastest();
    System.out.println(System.nanoTime() - start);
    for (int call = 0; call < nanos.length; call++) {
      start = System.nanoTime();
      double risk =
          solver.worstCase(Sample.of(risks), Order.byScore(scores), UncertaintySet.kl(0.1)).risk();
      nanos[call] = System.nanoTime() - start;
      // The scores alone, uniform from 0 to 1, give an excess of 0.128.
      if (!(Math.abs(risk - 1.128) < 0.03) || !solver.name().equals("native")) {
        throw new IllegalStateException(solver + " gave " + risk);
      }
    }
    for (int mark : MARKS) {
      long[] last = Arrays.copyOfRange(nanos, mark * 9 / 10, mark);
      Arrays.sort(last);
      System.out.println(last[last.length / 2]);
    }
  }
}
