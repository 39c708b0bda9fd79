package io.isodrl.conformal;

import java.util.Arrays;
import java.util.List;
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

  /** A row's copies are left out with it; otherwise they would drive the bandwidth to zero. */
  static double crossValidate(double[][] source, double[][] target) {
    int columns = Checks.requireSides(source, target);
    List<double[]> probes =
        Stream.of(source, target)
            .flatMap(KernelRatio::distancesOfProbes)
            .filter(distances -> distances.length > 0)
            .toList();
    double meanSquare = probes.stream().flatMapToDouble(Arrays::stream).average().orElse(columns);
    double bandwidth = Checks.inRange(Math.sqrt(meanSquare / columns));
    double best = bandwidth;
    double bestLikelihood = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < BANDWIDTHS; step++, bandwidth *= Math.sqrt(0.5)) {
      double likelihood = 0;
      for (double[] distances : probes) {
        likelihood += logMeanKernel(distances, bandwidth) - columns * Math.log(bandwidth);
      }
      if (likelihood > bestLikelihood) {
        bestLikelihood = likelihood;
        best = bandwidth;
      }
    }
    return best;
  }

  private static Stream<double[]> distancesOfProbes(double[][] rows) {
    int count = Math.min(PROBES, rows.length);
    return IntStream.range(0, count)
        .mapToObj(k -> squaredDistances(rows, rows[(int) ((long) k * rows.length / count)]))
        .map(distances -> Arrays.stream(distances).filter(square -> square > 0).toArray());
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
