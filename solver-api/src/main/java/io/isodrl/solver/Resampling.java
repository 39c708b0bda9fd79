package io.isodrl.solver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/**
 * The Bayesian bootstrap of a worst case (Rubin, 1981).
 *
 * <p>A draw multiplies each mass by an independent Exp(1) number. One extra point of the highest
 * risk stands above all others, for what the sample happens to lack; without it, a sample with no
 * bad row would prove that there is none. Nothing pools with that point, so it joins the levels
 * after the projection. Its mass is Σp², that of the point on which a unit of mass would fall.
 */
final class Resampling {
  private static final int MIN_DRAWS = 199;

  /** The draws that lie above the bound, at least, so that it does not rest on the largest. */
  private static final int TAIL_DRAWS = 10;

  private final Solver solver;
  private final double[] risks;
  private final double[] shares;
  private final double extraShare;
  private final double highest;
  private final PreparedOrder prepared;
  private final boolean isOrdered;

  Resampling(Solver solver, Sample sample, Order order, double highest) {
    this.solver = solver;
    this.highest = highest;
    risks = sample.risks();
    shares = sample.probabilities();
    extraShare = Arrays.stream(shares).map(share -> share * share).sum();
    prepared = solver.prepare(order);
    isOrdered = !(order instanceof Order.None);
  }

  /** Returns for each set the ⌈(B + 1)·confidence⌉-th smallest of B draws. */
  double[] bounds(List<UncertaintySet> sets, double confidence, long seed) {
    int draws = Math.max(MIN_DRAWS, (int) Math.round(TAIL_DRAWS / (1 - confidence)) - 1);
    double[][] worst = new double[sets.size()][draws];
    SplittableRandom random = new SplittableRandom(seed);
    for (int draw = 0; draw < draws; draw++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the resampling was interrupted");
      }
      Projection levels = solver.project(draw(random), Order.none());
      for (int s = 0; s < sets.size(); s++) {
        worst[s][draw] = solver.worstCase(levels, sets.get(s)).risk();
      }
    }
    // The product may be a rounding above the whole number that was meant.
    int rank = Math.max(1, (int) Math.ceil((draws + 1) * confidence - 1e-9));
    return Arrays.stream(worst)
        .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[rank - 1])
        .toArray();
  }

  private Sample draw(SplittableRandom random) {
    double[] masses = new double[shares.length];
    double total = 0;
    for (int i = 0; i < masses.length; i++) {
      masses[i] = shares[i] * exponential(random);
      total += masses[i];
    }
    Sample drawn = Sample.of(risks, masses);
    Sample levels = isOrdered ? prepared.project(drawn).levels() : drawn;
    int size = levels.size();
    double[] allRisks = Arrays.copyOf(levels.risks(), size + 1);
    double[] allMasses = Arrays.copyOf(levels.probabilities(), size + 1);
    allRisks[size] = highest;
    allMasses[size] = extraShare * exponential(random) / total;
    return Sample.of(allRisks, allMasses);
  }

  /** The uniform number is kept off 0 and 1, so that the result is positive and finite. */
  private static double exponential(SplittableRandom random) {
    return -Math.log(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
  }
}
