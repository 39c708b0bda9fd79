package io.isodrl.engine.partial.columns;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.NodePlacement;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.partial.MeanPartition;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.dominance.DominanceSplit;
import io.isodrl.engine.partial.dominance.PackedRanks;
import io.isodrl.engine.partial.staircase.StaircaseSplit;
import io.isodrl.engine.points.Points;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.shared.Workers;
import io.isodrl.solver.Order;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Projects onto a componentwise order of two or more columns. Immutable. */
public final class ColumnsPlan implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  private final Order.Componentwise order;
  private final RankedRows rows;
  private final Function<int[], Split> splits;

  public ColumnsPlan(Order.Componentwise order, Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    rows = new RankedRows(order, kernels, workers);
    this.order = order;
    if (rows.columns == 2) {
      splits = nodes -> new StaircaseSplit(rows.ranks[1], rows.distinct(1), nodes);
    } else {
      PackedRanks packed = new PackedRanks(rows.ranks, rows.nodeCount, rows::distinct);
      splits = nodes -> new DominanceSplit(packed, kernels);
    }
  }

  @Override
  public Fit project(Points points) {
    MeanPartition partition =
        new MeanPartition(points, rows.nodeOf, rows.nodeCount, false, kernels, workers);
    Levels levels = partition.run(splits.apply(partition.nodes()));
    int[] levelOfNode = partition.levelOfNode(levels);
    LazyEnvelope envelope = new LazyEnvelope(kernels, order, rows.nodeOf, levelOfNode);
    return new PooledFit(kernels, workers)
        .of(
            points,
            levels,
            new NodePlacement(
                rows.nodeOf,
                levelOfNode,
                point -> envelope.get().applyAsInt(envelope.order.rows()[point]),
                row -> envelope.get().applyAsInt(row)));
  }

  /**
   * Most fits are never asked about a new row. Two threads may both build it, which is harmless.
   */
  private static final class LazyEnvelope {
    private final Kernels kernels;
    private final Order.Componentwise order;
    private final int[] nodeOf;
    private final int[] levelOfNode;
    private volatile @Nullable ToIntFunction<double[]> envelope;

    LazyEnvelope(Kernels kernels, Order.Componentwise order, int[] nodeOf, int[] levelOfNode) {
      this.kernels = kernels;
      this.order = order;
      this.nodeOf = nodeOf;
      this.levelOfNode = levelOfNode;
    }

    ToIntFunction<double[]> get() {
      ToIntFunction<double[]> built = envelope;
      if (built == null) {
        double[] signs = new double[order.rows()[0].length];
        Arrays.setAll(signs, c -> order.isDescending(c) ? -1 : 1);
        int[] levels = Arrays.stream(nodeOf).map(node -> levelOfNode[node]).toArray();
        built = kernels.levelSearch(new LowerEnvelope(order.rows(), signs, levels));
        envelope = built;
      }
      return built;
    }
  }
}
