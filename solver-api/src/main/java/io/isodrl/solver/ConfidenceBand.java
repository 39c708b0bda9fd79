package io.isodrl.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An upper band for G(m), the expected risk that the top fraction m of the scores carries.
 *
 * <p>For k on a geometric grid, the true mass above the (k + 1)-th score is Beta(k + 1, n − k), so
 * it lies in some [l, h], and the mean risk there is at most the Chernoff bound u. As G rises no
 * faster than m, G(m) ≤ max(hu, m − l(1 − u)). The band is the least of these: a staircase whose
 * pieces have slope 1 or 0. The error probability is shared equally among all the bounds.
 */
final class ConfidenceBand {
  /** Ties are broken at random, but in the same way on each run. */
  private static final long TIE_SEED = 0x1503d21L;

  private static final int BISECTIONS = 60;

  /** The bound G(m) ≤ max(level, m − lag). */
  private record Hinge(double level, double lag) {}

  private final int size;
  private final List<Hinge> hinges = new ArrayList<>();

  /** Takes risks in [0, 1]. */
  ConfidenceBand(double[] risks, double[] scores, double error) {
    size = risks.length;
    double ratio = 1 + 1 / Math.cbrt(size);
    int[] grid =
        IntStream.iterate(1, k -> k < size, k -> (int) Math.min(size, Math.ceil(k * ratio)))
            .toArray();
    double logError = Math.log(error / (3 * grid.length + 1));
    double[] sorted = highestScoreFirst(risks, scores);
    double sum = 0;
    double logChoose = 0;
    for (int k = 1, next = 0; k <= size; k++) {
      sum += sorted[k - 1];
      logChoose += Math.log((size - k + 1.0) / k);
      if (k == size) {
        double mean = meanBound(sum / k, -logError / k);
        hinges.add(new Hinge(mean, 1 - mean));
      } else if (next < grid.length && grid[next] == k) {
        next++;
        double mean = meanBound(sum / k, -logError / k);
        double logChooseNext = logChoose + Math.log((size - k) / (k + 1.0));
        double least = rareChance(k + 1, logChooseNext, logError);
        double most = 1 - rareChance(size - k, logChoose, logError);
        hinges.add(new Hinge(most * mean, least * (1 - mean)));
      }
    }
    hinges.sort(Comparator.comparingDouble(Hinge::level));
  }

  /** Returns the band's slopes between its outer corners, with their widths as masses. */
  Sample slices(double low, double high) {
    DoubleStream.Builder slopes = DoubleStream.builder();
    DoubleStream.Builder widths = DoubleStream.builder();
    double level = 0;
    double lag = 0;
    double pendingLag = 0;
    for (Hinge hinge : hinges) {
      double nextLevel = Math.min(hinge.level, 1 - pendingLag);
      double width = (nextLevel - level) + (pendingLag - lag);
      if (width > 0) {
        slopes.add(low + (high - low) * Math.max(0, (nextLevel - level) / width));
        widths.add(width);
      }
      level = nextLevel;
      lag = pendingLag;
      pendingLag = Math.max(lag, Math.min(hinge.lag, 1 - level));
    }
    slopes.add(low);
    widths.add(Math.max(0, 1 - level - lag));
    return Sample.of(slopes.build().toArray(), widths.build().toArray());
  }

  private static double[] highestScoreFirst(double[] risks, double[] scores) {
    double[] ascending = scores.clone();
    Arrays.sort(ascending);
    double[] sorted = new double[risks.length];
    int[] tiesSeen = new int[risks.length];
    SplittableRandom random = new SplittableRandom(TIE_SEED);
    for (int i = 0; i < risks.length; i++) {
      // Equal keys take the same path through the search, so they meet at one place.
      int meeting = Arrays.binarySearch(ascending, scores[i]);
      int first = risks.length - countAtMost(ascending, scores[i], meeting);
      int seen = tiesSeen[meeting]++;
      int place = first + random.nextInt(seen + 1);
      sorted[first + seen] = sorted[place];
      sorted[place] = risks[i];
    }
    return sorted;
  }

  private static int countAtMost(double[] ascending, double score, int found) {
    int low = found + 1;
    int high = low < ascending.length && ascending[low] == score ? ascending.length : low;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] <= score) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the largest mean u with KL(Bernoulli(mean) ‖ Bernoulli(u)) ≤ {@code radius}. */
  private static double meanBound(double mean, double radius) {
    DoubleBinaryOperator term = (p, q) -> p <= 0 ? 0 : p * Math.log(p / q);
    return edge(
        1,
        Math.min(1, mean),
        u -> term.applyAsDouble(mean, u) + term.applyAsDouble(1 - mean, 1 - u) > radius);
  }

  /**
   * Returns a chance p so small that P(Binomial(n, p) ≥ count) is below the error. The tail's terms
   * fall at least as fast as its first two, so a geometric series bounds it.
   */
  private double rareChance(int count, double logChoose, double logError) {
    return edge(
        0,
        (double) count / size,
        p -> {
          double decay = (size - count) / (count + 1.0) * p / (1 - p);
          double logFirst = logChoose + count * Math.log(p) + (size - count) * Math.log1p(-p);
          return logFirst - Math.log1p(-decay) <= logError;
        });
  }

  /** Bisects, and returns the point nearest to {@code unsafe} that is known to be safe. */
  private static double edge(double safe, double unsafe, DoublePredicate isSafe) {
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (safe + unsafe) / 2;
      if (isSafe.test(middle)) {
        safe = middle;
      } else {
        unsafe = middle;
      }
    }
    return safe;
  }
}
