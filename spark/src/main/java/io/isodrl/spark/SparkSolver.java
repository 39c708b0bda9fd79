package io.isodrl.spark;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.distributed.Blocks;
import io.isodrl.engine.distributed.KeptBuckets;
import io.isodrl.engine.distributed.WorkingUnits;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Projects a column of risks onto the order of a column of scores, and finds worst cases.
 *
 * <p>A projection scans the data three times: to check it and sample its scores, to sum it in
 * buckets, and to shuffle the few rows whose buckets can hold a boundary between levels. The data
 * must be the same on each scan, so persist a DataFrame that is random or costly to compute.
 *
 * <p>Columns may be of any numeric type or boolean, and are read as doubles.
 */
public final class SparkSolver {
  private SparkSolver() {}

  /**
   * Returns the worst case over the shifts in {@code set} that never decrease along the score.
   *
   * @throws IllegalArgumentException as {@link #project(Dataset, String, String)}
   * @throws SolverException likewise
   */
  public static SparkWorstCase worstCase(
      Dataset<Row> data, String riskColumn, String scoreColumn, UncertaintySet set) {
    requireNonNull(set, "set");
    return project(data, riskColumn, scoreColumn).worstCase(set);
  }

  /**
   * Returns the worst case for rows with masses.
   *
   * @throws IllegalArgumentException as {@link #project(Dataset, String, String, String)}
   * @throws SolverException likewise
   */
  public static SparkWorstCase worstCase(
      Dataset<Row> data,
      String riskColumn,
      String scoreColumn,
      String massColumn,
      UncertaintySet set) {
    requireNonNull(set, "set");
    return project(data, riskColumn, scoreColumn, massColumn).worstCase(set);
  }

  /**
   * Returns the isotonic regression of the risks, for use with any number of sets.
   *
   * @throws IllegalArgumentException if there is no row, a column is missing or not numeric, a
   *     value is null or NaN, a risk is infinite, two scores differ but are equal as doubles, or a
   *     setting is not a whole number
   * @throws SolverException if the data changes between scans, or has more levels than the setting
   *     {@code spark.isodrl.maxLevels} allows
   */
  public static SparkProjection project(Dataset<Row> data, String riskColumn, String scoreColumn) {
    return project(data, List.of(riskColumn, scoreColumn));
  }

  /**
   * Returns the isotonic regression for rows with masses.
   *
   * @throws IllegalArgumentException also if a mass is negative or infinite, or all are zero
   * @throws SolverException as {@link #project(Dataset, String, String)}
   */
  public static SparkProjection project(
      Dataset<Row> data, String riskColumn, String scoreColumn, String massColumn) {
    return project(data, List.of(riskColumn, scoreColumn, massColumn));
  }

  /**
   * Returns an ascending sketch of the rows, from one scan in which no row is shuffled. The setting
   * {@code spark.isodrl.bins} gives its size.
   *
   * @throws IllegalArgumentException if a column is missing or not numeric, a value is null, or
   *     {@link Sketch#add(double, double)} refuses a row
   */
  public static Sketch sketch(Dataset<Row> data, String riskColumn, String scoreColumn) {
    return sketch(data, List.of(riskColumn, scoreColumn));
  }

  /** Returns a sketch of rows with masses. */
  public static Sketch sketch(
      Dataset<Row> data, String riskColumn, String scoreColumn, String massColumn) {
    return sketch(data, List.of(riskColumn, scoreColumn, massColumn));
  }

  private static Sketch sketch(Dataset<Row> data, List<String> columns) {
    return scan(data, columns, (source, settings) -> Sketching.of(source, settings.bins()));
  }

  private static SparkProjection project(Dataset<Row> data, List<String> columns) {
    return scan(data, columns, SparkSolver::project);
  }

  private static <T> T scan(
      Dataset<Row> data, List<String> columns, BiFunction<Source, Settings, T> job) {
    Settings settings = Settings.of(data.sparkSession());
    return SessionScope.run(data, () -> job.apply(new Source(data, columns), settings));
  }

  private static SparkProjection project(Source source, Settings settings) {
    Census census = Census.take(source);
    WorkingUnits units = census.units();
    Blocks levels = units.onlyLevel();
    if (levels == null) {
      source.requireScoresApart(census.largestScore());
      levels =
          Refinement.levels(
              source, settings, census, new KeptBuckets(Summing.take(source, census), units));
    }
    return new SparkProjection(levels, units, source.score(), census.rows(), census.backends());
  }
}
