package io.isodrl.engine.levels;

import io.isodrl.engine.points.Points;

/** With no order there is nothing to pool. */
public final class UnorderedPlan implements Plan {
  private final UnpooledFit fit = new UnpooledFit();

  public UnorderedPlan() {}

  @Override
  public Fit project(Points points) {
    return fit.ofRisks(points);
  }

  @Override
  public Plan prepare() {
    return points -> new UnpooledFit().ofRisks(points);
  }
}
