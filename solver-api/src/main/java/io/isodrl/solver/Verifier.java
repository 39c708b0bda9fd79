package io.isodrl.solver;

import java.util.List;

/**
 * Checks any backend's answer against the optimality conditions, without calling a solver.
 *
 * <p>It is written to be plainly right rather than fast. Total orders take O(n log n), within
 * groups too. Other orders take a maximum flow, and a componentwise order may have at most 5,000
 * rows, or groups with as many pairs, because every pair is compared. A worst case whose own dual
 * variables do not certify it takes thousands of passes over the levels. A tolerance is a share of
 * the range of the risks; their rounding is allowed too.
 */
public final class Verifier {
  private Verifier() {}

  /**
   * Returns what is wrong with a projection, or an empty list if it is the isotonic regression.
   *
   * @throws IllegalArgumentException if the tolerance is not positive or the order is too large
   */
  public static List<String> check(Projection projection, double tolerance) {
    return new ProjectionCheck(projection, new UnitRisks(projection.sample(), tolerance)).faults();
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
    UnitRisks unit = new UnitRisks(projection.sample(), tolerance);
    ProjectionCheck witness = new ProjectionCheck(projection, unit);
    List<String> faults = witness.faults();
    return faults.isEmpty()
        ? new WorstCaseCheck(unit, set, worstCase).faults(witness.relation(), projection.levels())
        : faults;
  }
}
