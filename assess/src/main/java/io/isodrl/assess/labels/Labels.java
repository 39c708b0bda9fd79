package io.isodrl.assess.labels;

import io.isodrl.assess.data.Vectors;
import io.isodrl.table.shared.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The losses of the target rows that have labels, and how those rows were chosen. Immutable. */
public final class Labels {
  /** Each row's loss, or NaN. */
  final double[] risks;

  /** For a row that was drawn to be labelled, its chance of that. It is NaN for any other. */
  final double[] chances;

  /** Where the labels of the whole target, of which these rows may be a part, came from. */
  private enum Origin {
    NONE,
    TARGET,
    DRAWN
  }

  private final Origin origin;

  private Labels(double[] risks, double[] chances, Origin origin) {
    this.risks = risks;
    this.chances = chances;
    this.origin = origin;
  }

  /** Returns the labels that came with the target, from each row's loss or NaN. */
  public static Labels inTarget(double[] risks) {
    Origin origin = Arrays.stream(risks).allMatch(Double::isNaN) ? Origin.NONE : Origin.TARGET;
    return new Labels(risks, Vectors.of(risks.length, row -> Double.NaN), origin);
  }

  /** Returns labels of which some were drawn, from each row's loss or NaN and its chance or NaN. */
  public static Labels drawn(double[] risks, double[] chances) {
    return new Labels(risks, chances, Origin.DRAWN);
  }

  /** Returns the labels of the given rows, in that order. */
  public Labels select(int[] rows) {
    return new Labels(Sorting.pick(risks, rows), Sorting.pick(chances, rows), origin);
  }

  /** Returns the rows in the order of their losses. */
  public int[] order() {
    return Sorting.order(risks);
  }

  /** Returns whether the whole target has any. */
  public boolean existAnywhere() {
    return origin != Origin.NONE;
  }

  /** Returns whether some of the whole target's were drawn with known chances. */
  public boolean wereDrawn() {
    return origin == Origin.DRAWN;
  }

  public boolean has(int row) {
    return !Double.isNaN(risks[row]);
  }

  /** Returns the rows that have a label, or those that have none. */
  public int[] rows(boolean areLabelled) {
    return IntStream.range(0, risks.length).filter(row -> has(row) == areLabelled).toArray();
  }

  /**
   * Returns whether a labelled row speaks for itself alone. Beside rows that were drawn, those that
   * came with a label do, so that nothing need be assumed of how they were chosen.
   */
  boolean standsAlone(int row) {
    return wereDrawn() && has(row) && Double.isNaN(chances[row]);
  }
}
