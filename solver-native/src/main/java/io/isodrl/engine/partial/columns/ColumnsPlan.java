package io.isodrl.engine.partial.columns;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.NodePlacement;
import io.isodrl.engine.levels.Placement;
import io.isodrl.engine.partial.Nodes;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.SplitPlan;
import io.isodrl.engine.partial.dominance.DominanceSplit;
import io.isodrl.engine.partial.dominance.PackedRanks;
import io.isodrl.engine.partial.staircase.StaircaseSplit;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.Order;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Projects onto a componentwise order of two or more columns, within groups or not. Immutable. */
public final class ColumnsPlan extends SplitPlan {
  private final Kernels kernels;
  private final RankedRows rows;
  private final int[] nodeOf;
  private final Function<int[], Split> splits;

  /** Gives plain columns that have the same order. */
  private final Supplier<Order.Componentwise> columns;

  /** Takes groups that are numbered from 0 with no gap, if there are any. */
  public ColumnsPlan(
      Order.Componentwise order, int @Nullable [] groups, Kernels kernels, Workers workers) {
    super(kernels, workers);
    this.kernels = kernels;
    DistinctRows.Merged distinct = DistinctRows.merge(order.rows(), groups);
    if (distinct == null) {
      rows = new RankedRows(order.rows(), order::isDescending, groups, kernels, workers);
      nodeOf = rows.nodeOf;
    } else {
      rows = new RankedRows(distinct.rows, order::isDescending, distinct.groups, kernels, workers);
      nodeOf = distinct.numberOf;
      Arrays.setAll(nodeOf, point -> rows.nodeOf[nodeOf[point]]);
    }
    columns = groups == null ? () -> order : this::ranksAsColumns;
    if (rows.columns == 2) {
      splits = nodes -> new StaircaseSplit(rows.ranks[1], rows.distinct(1), nodes);
    } else {
      PackedRanks packed = new PackedRanks(rows.ranks, rows.nodeCount, rows::distinct);
      splits = nodes -> new DominanceSplit(packed, kernels);
    }
  }

  @Override
  protected Nodes merge(Points points) {
    return new Nodes(points, nodeOf, rows.nodeCount, false);
  }

  @Override
  protected Split split(int[] nodes) {
    return splits.apply(nodes);
  }

  @Override
  protected Placement place(int[] levelOfNode) {
    LazyEnvelope envelope = new LazyEnvelope(kernels, columns, nodeOf, levelOfNode);
    return new NodePlacement(nodeOf, levelOfNode, envelope::levelOfPoint, envelope::levelOfRow);
  }

  private Order.Componentwise ranksAsColumns() {
    double[][] ranked = new double[nodeOf.length][rows.columns];
    for (int c = 0; c < rows.columns; c++) {
      for (int point = 0; point < nodeOf.length; point++) {
        ranked[point][c] = rows.ranks[c][nodeOf[point]];
      }
    }
    return (Order.Componentwise) Order.componentwise(ranked);
  }
}
