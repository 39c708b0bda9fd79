package io.isodrl.assess.balance;

/**
 * What balancing adds to the target's mean expected loss, and the error of their sum.
 *
 * @param weights the γ of {@link Balance}, which sum to about 1. A few may be negative.
 * @param correction Σγ(r − f)
 * @param source the error from the source's noise, as the weights pass it on
 * @param evenVariance the variance that this noise would give under equal weights
 * @param target the error from the target's features and outcomes, which are one draw of many
 */
record BalancedEstimate(
    double[] weights, double correction, Moments source, double evenVariance, Moments target) {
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
