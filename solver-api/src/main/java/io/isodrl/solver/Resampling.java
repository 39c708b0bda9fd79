package io.isodrl.solver;

import io.isodrl.samples.BayesianBootstrap;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The {@link BayesianBootstrap} of a worst case.
 *
 * <p>A draw multiplies each mass by an independent Exp(1) number. One extra point of the highest
 * risk stands above all others, for what the sample happens to lack; without it, a sample with no
 * bad row would prove that there is none. Nothing pools with that point, so it joins the levels
 * after the projection. Its mass is Σp², that of the point on which a unit of mass would fall.
 *
 * <p>An order by several columns is projected onto once, and the draws use its {@link FittedOrder}.
 */
final class Resampling {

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
    prepared = solver.prepare(FittedOrder.of(solver, sample, order));
    isOrdered = !(order instanceof Order.None);
  }

  /** Returns the bound for each set, from the same draws. */
  double[] bounds(List<UncertaintySet> sets, double confidence, long seed) {
    int draws = BayesianBootstrap.draws(confidence);
    double[][] worst = new double[sets.size()][draws];
    SplittableRandom random = new SplittableRandom(seed);
    for (int draw = 0; draw < draws; draw++) {
      Workers.checkInterrupt();
      Projection levels = solver.project(draw(random), Order.none());
      for (int s = 0; s < sets.size(); s++) {
        worst[s][draw] = solver.worstCase(levels, sets.get(s)).risk();
      }
    }
    return Arrays.stream(worst)
        .mapToDouble(all -> BayesianBootstrap.bound(all, confidence))
        .toArray();
  }

  private Sample draw(SplittableRandom random) {
    double[] masses = new double[shares.length];
    double total = 0;
    for (int i = 0; i < masses.length; i++) {
      masses[i] = shares[i] * BayesianBootstrap.mass(random);
      total += masses[i];
    }
    Sample drawn = Sample.of(risks, masses);
    Sample levels = isOrdered ? prepared.project(drawn).levels() : drawn;
    int size = levels.size();
    double[] allRisks = Arrays.copyOf(levels.risks(), size + 1);
    double[] allMasses = Arrays.copyOf(levels.probabilities(), size + 1);
    allRisks[size] = highest;
    allMasses[size] = extraShare * BayesianBootstrap.mass(random) / total;
    return Sample.of(allRisks, allMasses);
  }
}
