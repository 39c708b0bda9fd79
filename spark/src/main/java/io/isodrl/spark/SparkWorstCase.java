package io.isodrl.spark;

import io.isodrl.engine.distributed.WorkingUnits;
import io.isodrl.solver.WorstCase;
import org.apache.spark.sql.Column;

/** The worst shift of a DataFrame. Its figures mean what those of {@link WorstCase} do. */
public final class SparkWorstCase {
  private final SparkProjection projection;
  private final WorstCase working;
  private final WorkingUnits units;

  SparkWorstCase(SparkProjection projection, WorstCase working, WorkingUnits units) {
    this.projection = projection;
    this.working = working;
    this.units = units;
  }

  /** Returns the worst mean risk: the mean risk plus the excess risk. */
  public double risk() {
    return units.toRisk(working.risk());
  }

  /** Returns the mean risk without a shift. */
  public double meanRisk() {
    return units.toRisk(working.meanRisk());
  }

  /** Returns what the worst shift adds to the mean risk. */
  public double excessRisk() {
    return units.toDifference(working.excessRisk());
  }

  /** Returns how far the true optimum can be above {@link #risk()}. */
  public double dualityGap() {
    return units.toDifference(working.dualityGap());
  }

  /** Returns the largest of the weights. */
  public double maxWeight() {
    return working.maxWeight();
  }

  /** Returns each row's worst density ratio, as a column like {@link SparkProjection#fitted()}. */
  public Column weight() {
    return projection.perLevel(working.weights()).as("weight");
  }

  /** Returns the projection behind this result, for other sets and for the fitted risks. */
  public SparkProjection projection() {
    return projection;
  }

  @Override
  public String toString() {
    return "SparkWorstCase[risk " + risk() + ", excess " + excessRisk() + "]";
  }
}
