package io.isodrl.engine.levels;

import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/** Levels of a partial order, which are listed for each node of equivalent points. Immutable. */
public final class NodePlacement implements Placement {
  private final int[] nodeOf;
  private final int[] levelOfNode;
  private final IntUnaryOperator ofMassless;
  private final ToIntFunction<double[]> ofNewPoint;

  /**
   * Takes each point's node and each node's level.
   *
   * @param ofMassless gives the level of a point whose node is listed with -1
   * @param ofNewPoint gives that of a new point
   */
  public NodePlacement(
      int[] nodeOf,
      int[] levelOfNode,
      IntUnaryOperator ofMassless,
      ToIntFunction<double[]> ofNewPoint) {
    this.nodeOf = nodeOf;
    this.levelOfNode = levelOfNode;
    this.ofMassless = ofMassless;
    this.ofNewPoint = ofNewPoint;
  }

  @Override
  public void spread(Levels levels, double[] perLevel, double[] out, OutputScratch scratch) {
    for (int i = 0; i < nodeOf.length; i++) {
      int level = levelOfNode[nodeOf[i]];
      out[i] = perLevel[level >= 0 ? level : ofMassless.applyAsInt(i)];
    }
  }

  @Override
  public int levelAt(Levels levels, double[] point) {
    return ofNewPoint.applyAsInt(point);
  }
}
