package io.isodrl.assess.learn;

import static io.isodrl.arrays.Vectors.dot;
import static io.isodrl.arrays.Vectors.plus;

import java.util.Arrays;

/**
 * A linear model that minimises the summed loss plus λ‖β‖²/2, with no penalty on the intercept.
 *
 * <p>Newton's steps are found by conjugate gradients, which need only products with X. So a pass
 * costs one visit a cell, however many columns and categories there are. The result only ranks
 * rows, and is judged on others, so a few digits are enough.
 */
record RidgeFit(Design design, double[] responses, Objective objective, double penalty) {
  private static final int MAX_STEPS = 30;
  private static final int MAX_HALVINGS = 20;

  /** A step that saves less than this has moved β by a small part of its standard error. */
  private static final double SMALL_SAVING = 0.01;

  private static final ConjugateGradients SOLVER = new ConjugateGradients(1e-3, 40);

  /** Returns the coefficients, found from a first guess. */
  double[] from(double[] guess) {
    double[] beta = guess;
    double[] fitted = design.times(beta);
    double loss = loss(beta, fitted);
    for (int round = 0; round < MAX_STEPS; round++) {
      double[] step = newtonStep(beta, fitted);
      double before = loss;
      for (int halvings = 0; halvings < MAX_HALVINGS && loss == before; halvings++) {
        double[] next = plus(beta, -Math.scalb(1.0, -halvings), step);
        double[] nextFitted = design.times(next);
        double nextLoss = loss(next, nextFitted);
        if (nextLoss < loss) {
          beta = next;
          fitted = nextFitted;
          loss = nextLoss;
        }
      }
      if (before - loss < SMALL_SAVING) {
        break;
      }
    }
    return beta;
  }

  private double loss(double[] beta, double[] fitted) {
    double loss = penalty * (dot(beta, beta) - beta[0] * beta[0]) / 2;
    for (int k = 0; k < fitted.length; k++) {
      loss += objective.loss(fitted[k], responses[k]);
    }
    return loss;
  }

  /** Returns H⁻¹g. */
  private double[] newtonStep(double[] beta, double[] fitted) {
    double[] errors = new double[fitted.length];
    double[] curvatures = new double[errors.length];
    for (int k = 0; k < errors.length; k++) {
      double mean = objective.mean(fitted[k]);
      errors[k] = mean - responses[k];
      curvatures[k] = objective.curvature(mean);
    }
    double[] diagonal = design.roughDiagonal(curvatures);
    Arrays.setAll(diagonal, j -> diagonal[j] + penalty);
    return SOLVER.solve(
        direction -> hessianTimes(curvatures, direction),
        ConjugateGradients.inverseOf(diagonal),
        penalised(design.transposeTimes(errors), beta));
  }

  private double[] hessianTimes(double[] curvatures, double[] direction) {
    double[] along = design.times(direction);
    for (int k = 0; k < along.length; k++) {
      along[k] *= curvatures[k];
    }
    return penalised(design.transposeTimes(along), direction);
  }

  private double[] penalised(double[] sums, double[] beta) {
    for (int j = 1; j < sums.length; j++) {
      sums[j] += penalty * beta[j];
    }
    return sums;
  }
}
