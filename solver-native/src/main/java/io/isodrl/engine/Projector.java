package io.isodrl.engine;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.partial.CondensedGraph;
import io.isodrl.engine.partial.PartialOrder;
import io.isodrl.engine.partial.RankedRows;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.total.IndexProjector;
import io.isodrl.engine.total.PreparedScores;
import io.isodrl.engine.total.ScoreProjector;
import io.isodrl.solver.Order;
import io.isodrl.solver.SolverException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends each kind of order to its algorithm, and keeps the algorithms' scratch memory. */
final class Projector {
  private final Kernels kernels;
  private final Workers workers;
  private final Fit fit;
  private @Nullable IndexProjector byIndex;
  private @Nullable ScoreProjector byScore;

  Projector(Kernels kernels, Workers workers, Fit fit) {
    this.kernels = kernels;
    this.workers = workers;
    this.fit = fit;
  }

  void project(Order order) {
    order.requireSize(fit.points().size());
    if (order instanceof Order.None) {
      fit.keepUnordered();
    } else if (order instanceof Order.ByIndex index) {
      projectByIndex(index.isDescending());
    } else if (order instanceof Order.ByScore score) {
      projectByScore(score.scores(), sign(score.isDescending()));
    } else if (order instanceof Order.Componentwise rows && rows.rows()[0].length == 1) {
      projectByScore(onlyColumn(rows), sign(rows.isDescending(0)));
    } else {
      project(partial(order), fit);
    }
  }

  private void projectByIndex(boolean descending) {
    if (!poolsIntoOne(fit)) {
      if (IndexProjector.isIsotonic(fit.points(), descending)) {
        fit.keepByIndex(descending);
        return;
      }
      if (byIndex == null) {
        byIndex = new IndexProjector(fit.points(), fit.levels());
      }
      byIndex.project(descending);
    }
    fit.finishByIndex(descending);
  }

  void projectByScore(double[] scores, double sign) {
    if (!poolsIntoOne(fit)) {
      if (byScore == null) {
        byScore = new ScoreProjector(kernels, workers, fit.points(), fit.levels());
      }
      byScore.project(scores, sign);
    }
    fit.finishByScore(scores, sign);
  }

  /** Makes equal risks one level. Their path lies on its hull, so no bucket could be pruned. */
  private static boolean poolsIntoOne(Fit fit) {
    Points points = fit.points();
    if (!points.isConstant()) {
      return false;
    }
    fit.levels().clear(1);
    fit.levels().push(points.totalMass(), points.totalMass() * points.min(), 0);
    return true;
  }

  /** Does the work that depends on the order alone, and returns the rest. */
  static Consumer<Fit> prepare(Order order, Kernels kernels, Workers workers) {
    if (order instanceof Order.None || order instanceof Order.ByIndex) {
      return fit -> new Projector(kernels, workers, fit).project(order);
    }
    if (order instanceof Order.ByScore score) {
      return prepare(score.scores(), sign(score.isDescending()));
    }
    if (order instanceof Order.Componentwise rows && rows.rows()[0].length == 1) {
      return prepare(onlyColumn(rows), sign(rows.isDescending(0)));
    }
    PartialOrder partial = partial(order);
    return fit -> project(partial, fit);
  }

  private static Consumer<Fit> prepare(double[] scores, double sign) {
    PreparedScores prepared = new PreparedScores(scores, sign);
    return fit -> {
      if (!poolsIntoOne(fit)) {
        prepared.project(fit.points(), fit.levels());
      }
      fit.finishByScore(scores, sign);
    };
  }

  private static void project(PartialOrder order, Fit fit) {
    fit.finishPartitioned(order.project(fit.points(), fit.levels()));
  }

  private static PartialOrder partial(Order order) {
    if (order instanceof Order.Componentwise rows) {
      return new RankedRows(rows);
    }
    if (order instanceof Order.Edges edges) {
      return new CondensedGraph(edges);
    }
    throw new SolverException("this engine does not know the order " + order);
  }

  private static double[] onlyColumn(Order.Componentwise order) {
    return Arrays.stream(order.rows()).mapToDouble(row -> row[0]).toArray();
  }

  private static double sign(boolean descending) {
    return descending ? -1 : 1;
  }
}
