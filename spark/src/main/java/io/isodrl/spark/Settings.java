package io.isodrl.spark;

import java.math.BigDecimal;
import org.apache.spark.sql.SparkSession;

/**
 * A session's settings for this solver, which are read before any scan.
 *
 * @param rowsPerTask the rows in a range; a task needs about 100 bytes for each at its peak
 * @param maxLevels the most levels that the driver collects, at about 100 bytes each
 */
record Settings(long rowsPerTask, long maxLevels) {
  static final String MAX_LEVELS = "spark.isodrl.maxLevels";

  static Settings of(SparkSession session) {
    return new Settings(
        Math.max(1, read(session, "spark.isodrl.rowsPerTask", 1_000_000)),
        read(session, MAX_LEVELS, 4_000_000));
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
