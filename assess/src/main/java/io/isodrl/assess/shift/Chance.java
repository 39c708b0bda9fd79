package io.isodrl.assess.shift;

/** Tells what two samples of one distribution would rarely show, so that warnings stay rare. */
final class Chance {
  /** For each check of each column, so that a wide table still raises no false alarm. */
  private static final double RARE = 1e-4;

  private Chance() {}

  /**
   * Returns whether too many target rows lie beyond every source row. With no shift, each row from
   * the end is the target's with a chance of that table's share of the rows.
   */
  static boolean isTooManyBeyond(int beyond, int sources, int targets) {
    return beyond == targets || Math.pow(targets / ((double) sources + targets), beyond) < RARE;
  }
}
