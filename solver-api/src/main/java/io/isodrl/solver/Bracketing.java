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
 */
final class Bracketing {
  /** Each row rounds a mass and a sum, by 2⁻⁵³ of them. This allows four times as much. */
  private static final double ROUNDING = 0x1p-50;

  /** Covers products of a mass and a risk that underflowed. */
  private static final double UNDERFLOW = 1e-200;

  private Bracketing() {}

  static Sketch.Bracket of(
      Solver solver,
      UncertaintySet set,
      List<Bin> bins,
      long rows,
      boolean descending,
      boolean trustsTies) {
    Order order = descending ? Order.byIndex().reversed() : Order.byIndex();
    WorstCase low = solver.worstCase(pooled(bins), order, set);
    WorstCase high = solver.worstCase(spread(bins, descending, trustsTies), order, set);
    double least = bins.stream().mapToDouble(Bin::least).min().orElseThrow();
    double greatest = bins.stream().mapToDouble(Bin::greatest).max().orElseThrow();
    double slack = ROUNDING * (rows + 16.0) * Math.max(-least, greatest) + UNDERFLOW;
    return new Sketch.Bracket(
        Math.max(least, low.risk() - slack),
        Math.min(greatest, high.risk() + high.dualityGap() + slack),
        low.meanRisk());
  }

  private static double mean(Bin bin) {
    return Math.max(bin.least(), Math.min(bin.greatest(), bin.sum() / bin.mass()));
  }

  private static Sample pooled(List<Bin> bins) {
    return Sample.of(
        bins.stream().mapToDouble(Bracketing::mean).toArray(),
        bins.stream().mapToDouble(Bin::mass).toArray());
  }

  private static Sample spread(List<Bin> bins, boolean descending, boolean trustsTies) {
    DoubleStream.Builder risks = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    for (Bin bin : bins) {
      double range = bin.greatest() - bin.least();
      if (range == 0 || (trustsTies && !Double.isNaN(bin.score()))) {
        risks.add(mean(bin));
        masses.add(bin.mass());
        continue;
      }
      // A share that rounding took to zero may have been a row, which a large radius could reach.
      double upper = bin.mass() * Math.max(ROUNDING, (mean(bin) - bin.least()) / range);
      double lower = bin.mass() * ((bin.greatest() - mean(bin)) / range);
      risks
          .add(descending ? bin.greatest() : bin.least())
          .add(descending ? bin.least() : bin.greatest());
      masses.add(descending ? upper : lower).add(descending ? lower : upper);
    }
    return Sample.of(risks.build().toArray(), masses.build().toArray());
  }
}
