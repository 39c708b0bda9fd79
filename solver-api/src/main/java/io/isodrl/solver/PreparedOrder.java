package io.isodrl.solver;

/** An order that {@link Solver#prepare} has sorted or indexed once. It is safe to share. */
public interface PreparedOrder {
  /**
   * Returns the isotonic regression of a sample's risks.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   */
  Projection project(Sample sample);
}
