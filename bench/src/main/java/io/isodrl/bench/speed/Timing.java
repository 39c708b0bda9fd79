package io.isodrl.bench.speed;

import io.isodrl.text.TextTable;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The nanoseconds of one call over several rounds.
 *
 * @param median the middle round
 * @param fastest the best round
 * @param slowest the worst round
 * @param bytes what a call allocates, or NaN if that is unknown
 */
record Timing(double median, double fastest, double slowest, double bytes) {
  static Timing of(DoubleStream rounds, double bytes) {
    double[] sorted = rounds.sorted().toArray();
    int last = sorted.length - 1;
    return new Timing(
        (sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last], bytes);
  }

  /** Returns whichever has the lower median. A busy machine only ever adds time. */
  Timing orFaster(@Nullable Timing other) {
    return other != null && other.median < median ? other : this;
  }

  /** Returns how many times faster this is than another, with the extremes of the rounds. */
  String against(Timing other) {
    return TextTable.rounded(other.median / median, 3)
        + " ("
        + TextTable.rounded(other.fastest / slowest, 3)
        + "-"
        + TextTable.rounded(other.slowest / fastest, 3)
        + ")";
  }
}
