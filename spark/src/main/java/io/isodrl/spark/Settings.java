package io.isodrl.spark;

import io.isodrl.solver.Sketch;
import java.math.BigDecimal;
import org.apache.spark.sql.SparkSession;

/**
 * A session's settings for this solver, which are read before any scan.
 *
 * @param rowsPerTask the rows in a range; a task needs about 100 bytes for each at its peak
 * @param maxLevels the most levels that the driver collects, at about 100 bytes each
 * @param bins the size of a sketch
 */
record Settings(long rowsPerTask, long maxLevels, int bins) {
  static final String MAX_LEVELS = "spark.isodrl.maxLevels";

  static Settings of(SparkSession session) {
    return new Settings(
        Math.max(1, read(session, "spark.isodrl.rowsPerTask", 1_000_000)),
        read(session, MAX_LEVELS, 4_000_000),
        (int)
            Math.max(
                0,
                Math.min(
                    Integer.MAX_VALUE, read(session, "spark.isodrl.bins", Sketch.DEFAULT_BINS))));
  }

  private static long read(SparkSession session, String key, long fallback) {
    String text = session.conf().get(key, Long.toString(fallback));
    try {
      return new BigDecimal(text.strip()).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          key + " is \"" + text + "\"; it must be a whole number", e);
    }
  }
}
