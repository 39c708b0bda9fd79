package io.isodrl.solver;

/** An order that {@link Solver#prepare} has sorted or indexed once. It is safe to share. */
public interface PreparedOrder {
  /**
   * Returns the isotonic regression of a sample's risks.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   */
  Projection project(Sample sample);

  /**
   * Returns the same as {@link Solver#projectLazily} does, which is the faster way to a worst case.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @since 0.4.0
   */
  default Projection projectLazily(Sample sample) {
    return project(sample);
  }
}
