package io.isodrl.ortools;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A sample summed over the groups of its order, with its risks mapped onto [0, 1]. */
public final class GroupedProblem {
  /** Solvers need over a kilobyte for each constraint. */
  private static final int MAX_EDGES = 3_000_000;

  final CoverGraph graph;
  final double[] shares;
  final double[] risks;
  private final Sample sample;

  /** Keeps the range of huge risks finite. */
  private final double shrink;

  private final double range;

  public GroupedProblem(Sample sample, Order order) {
    this.sample = sample;
    graph = new CoverGraph(order, sample.size(), MAX_EDGES);
    shrink = Double.isFinite(sample.maxRisk() - sample.minRisk()) ? 1 : 0.5;
    range = sample.maxRisk() * shrink - sample.minRisk() * shrink;
    shares = new double[graph.groups()];
    risks = new double[graph.groups()];
    double[] p = sample.probabilities();
    for (int i = 0; i < p.length; i++) {
      shares[graph.groupOf(i)] += p[i];
      if (p[i] > 0 && range > 0) {
        risks[graph.groupOf(i)] +=
            p[i] * ((sample.risks()[i] * shrink - sample.minRisk() * shrink) / range);
      }
    }
    Arrays.setAll(risks, g -> shares[g] > 0 ? risks[g] / shares[g] : 0);
  }

  /** Maps a risk back from [0, 1]. */
  public double toRisk(double unit) {
    return Math.min(
        sample.maxRisk(), (sample.minRisk() * shrink + Math.max(0, unit) * range) / shrink);
  }

  double toDifference(double unit) {
    return range == 0 ? 0 : unit * range / shrink;
  }

  /** Gives each point the value of its group. */
  public double[] spread(double[] perGroup) {
    double[] settled = perGroup.clone();
    graph.settleMassless(settled, shares);
    return IntStream.range(0, sample.size()).mapToDouble(i -> settled[graph.groupOf(i)]).toArray();
  }
}
