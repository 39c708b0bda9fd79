package io.isodrl.engine.partial;

import org.jspecify.annotations.Nullable;

/**
 * The nodes at a range of positions, which make up one level or several in a row. A part is
 * <em>open</em> until it has been divided in two, or found to be one level.
 */
final class Part {
  final int from;
  final int to;

  /** How many divisions in a row, down to this part, left nearly everything on its side. */
  final int lopsided;

  /** Null once the part is no longer open. */
  @Nullable Split split;

  /** The two sides, if the part was divided and they are kept. */
  @Nullable Part lower;

  @Nullable Part upper;

  private Nodes.@Nullable Totals totals;

  Part(int from, int to, int lopsided, @Nullable Split split) {
    this.from = from;
    this.to = to;
    this.lopsided = lopsided;
    this.split = to - from > 1 ? split : null;
  }

  /**
   * Sums the part once. That comes before it is divided, so the rounding does not depend on how its
   * nodes have been moved since.
   */
  Nodes.Totals totals(Nodes nodes) {
    totals = totals == null ? nodes.measure(from, to) : totals;
    return totals;
  }
}
