package io.isodrl.solver;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Checks any backend's answer against the optimality conditions, without calling a solver.
 *
 * <p>It is written to be plainly right rather than fast. Total orders take O(n log n), within
 * groups too. Other orders take a maximum flow. For {@code check}, a componentwise order may have
 * at most 5,000 rows, or groups with as many pairs, because every pair is written out; {@code
 * examine} takes any number. A worst case whose own dual variables do not certify it takes
 * thousands of passes over the levels. A tolerance is a share of the range of the risks; their
 * rounding is allowed too.
 */
public final class Verifier {
  private final UnitRisks unit;
  private final Relation relation;

  /** Prepares to check answers to one problem. */
  Verifier(Sample sample, Order given, double tolerance, boolean maySample) {
    unit = new UnitRisks(sample, tolerance);
    Order order = given instanceof Order.Within within ? within.order() : given;
    int[] groups = given instanceof Order.Within within ? within.groups() : new int[sample.size()];
    relation =
        maySample && order.columns() > 1
            ? new ColumnRelation((Order.Componentwise) order, groups)
            : new EdgeRelation(order, groups);
  }

  /**
   * Returns what is wrong with a projection, or an empty list if it is the isotonic regression.
   *
   * @throws IllegalArgumentException if the tolerance is not positive or the order is too large
   */
  public static List<String> check(Projection projection, double tolerance) {
    return new Verifier(projection.sample(), projection.order(), tolerance, false)
        .verify(projection)
        .faults();
  }

  /**
   * Returns what is wrong with a worst case, or an empty list if its weights are feasible, attain
   * its risk, and meet an upper bound from duality.
   *
   * @param projection the projection of the same problem, from any backend; it is checked too
   * @param set the set that the worst case was solved for
   * @param worstCase the answer to check
   * @param tolerance the error allowed
   * @throws IllegalArgumentException if the tolerance is not positive or the order is too large
   */
  public static List<String> check(
      Projection projection, UncertaintySet set, WorstCase worstCase, double tolerance) {
    return new Verifier(projection.sample(), projection.order(), tolerance, false)
        .verify(projection, set, worstCase, OptionalDouble.empty())
        .faults();
  }

  /**
   * As {@link #check(Projection, double)}, for a componentwise order of any size too.
   *
   * <p>Every pair of rows is still tested for a descent. Whether a level should have been split is
   * settled by a flow for as many levels as a few seconds allow, the smallest first. In the others,
   * the whole level and some thousands of random splits are tried, which can miss a small error.
   * The result says how many rows that concerns, and is the same each time.
   *
   * @throws IllegalArgumentException if the tolerance is not positive
   * @since 0.4.0
   */
  public static Verification examine(Projection projection, double tolerance) {
    return new Verifier(projection.sample(), projection.order(), tolerance, true)
        .verify(projection);
  }

  /**
   * As {@link #examine(Projection, double)}, and then checks a worst case in full.
   *
   * @throws IllegalArgumentException if the tolerance is not positive
   * @since 0.4.0
   */
  public static Verification examine(
      Projection projection, UncertaintySet set, WorstCase worstCase, double tolerance) {
    return new Verifier(projection.sample(), projection.order(), tolerance, true)
        .verify(projection, set, worstCase, OptionalDouble.empty());
  }

  private Verification verify(Projection projection) {
    return new ProjectionCheck(projection.values(), unit, relation).run();
  }

  /** An excess risk that has been certified as the optimum spares the search for a dual bound. */
  Verification verify(
      Projection projection, UncertaintySet set, WorstCase worstCase, OptionalDouble optimum) {
    Verification fit = verify(projection);
    return fit.faults().isEmpty()
        ? new Verification(
            new WorstCaseCheck(unit, set, worstCase).faults(relation, projection, optimum),
            fit.sampledRows())
        : fit;
  }

  /** Returns whether two risks, or two differences of risks, are within the tolerance. */
  boolean areClose(double one, double other) {
    return one == other || Math.abs(unit.ofDifference(one - other)) <= unit.slack();
  }
}
