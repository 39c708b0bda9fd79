package io.isodrl.assess.balance;

/**
 * What balancing adds to the target's mean expected loss, and the error of their sum. Immutable.
 */
final class BalancedEstimate {
  /** The γ of {@link Balance}, which sum to about 1. A few may be negative. Not to be changed. */
  final double[] weights;

  /** Σγ(r − f). */
  final double correction;

  /** The error from the source's noise, as the weights pass it on. */
  final Moments source;

  /** The variance that the source's noise would give under equal weights. */
  private final double evenVariance;

  /** The error from the target's features and its outcomes, which are one draw of many possible. */
  private final Moments target;

  BalancedEstimate(
      double[] weights, double correction, Moments source, double evenVariance, Moments target) {
    this.weights = weights;
    this.correction = correction;
    this.source = source;
    this.evenVariance = evenVariance;
    this.target = target;
  }

  double variance() {
    return source.variance() + target.variance();
  }

  /** Returns the margin above the estimate if {@code side} is 1, and below it if that is −1. */
  double margin(Margin margin, int side) {
    return margin.above(variance(), new Moments(variance(), source.third()).skewness(side))
        + margin.forSkewedDraw(variance(), side * target.third());
  }

  /** Returns the part of that margin which an estimate needs if it uses no weights. */
  double shareWithoutWeights() {
    double even = evenVariance + target.variance();
    return even < variance() ? Math.sqrt(even / variance()) : 1;
  }
}
