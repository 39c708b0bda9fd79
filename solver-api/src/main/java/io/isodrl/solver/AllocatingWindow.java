package io.isodrl.solver;

import io.isodrl.samples.RecentRows;

/** The window of a backend that has none of its own: each bound is solved afresh. */
final class AllocatingWindow extends RecentRows implements Window {
  private final Solver solver;

  AllocatingWindow(Solver solver, int capacity, boolean descending) {
    super(capacity, descending);
    this.solver = solver;
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    requireMass();
    double[] risks = inOrder(risks());
    Sample sample = hasMasses() ? Sample.of(risks, inOrder(masses())) : Sample.of(risks);
    return solver.worstCase(sample, Order.byScore(inOrder(keys())), set).risk();
  }

  private double[] inOrder(double[] column) {
    return copyInOrder(column, new double[size()]);
  }
}
