package io.isodrl.assess.learn;

import static io.isodrl.assess.data.Vectors.dot;
import static io.isodrl.assess.data.Vectors.plus;

import io.isodrl.assess.data.Crew;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Solves Ax = b for a symmetric positive definite A, from products with A alone. The steps are
 * scaled by A's diagonal.
 *
 * @param tolerance it ends when the squared residual has fallen to this share
 * @param maxSteps or after this many products
 */
public record ConjugateGradients(double tolerance, int maxSteps) {
  public double[] solve(UnaryOperator<double[]> matrix, double[] diagonal, double[] right) {
    double[] residual = right;
    double[] solution = new double[right.length];
    double[] direction = scaled(residual, diagonal);
    double size = dot(residual, direction);
    double enough = tolerance * size;
    for (int step = 0; step < maxSteps && size > enough; step++) {
      Crew.checkInterrupt();
      double[] bent = matrix.apply(direction);
      double length = size / dot(direction, bent);
      solution = plus(solution, length, direction);
      residual = plus(residual, -length, bent);
      double[] next = scaled(residual, diagonal);
      double nextSize = dot(residual, next);
      direction = plus(next, nextSize / size, direction);
      size = nextSize;
    }
    return solution;
  }

  private static double[] scaled(double[] values, double[] diagonal) {
    double[] result = new double[values.length];
    Arrays.setAll(result, j -> values[j] / diagonal[j]);
    return result;
  }
}
