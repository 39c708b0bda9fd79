package io.isodrl.conformal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A ratio of Gaussian kernel density estimates with one bandwidth, summed in logarithms. */
final class KernelRatio implements DensityRatio {
  /** Terms this far below the largest do not change a sum. */
  private static final double LOG_NEGLIGIBLE = -45;

  /** The rows of each side that cross-validation leaves out, one at a time. */
  private static final int PROBES = 200;

  /** Bandwidths are tried from the spread of the rows downwards, in half octaves. */
  private static final int BANDWIDTHS = 20;

  private static final int MANY_COPIES = 8;

  private final double[][] source;
  private final double[][] target;
  private final double bandwidth;

  KernelRatio(double[][] source, double[][] target, double bandwidth) {
    Checks.requireSides(source, target);
    if (!(bandwidth > 0 && Double.isFinite(bandwidth))) {
      throw new IllegalArgumentException(
          "bandwidth is " + bandwidth + "; it must be positive and finite");
    }
    this.source = source;
    this.target = target;
    this.bandwidth = bandwidth;
  }

  @Override
  public double logRatio(double[] row) {
    Checks.requireRow("row", row, source[0].length);
    return Checks.inRange(
        logMeanKernel(squaredDistances(target, row), bandwidth)
            - logMeanKernel(squaredDistances(source, row), bandwidth));
  }

  /** Each probe's distances are found twice, so that only one probe's are held at a time. */
  static double crossValidate(double[][] source, double[][] target) {
    int columns = Checks.requireSides(source, target);
    double meanSquare =
        Stream.of(source, target)
            .flatMap(KernelRatio::distancesOfProbes)
            .flatMapToDouble(Arrays::stream)
            .average()
            .orElse(0);
    double[] bandwidths =
        DoubleStream.iterate(
                meanSquare == 0 ? 1 : Checks.inRange(Math.sqrt(meanSquare / columns)),
                wider -> wider * Math.sqrt(0.5))
            .limit(BANDWIDTHS)
            .toArray();
    double[] likelihoods = new double[BANDWIDTHS];
    Stream.of(source, target)
        .flatMap(KernelRatio::distancesOfProbes)
        .forEach(
            distances ->
                Arrays.setAll(
                    likelihoods,
                    k ->
                        likelihoods[k]
                            + (logMeanKernel(distances, bandwidths[k])
                                - columns * Math.log(bandwidths[k]))));
    int best = 0;
    for (int k = 1; k < BANDWIDTHS; k++) {
      best = likelihoods[k] > likelihoods[best] ? k : best;
    }
    return bandwidths[best];
  }

  private static Stream<double[]> distancesOfProbes(double[][] rows) {
    int count = Math.min(PROBES, rows.length);
    return IntStream.range(0, count)
        .mapToObj(k -> distancesToOthers(rows, (int) ((long) k * rows.length / count)))
        .filter(distances -> distances.length > 0);
  }

  /**
   * A few copies of a row are left out with it, or they would drive the bandwidth to zero. Many
   * copies mean discrete data, for which a bandwidth near zero is right.
   */
  private static double[] distancesToOthers(double[][] rows, int probe) {
    double[] squares = squaredDistances(rows, rows[probe]);
    if (Arrays.stream(squares).filter(square -> square == 0).count() < MANY_COPIES) {
      return Arrays.stream(squares).filter(square -> square > 0).toArray();
    }
    squares[probe] = squares[0];
    return Arrays.copyOfRange(squares, 1, squares.length);
  }

  private static double[] squaredDistances(double[][] rows, double[] point) {
    double[] squares = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double square = 0;
      for (int c = 0; c < point.length; c++) {
        square += (rows[i][c] - point[c]) * (rows[i][c] - point[c]);
      }
      squares[i] = square;
    }
    return squares;
  }

  private static double logMeanKernel(double[] squares, double bandwidth) {
    double nearest = Arrays.stream(squares).min().orElseThrow();
    double rate = -0.5 / bandwidth / bandwidth;
    double sum = 0;
    for (double square : squares) {
      double log = rate * (square - nearest);
      sum += log > LOG_NEGLIGIBLE ? Math.exp(log) : 0;
    }
    return rate * nearest + Math.log(sum / squares.length);
  }
}
