package io.isodrl.solver;

import io.isodrl.solver.ScoreBins.Bin;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Brackets a worst case between those of two small samples, made from bins.
 *
 * <p>Put the rows in order and draw the path through (Σp, Σpr). The fitted values are the slopes of
 * its lower convex hull, and of two paths with the same ends, the lower hull has the greater worst
 * case in every set. Over a bin, the path's ends are known. Pooling the bin drops the points
 * between them, which can only raise the hull. Taking first the bin's least risk and then its
 * greatest, in the shares that give its sum, makes the lowest path that its rows could have had.
 *
 * <p><b>Rounding.</b> Let ε be 2⁻⁵³ times the number of rows, and M the largest size of a risk. In
 * whatever order a bin was summed, its mass is off by at most ε of itself and its Σpr by ε Σp|r|,
 * so its mean is off by at most 2ε times its mean of |r|. These errors reach the answer three ways.
 *
 * <ol>
 *   <li>As risks. A worst case is a weighted mean of them, so it moves by at most 2εM.
 *   <li>As masses. The bins share the rows, so the ratio of two masses is off by at most ε. Shrink
 *       a set's density ratio towards 1 by that much, and it is in the set for the rounded masses,
 *       and the reverse. That moves the answer by at most 1.75ε of the risks' range, or 3.5εM.
 *   <li>As the share of a bin that has its greatest risk. No fixed allowance covers this: the share
 *       is a difference, which can be smaller than the mean's error, and a worst case can multiply
 *       a small mass by any factor. So the share is taken from the highest mean that the bin could
 *       have. That only turns least risks into greatest ones, which never lowers a worst case.
 * </ol>
 *
 * <p>Both ends are widened by 8εM for the first two. What is left over covers the terms in ε² up to
 * ε = ¼, and from there on the bracket is the whole range of the risks.
 */
final class Bracketing {
  /** Counts the few roundings of this class and of the solver as if they were rows. */
  private static final double EXTRA_ROWS = 16;

  /** Covers products of a mass and a risk that underflowed: 10⁻³²⁴ over a mass of 10⁻¹⁰⁰. */
  private static final double UNDERFLOW = 1e-200;

  private final SketchState sketch;

  /** 8ε. */
  private final double rounding;

  Bracketing(SketchState sketch) {
    this.sketch = sketch;
    rounding = 0x1p-50 * (sketch.rows() + EXTRA_ROWS);
  }

  Sketch.Bracket worstCase(Solver solver, UncertaintySet set) {
    List<Bin> bins = sketch.bins();
    Order order = sketch.descending() ? Order.byIndex().reversed() : Order.byIndex();
    WorstCase low = solver.worstCase(pooled(), order, set);
    WorstCase high = solver.worstCase(spread(), order, set);
    double least = bins.stream().mapToDouble(Bin::least).min().orElseThrow();
    double greatest = bins.stream().mapToDouble(Bin::greatest).max().orElseThrow();
    double allowance = rounding * Math.max(-least, greatest) + UNDERFLOW;
    return new Sketch.Bracket(
        Math.max(least, low.risk() - allowance),
        Math.min(greatest, high.risk() + high.dualityGap() + allowance),
        low.meanRisk());
  }

  private static double mean(Bin bin) {
    return Math.max(bin.least(), Math.min(bin.greatest(), bin.sum() / bin.mass()));
  }

  /** Returns a number that the mean of the bin's rows cannot exceed. */
  private double highestMean(Bin bin) {
    // The mean of |r| exceeds |mean| only by twice what the risks of the other sign contribute.
    double cancelled = 2 * Math.max(0, Math.min(-bin.least(), bin.greatest()));
    double error = rounding * (Math.abs(mean(bin)) + cancelled) + UNDERFLOW;
    return Math.min(bin.greatest(), mean(bin) + error);
  }

  private Sample pooled() {
    return Sample.of(
        sketch.bins().stream().mapToDouble(Bracketing::mean).toArray(),
        sketch.bins().stream().mapToDouble(Bin::mass).toArray());
  }

  private Sample spread() {
    boolean descending = sketch.descending();
    DoubleStream.Builder risks = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    for (Bin bin : sketch.bins()) {
      double range = bin.greatest() - bin.least();
      if (range == 0 || (!sketch.scoresAreRounded() && !Double.isNaN(bin.score()))) {
        risks.add(mean(bin));
        masses.add(bin.mass());
        continue;
      }
      double mean = highestMean(bin);
      double upper = bin.mass() * ((mean - bin.least()) / range);
      double lower = bin.mass() * ((bin.greatest() - mean) / range);
      risks
          .add(descending ? bin.greatest() : bin.least())
          .add(descending ? bin.least() : bin.greatest());
      masses.add(descending ? upper : lower).add(descending ? lower : upper);
    }
    return Sample.of(risks.build().toArray(), masses.build().toArray());
  }
}
