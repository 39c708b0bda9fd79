package io.isodrl.engine.partial;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The level of each point after a projection onto a partial order. Immutable. */
public final class Partition {
  private final int[] nodeOf;
  private final int[] levelOfNode;
  private final @Nullable RankedRows rows;
  private volatile @Nullable LowerEnvelope envelope;

  /** Takes the nodes' levels, which are -1 where a row has no mass. */
  Partition(int[] nodeOf, int[] levelOfNode, @Nullable RankedRows rows) {
    this.nodeOf = nodeOf;
    this.levelOfNode = levelOfNode;
    this.rows = rows;
  }

  /** Gives each point the value of its level. */
  public void spread(double[] perLevel, double[] out) {
    for (int i = 0; i < out.length; i++) {
      int level = levelOfNode[nodeOf[i]];
      out[i] = perLevel[level >= 0 ? level : envelope().levelAtNode(nodeOf[i])];
    }
  }

  /** Returns the level at a new row of a componentwise order. */
  public int levelAt(double[] row) {
    return envelope().levelAtRow(row);
  }

  private LowerEnvelope envelope() {
    LowerEnvelope built = envelope;
    if (built == null) {
      built = new LowerEnvelope(requireNonNull(rows), levelOfNode);
      envelope = built;
    }
    return built;
  }
}
