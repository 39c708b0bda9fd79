package io.isodrl.spark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.solver.SolverException;
import io.isodrl.table.Sampling;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;

/**
 * Assesses a model on two DataFrames, from a sample of each that the executors draw and the driver
 * assesses. The bounds allow for the sampling.
 *
 * <p>Each DataFrame is scanned twice: to count the rows of each group and period, and to keep their
 * {@linkplain Sampling shares}. A row is chosen by the assessor's seed and its place in the
 * DataFrame, which is also its number in a message. So the sample is the one that a file of the
 * same rows in the same order gives. Persist a DataFrame that is random or costly to compute.
 *
 * <p>Columns may be numeric, boolean, strings, dates or timestamps. Strings are categories as in a
 * file. All are brought to the driver, at about 16 bytes a cell, so select those that matter.
 * Periods are cut in the session's time zone, unless the assessor has one.
 */
public final class SparkAssessor {
  private SparkAssessor() {}

  /** As the other method, with samples of up to 2,000,000 rows. */
  public static Assessment assess(
      Assessor assessor, Dataset<Row> source, Dataset<Row> target, Loss loss) {
    return assess(assessor, source, target, loss, Sampling.USUAL_ROWS);
  }

  /**
   * Returns the assessment, with any groups and periods, from at most so many rows of each table.
   *
   * @throws IllegalArgumentException if a column is of another type, and as {@link Assessor#assess(
   *     io.isodrl.table.Table, io.isodrl.table.Table, Loss, io.isodrl.table.Table...)} does for the
   *     rows that are kept
   * @throws SolverException if the number of rows changes between scans
   */
  public static Assessment assess(
      Assessor assessor, Dataset<Row> source, Dataset<Row> target, Loss loss, int sampleRows) {
    requireNonNull(loss, "loss");
    // The session's zone is the one in which Spark itself shows a timestamp, and cuts months.
    String session = target.sparkSession().conf().get("spark.sql.session.timeZone");
    Assessor zoned =
        assessor.sampling(sampleRows).zone().isPresent()
            ? assessor
            : assessor.withZone(DateTimeUtils.getZoneId(session));
    Sampling sampling = zoned.sampling(sampleRows).withLabels(loss.label(), Set.of());
    FrameSampler before =
        new FrameSampler("the source", source, Sampling.of(sampleRows, sampling.seed()));
    FrameSampler after = new FrameSampler("the target", target, sampling);
    DrawnRows from = before.draw();
    DrawnRows to = after.draw();
    Set<Double> seen = new HashSet<>();
    Set<Double> shared = new HashSet<>();
    for (String number : Stream.concat(from.longNumbers(), to.longNumbers()).distinct().toList()) {
      if (!seen.add(Double.valueOf(number))) {
        shared.add(Double.valueOf(number));
      }
    }
    Set<String> codes =
        Stream.concat(from.longCodes(shared), to.longCodes(shared)).collect(toSet());
    return zoned.assess(from.drain(codes), to.drain(codes), loss);
  }
}
