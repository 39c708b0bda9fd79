package io.isodrl.stress.search;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * One end of a figure's range.
 *
 * @param value what a shift attains
 * @param gap how far the true end can be from that
 * @param masses finds that shift, as masses that sum to 1
 * @param confidenceBound finds how far out the population's end can be, or NaN if it has no way to
 */
public record Extreme(
    double value,
    double gap,
    Supplier<double[]> masses,
    ToDoubleFunction<Resampling> confidenceBound) {

  /** Where the facts leave a figure no room, rounding could put its lowest above its highest. */
  public Extreme atMost(Extreme highest) {
    return value <= highest.value
        ? this
        : new Extreme(highest.value, gap, highest.masses, confidenceBound);
  }

  static Supplier<double[]> massesOf(Shifts shifts, Mix mix) {
    return () -> new Solves(shifts, () -> {}).masses(mix);
  }
}
