package io.isodrl.assess.learn;

import static io.isodrl.arrays.Vectors.dot;
import static io.isodrl.arrays.Vectors.plus;

import io.isodrl.arrays.Vectors;
import io.isodrl.threads.Workers;
import java.util.function.UnaryOperator;

/**
 * Solves Ax = b for a symmetric positive definite A, from products with A alone. The steps are
 * scaled by a rough inverse of A.
 *
 * @param tolerance it ends when the squared residual has fallen to this share
 * @param maxSteps or after this many products
 */
public record ConjugateGradients(double tolerance, int maxSteps) {
  /** Returns the simplest rough inverse of a matrix: that of its diagonal. */
  public static UnaryOperator<double[]> inverseOf(double[] diagonal) {
    return values -> Vectors.of(values.length, j -> values[j] / diagonal[j]);
  }

  public double[] solve(
      UnaryOperator<double[]> matrix, UnaryOperator<double[]> roughInverse, double[] right) {
    double[] residual = right;
    double[] solution = new double[right.length];
    double[] direction = roughInverse.apply(residual);
    double size = dot(residual, direction);
    double enough = tolerance * size;
    for (int step = 0; step < maxSteps && size > enough; step++) {
      Workers.checkInterrupt();
      double[] bent = matrix.apply(direction);
      double length = size / dot(direction, bent);
      solution = plus(solution, length, direction);
      residual = plus(residual, -length, bent);
      double[] next = roughInverse.apply(residual);
      double nextSize = dot(residual, next);
      direction = plus(next, nextSize / size, direction);
      size = nextSize;
    }
    return solution;
  }
}
