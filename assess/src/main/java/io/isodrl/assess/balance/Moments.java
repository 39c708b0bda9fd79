package io.isodrl.assess.balance;

import java.util.Arrays;

/**
 * The second and third central moments of an estimate's error.
 *
 * @param variance the second, which may be 0
 * @param third the third
 */
public record Moments(double variance, double third) {
  /** Returns those of a sum of independent errors, from one draw of each. */
  static Moments ofSum(double[] errors) {
    return new Moments(
        Arrays.stream(errors).map(error -> error * error).sum(),
        Arrays.stream(errors).map(error -> error * error * error).sum());
  }

  /** Returns the skewness of the error times {@code side}, which is 1 or −1. */
  public double skewness(int side) {
    return variance > 0 ? side * third / variance / Math.sqrt(variance) : 0;
  }
}
