package io.isodrl.engine.levels;

import io.isodrl.engine.points.Points;

/** A way to project onto one order. */
@FunctionalInterface
public interface Plan {
  /** Returns the fit, which may hold only until this plan is used again. */
  Fit project(Points points);

  /** The same, but the fit may leave its levels to be found when they are asked for. */
  default Fit projectLazily(Points points) {
    return project(points);
  }

  /**
   * Does the work that depends on the order alone, and returns a plan that threads can share and
   * whose fits last. A plan that keeps no buffers between projections is one already.
   */
  default Plan prepare() {
    return this;
  }
}
