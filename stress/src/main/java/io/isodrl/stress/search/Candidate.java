package io.isodrl.stress.search;

import java.util.function.Supplier;

/**
 * What is kept of one solve: the worst shift for x − θ·g, which need not meet the facts. Its
 * weights are not kept, since the few that are wanted can be solved for again.
 */
final class Candidate {
  /** Gives x again. */
  final Supplier<Payoff> payoff;

  final double[] multipliers;

  /** The bound on the objective that this solve proves. */
  final double bound;

  /** Under this shift, the mean of each of the payoff's columns. */
  final double[] means;

  /** Under this shift, the mean of each g. */
  final double[] facts;

  Candidate(
      Supplier<Payoff> payoff, double[] multipliers, double bound, double[] means, double[] facts) {
    this.payoff = payoff;
    this.multipliers = multipliers;
    this.bound = bound;
    this.means = means;
    this.facts = facts;
  }
}
