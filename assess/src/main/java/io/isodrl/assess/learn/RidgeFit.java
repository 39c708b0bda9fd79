package io.isodrl.assess.learn;

import io.isodrl.assess.data.Crew;
import java.util.Arrays;

/**
 * A linear model that minimises the summed loss plus λ‖β‖²/2, with no penalty on the intercept.
 *
 * <p>Newton's steps are found by conjugate gradients, which need only products with X. So a pass
 * costs one visit a cell, however many columns and categories there are. The result only ranks
 * rows, and is judged on others, so a few digits are enough.
 */
final class RidgeFit {
  private static final int MAX_STEPS = 30;
  private static final int MAX_DIRECTIONS = 40;
  private static final int MAX_HALVINGS = 20;

  /** A step that saves less than this has moved β by a small part of its standard error. */
  private static final double SMALL_SAVING = 0.01;

  /** Conjugate gradients end when the squared residual has fallen to this share. */
  private static final double RESIDUAL = 1e-3;

  private final Design design;
  private final double[] responses;
  private final Objective objective;
  private final double penalty;

  RidgeFit(Design design, double[] responses, Objective objective, double penalty) {
    this.design = design;
    this.responses = responses;
    this.objective = objective;
    this.penalty = penalty;
  }

  /** Returns the coefficients, found from a first guess. */
  double[] from(double[] guess) {
    double[] beta = guess;
    double loss = loss(beta);
    for (int round = 0; round < MAX_STEPS; round++) {
      double[] step = newtonStep(beta);
      double before = loss;
      for (int halvings = 0; halvings < MAX_HALVINGS && loss == before; halvings++) {
        double[] next = plus(beta, -Math.scalb(1.0, -halvings), step);
        double nextLoss = loss(next);
        if (nextLoss < loss) {
          beta = next;
          loss = nextLoss;
        }
      }
      if (before - loss < SMALL_SAVING) {
        break;
      }
    }
    return beta;
  }

  private double loss(double[] beta) {
    double[] fitted = design.times(beta);
    double loss = penalty * (dot(beta, beta) - beta[0] * beta[0]) / 2;
    for (int k = 0; k < fitted.length; k++) {
      loss += objective.loss(fitted[k], responses[k]);
    }
    return loss;
  }

  /** Returns H⁻¹g, by conjugate gradients scaled by the diagonal of H. */
  private double[] newtonStep(double[] beta) {
    double[] errors = design.times(beta);
    double[] curvatures = new double[errors.length];
    for (int k = 0; k < errors.length; k++) {
      double mean = objective.mean(errors[k]);
      errors[k] = mean - responses[k];
      curvatures[k] = objective.curvature(mean);
    }
    double[] diagonal = design.roughDiagonal(curvatures);
    double[] residual = penalised(design.transposeTimes(errors), beta);
    double[] step = new double[beta.length];
    double[] direction = scaled(residual, diagonal);
    double size = dot(residual, direction);
    double enough = RESIDUAL * size;
    for (int round = 0; round < MAX_DIRECTIONS && size > enough; round++) {
      Crew.checkInterrupt();
      double[] bent = hessianTimes(curvatures, direction);
      double length = size / dot(direction, bent);
      step = plus(step, length, direction);
      residual = plus(residual, -length, bent);
      double[] next = scaled(residual, diagonal);
      double nextSize = dot(residual, next);
      direction = plus(next, nextSize / size, direction);
      size = nextSize;
    }
    return step;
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

  private double[] scaled(double[] values, double[] diagonal) {
    double[] result = new double[values.length];
    Arrays.setAll(result, j -> values[j] / (diagonal[j] + penalty));
    return result;
  }

  private static double[] plus(double[] base, double factor, double[] step) {
    double[] result = new double[base.length];
    Arrays.setAll(result, j -> base[j] + factor * step[j]);
    return result;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }
}
