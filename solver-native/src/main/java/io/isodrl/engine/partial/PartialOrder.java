package io.isodrl.engine.partial;

import io.isodrl.engine.points.Points;
import io.isodrl.engine.total.PoolAdjacentViolators;

/** A preorder on points, prepared as a partial order on nodes. Immutable. */
public interface PartialOrder {
  /** Builds the levels, and returns which of them each point is in. */
  Partition project(Points points, PoolAdjacentViolators levels);
}
