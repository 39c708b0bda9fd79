package io.isodrl.engine;

import io.isodrl.engine.groups.GroupedScores;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.UnorderedPlan;
import io.isodrl.engine.partial.columns.ColumnsPlan;
import io.isodrl.engine.partial.graph.GraphPlan;
import io.isodrl.engine.total.IndexPlan;
import io.isodrl.engine.total.PreparedScores;
import io.isodrl.engine.total.PreparedWalk;
import io.isodrl.engine.total.ScorePlan;
import io.isodrl.solver.Order;
import io.isodrl.solver.SolverException;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The one place where an order meets its plan. The plans for total orders are kept for reuse. */
final class Planner {
  private final Kernels kernels;
  private final Workers workers;
  private @Nullable UnorderedPlan unordered;
  private @Nullable IndexPlan byIndex;
  private @Nullable ScorePlan byScore;
  private @Nullable PreparedWalk byPreparedScore;

  Planner(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
  }

  /** Returns the plan for an order, which holds until the next call. */
  Plan plan(Order order) {
    if (order instanceof Order.None) {
      return unordered();
    }
    if (order instanceof Order.ByIndex index) {
      return byIndex(index.isDescending());
    }
    if (order instanceof Order.ByScore score) {
      return byScore(score.scores(), score.isDescending());
    }
    if (order instanceof Order.Componentwise rows) {
      return rows.rows()[0].length == 1
          ? byScore(firstColumn(rows), rows.isDescending(0))
          : new ColumnsPlan(rows, null, kernels, workers);
    }
    if (order instanceof Order.Edges edges) {
      return new GraphPlan(edges, kernels, workers);
    }
    if (order instanceof Order.Within within) {
      return within(within.order(), within.groups());
    }
    throw new SolverException("this engine does not know the order " + order);
  }

  /** Returns the plan for a prepared order, in buffers that are kept if it is a total one. */
  Plan plan(Order order, Plan prepared) {
    if (prepared instanceof PreparedScores scores) {
      byPreparedScore =
          byPreparedScore == null ? new PreparedWalk(scores, kernels, workers) : byPreparedScore;
      return byPreparedScore.along(scores);
    }
    return order instanceof Order.None || order instanceof Order.ByIndex ? plan(order) : prepared;
  }

  private Plan within(Order order, int[] groups) {
    if (order instanceof Order.ByScore score) {
      return groupedScores(score.scores(), score.isDescending(), groups);
    }
    if (order instanceof Order.Componentwise rows) {
      return rows.rows()[0].length == 1
          ? groupedScores(firstColumn(rows), rows.isDescending(0), groups)
          : new ColumnsPlan(rows, groups, kernels, workers);
    }
    return unordered();
  }

  private Plan groupedScores(double[] scores, boolean descending, int[] groups) {
    return new GroupedScores(scores, descending ? -1 : 1, groups, kernels, workers);
  }

  private static double[] firstColumn(Order.Componentwise order) {
    return Arrays.stream(order.rows()).mapToDouble(row -> row[0]).toArray();
  }

  private Plan unordered() {
    unordered = unordered == null ? new UnorderedPlan() : unordered;
    return unordered;
  }

  private Plan byIndex(boolean descending) {
    byIndex = byIndex == null ? new IndexPlan(kernels, workers) : byIndex;
    return byIndex.towards(descending);
  }

  Plan byScore(double[] scores, boolean descending) {
    byScore = byScore == null ? new ScorePlan(kernels, workers) : byScore;
    return byScore.along(scores, descending ? -1 : 1);
  }
}
