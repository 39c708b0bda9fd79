package io.isodrl.engine.partial;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Placement;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.points.Points;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/** Projects onto a partial order by a {@link MeanPartition}. Immutable. */
public abstract class SplitPlan implements Plan {
  private final Kernels kernels;
  private final Workers workers;

  protected SplitPlan(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
  }

  /** Merges the points that precede each other. */
  protected abstract Nodes merge(Points points);

  /** Returns a new split for the nodes that take part, which come in increasing order. */
  protected abstract Split split(int[] nodes);

  /** Takes each node's level, or -1 if it has no mass. The array may be changed and kept. */
  protected abstract Placement place(int[] levelOfNode);

  @Override
  public final Fit project(Points points) {
    return finish(points, partition(points, false));
  }

  @Override
  public final Fit projectLazily(Points points) {
    return new LazyFit(this, points, partition(points, true));
  }

  final MeanPartition partition(Points points, boolean keepsParts) {
    Nodes nodes = merge(points);
    Split split = split(Arrays.copyOf(nodes.ids, nodes.size));
    return new MeanPartition(nodes, points.max() - points.min(), split, keepsParts, kernels);
  }

  final Fit finish(Points points, MeanPartition partition) {
    return fit(points, partition, partition.finish(workers));
  }

  /** Returns a fit that does not refer to the partition. */
  final PooledFit fit(Points points, MeanPartition partition, Levels levels) {
    return new PooledFit(kernels, workers)
        .of(points, levels, place(partition.nodes.levelOfNode(levels)));
  }
}
