package io.isodrl.spark;

import io.isodrl.engine.distributed.Blocks;
import io.isodrl.engine.distributed.WorkingUnits;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The isotonic regression of a DataFrame, held as its levels. Immutable. Worst cases and tolerances
 * are found on the driver, with no further scan.
 */
public final class SparkProjection {
  private final Solver solver = Solvers.fastest();
  private final Blocks levels;
  private final WorkingUnits units;
  private final Column score;
  private final long rows;
  private final Set<String> backends;

  /** The levels as points, in working units, so that a large offset costs no digits. */
  private final Projection working;

  SparkProjection(
      Blocks levels, WorkingUnits units, Column score, long rows, Set<String> backends) {
    this.levels = levels;
    this.units = units;
    this.score = score;
    this.rows = rows;
    this.backends = backends;
    working = solver.project(Sample.of(levels.risks(), levels.masses()), Order.none());
  }

  /** Returns the worst case in a set, in time proportional to the number of levels. */
  public SparkWorstCase worstCase(UncertaintySet set) {
    return new SparkWorstCase(this, solver.worstCase(working, set), units);
  }

  /**
   * Returns the largest radius at which the excess risk is at most {@code budget}.
   *
   * @throws IllegalArgumentException as {@link Diagnostics#tolerableRadius}
   */
  public double tolerableRadius(Divergence divergence, double cap, double budget) {
    return Diagnostics.tolerableRadius(
        solver, working, divergence, cap, budget >= 0 ? budget / units.toDifference(1) : budget);
  }

  /**
   * Returns each row's fitted risk, for any DataFrame that has the score column. It is null where
   * the score is null or NaN. Other new scores follow {@link Projection#predict}.
   */
  public Column fitted() {
    return perLevel(levels().risks()).as("fitted");
  }

  /** Returns the levels: their fitted risks in increasing order, with their shares of the mass. */
  public Sample levels() {
    return Sample.of(
        Arrays.stream(levels.risks()).map(units::toRisk).toArray(),
        working.sample().probabilities());
  }

  /** Returns the number of rows that were projected. */
  public long rows() {
    return rows;
  }

  /** Returns the backends that the executors ran on: {@code native}, {@code java} or both. */
  public Set<String> backends() {
    return backends;
  }

  Column perLevel(double[] values) {
    return functions.udf(new Lookup(levels.scores(), values), DataTypes.DoubleType).apply(score);
  }

  private static final class Lookup implements UDF1<@Nullable Double, @Nullable Double> {
    private static final long serialVersionUID = 1;

    private final double[] starts;
    private final double[] values;

    Lookup(double[] starts, double[] values) {
      this.starts = starts;
      this.values = values;
    }

    @Override
    public @Nullable Double call(@Nullable Double score) {
      if (score == null || score.isNaN()) {
        return null;
      }
      int found = Arrays.binarySearch(starts, score + 0.0);
      return values[found >= 0 ? found : Math.max(0, -found - 2)];
    }
  }
}
