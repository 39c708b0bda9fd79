package io.isodrl.engine.partial.columns;

import io.isodrl.engine.data.Workers;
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
import io.isodrl.solver.Order;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Projects onto a componentwise order of two or more columns. Immutable. */
public final class ColumnsPlan implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  private final RankedRows rows;
  private final Function<int[], Split> splits;

  public ColumnsPlan(Order.Componentwise order, Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    rows = new RankedRows(order);
    if (rows.columns == 2) {
      splits = nodes -> new StaircaseSplit(rows.ranks[1], rows.distinct(1), nodes);
    } else {
      PackedRanks packed = new PackedRanks(rows.ranks, rows.nodeCount, rows::distinct);
      splits = nodes -> new DominanceSplit(packed, nodes.length);
    }
  }

  @Override
  public Fit project(Points points) {
    MeanPartition partition = new MeanPartition(points, rows.nodeOf, rows.nodeCount, false);
    Levels levels = partition.run(splits.apply(partition.nodes()));
    int[] levelOfNode = partition.levelOfNode(levels);
    LazyEnvelope envelope = new LazyEnvelope(rows, levelOfNode);
    return new PooledFit(kernels, workers)
        .of(
            points,
            levels,
            new NodePlacement(
                rows.nodeOf,
                levelOfNode,
                node -> envelope.get().levelAtNode(node),
                row -> envelope.get().levelAtRow(row)));
  }

  /**
   * Most fits are never asked about a new row. Two threads may both build it, which is harmless.
   */
  private static final class LazyEnvelope {
    private final RankedRows rows;
    private final int[] levelOfNode;
    private volatile @Nullable LowerEnvelope envelope;

    LazyEnvelope(RankedRows rows, int[] levelOfNode) {
      this.rows = rows;
      this.levelOfNode = levelOfNode;
    }

    LowerEnvelope get() {
      LowerEnvelope built = envelope;
      if (built == null) {
        built = new LowerEnvelope(rows, levelOfNode);
        envelope = built;
      }
      return built;
    }
  }
}
