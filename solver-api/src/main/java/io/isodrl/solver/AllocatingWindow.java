package io.isodrl.solver;

import io.isodrl.shared.RecentRows;

/** The window of a backend that has none of its own: each bound is solved afresh. */
final class AllocatingWindow implements Window {
  private final Solver solver;
  private final RecentRows rows;

  AllocatingWindow(Solver solver, int capacity, boolean descending) {
    this.solver = solver;
    rows = new RecentRows(capacity, descending);
  }

  @Override
  public void add(double risk, double score, double mass) {
    rows.add(risk, score, mass);
  }

  @Override
  public void removeOldest(int count) {
    rows.removeOldest(count);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    rows.requireMass();
    double[] risks = inOrder(rows.risks());
    Sample sample = rows.hasMasses() ? Sample.of(risks, inOrder(rows.masses())) : Sample.of(risks);
    return solver.worstCase(sample, Order.byScore(inOrder(rows.keys())), set).risk();
  }

  private double[] inOrder(double[] column) {
    return rows.copyInOrder(column, new double[rows.size()]);
  }
}
