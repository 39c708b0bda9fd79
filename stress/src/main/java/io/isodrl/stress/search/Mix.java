package io.isodrl.stress.search;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A mean of shifts. The set and the order are convex, so they hold it too. */
record Mix(List<Share> shares) {
  /** The shares are positive, and sum to 1. */
  record Share(Candidate candidate, double share) {}

  double mean(ToDoubleFunction<Candidate> figure) {
    double sum = 0;
    for (Share share : shares) {
      sum += share.share * figure.applyAsDouble(share.candidate);
    }
    return sum;
  }

  /** Returns by how much it misses the facts, in all. */
  double miss(double[] halfWidths) {
    double sum = 0;
    for (int j = 0; j < halfWidths.length; j++) {
      int fact = j;
      sum += Math.max(0, Math.abs(mean(candidate -> candidate.facts[fact])) - halfWidths[j]);
    }
    return sum;
  }
}
