package io.isodrl.solver;

import java.util.List;

/**
 * What {@link Verifier#examine} found, and how far it looked.
 *
 * @since 0.4.0
 */
public final class Verification {
  private final List<String> faults;
  private final int sampledRows;

  Verification(List<String> faults, int sampledRows) {
    this.faults = List.copyOf(faults);
    this.sampledRows = sampledRows;
  }

  /** Returns each condition that fails. A fault is certain, even if it was found by a sample. */
  public List<String> faults() {
    return faults;
  }

  /**
   * Returns how many rows lie in levels of which only a sample of the possible splits was tried. If
   * that is 0 and there is no fault, the answer is proved right.
   */
  public int sampledRows() {
    return sampledRows;
  }

  /** Returns the faults, or else whether the check was whole. */
  @Override
  public String toString() {
    if (!faults.isEmpty()) {
      return String.join("; ", faults);
    }
    return sampledRows == 0 ? "passed in full" : "passed, with " + sampledRows + " rows sampled";
  }
}
