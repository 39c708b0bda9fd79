package io.isodrl.assess.balance;

/**
 * The second and third central moments of an estimate's error.
 *
 * @param variance the second, which may be 0
 * @param third the third
 */
public record Moments(double variance, double third) {
  /** Returns those of a sum of independent errors, from one draw of each. */
  static Moments ofSum(double[] errors) {
    double squares = 0;
    double cubes = 0;
    for (double error : errors) {
      squares += error * error;
      cubes += error * error * error;
    }
    return new Moments(squares, cubes);
  }

  /** Returns the skewness of the error times {@code side}, which is 1 or −1. */
  public double skewness(int side) {
    return variance > 0 ? side * third / variance / Math.sqrt(variance) : 0;
  }
}
