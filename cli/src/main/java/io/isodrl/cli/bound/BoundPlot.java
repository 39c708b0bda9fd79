package io.isodrl.cli.bound;

import io.isodrl.files.OutputFile;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import io.isodrl.support.plot.Plot;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws the bound against the size of the shift, and the worst shift along the order. */
final class BoundPlot {
  private static final int RADII = 40;

  /** Fewer, since resampling solves each many times. */
  private static final int CONFIDENCE_RADII = 10;

  /** More points than a panel has pixels would add nothing. */
  private static final int MAX_POINTS = 4000;

  private final Solver solver;
  private final Projection ordered;
  private final Projection unordered;
  private final String risk;
  private final String axis;

  BoundPlot(Solver solver, Projection ordered, Projection unordered, String risk, String axis) {
    this.solver = solver;
    this.ordered = ordered;
    this.unordered = unordered;
    this.risk = risk;
    this.axis = axis;
  }

  /** Draws up to the largest of the sets, which differ in their radius or their Γ alone. */
  void write(
      OutputFile file, List<UncertaintySet> sets, Optional<ConfidenceOptions.Bound> confident) {
    UncertaintySet largest = Collections.max(sets, Comparator.comparingDouble(BoundPlot::size));
    WorstCase worst = solver.worstCase(ordered, largest);
    Plot growth = growth(largest, worst.meanRisk());
    confident.ifPresent(bound -> addConfidence(growth, largest, bound));
    Plot.write(
        file,
        3,
        List.of(
            growth,
            along("Projected risk", "fitted " + risk, ordered.values()),
            along("Worst shift: " + largest, "weight", worst.weights())));
  }

  private Plot growth(UncertaintySet set, double mean) {
    double[] shares = shares(RADII);
    double[] xs = Arrays.stream(shares).map(share -> share * extent(set)).toArray();
    Function<Projection, double[]> bounds =
        fit ->
            Arrays.stream(shares)
                .map(share -> solver.worstCase(fit, shrunk(set, share)).risk())
                .toArray();
    return new Plot(
            "Worst-case risk",
            set instanceof UncertaintySet.Ball
                ? "radius"
                : "share of the way from no shift to " + set,
            "mean " + risk)
        .line("with the order", xs, bounds.apply(ordered))
        .line("with no order", xs, bounds.apply(unordered))
        .level("no shift", 0, extent(set), mean);
  }

  private static void addConfidence(
      Plot growth, UncertaintySet set, ConfidenceOptions.Bound bound) {
    double[] shares = shares(CONFIDENCE_RADII);
    growth.line(
        bound.label(),
        Arrays.stream(shares).map(share -> share * extent(set)).toArray(),
        bound.at().apply(Arrays.stream(shares).mapToObj(share -> shrunk(set, share)).toList()));
  }

  /** The bound grows as the square root of a small radius, so the steps start fine. */
  private static double[] shares(int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> Math.pow((double) k / steps, 2))
        .toArray();
  }

  private static double size(UncertaintySet set) {
    return set instanceof UncertaintySet.Bounds bounds ? -bounds.lower() : extent(set);
  }

  private static double extent(UncertaintySet set) {
    return set instanceof UncertaintySet.Ball ball ? ball.radius() : 1;
  }

  private static UncertaintySet shrunk(UncertaintySet set, double share) {
    if (set instanceof UncertaintySet.Ball ball) {
      return UncertaintySet.ball(ball.divergence(), share * ball.radius()).cappedAt(set.cap());
    }
    double lower = ((UncertaintySet.Bounds) set).lower();
    return UncertaintySet.bounds(
        1 - share * (1 - lower), share == 0 ? 1 : 1 + share * (set.cap() - 1));
  }

  /**
   * The values never fall along the order, so sorting them and the scores apart keeps the pairs.
   */
  private Plot along(String title, String name, double[] values) {
    int size = values.length;
    Arrays.sort(values);
    double[] xs = IntStream.range(0, size).mapToDouble(i -> (i + 1.0) / size).toArray();
    String across = "share of rows, by fitted risk";
    if (ordered.order() instanceof Order.ByScore order) {
      double sign = order.isDescending() ? -1 : 1;
      xs =
          Arrays.stream(order.scores())
              .map(score -> sign * score)
              .sorted()
              .map(score -> sign * score)
              .toArray();
      across = axis;
    }
    int[] corners =
        IntStream.range(0, size)
            .filter(i -> i == 0 || i == size - 1 || values[i - 1] != values[i + 1])
            .toArray();
    int stride = corners.length / MAX_POINTS + 1;
    int[] shown =
        IntStream.range(0, corners.length)
            .filter(k -> (corners.length - 1 - k) % stride == 0)
            .map(k -> corners[k])
            .toArray();
    return new Plot(title, across, name).line(name, pick(xs, shown), pick(values, shown));
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
