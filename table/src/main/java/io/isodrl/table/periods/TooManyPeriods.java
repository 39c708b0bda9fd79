package io.isodrl.table.periods;

/**
 * The refusal of periods that are too short, with a length that a program can put in its own terms.
 */
public final class TooManyPeriods extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A sentence on how many there are. */
  public final String problem;

  /** A length that would do, such as "month" or a number of rows. */
  public final String every;

  public TooManyPeriods(String problem, String every) {
    super(
        problem
            + " A period every "
            + every
            + (every.matches("\\d+") ? " rows" : "")
            + " would do");
    this.problem = problem;
    this.every = every;
  }
}
