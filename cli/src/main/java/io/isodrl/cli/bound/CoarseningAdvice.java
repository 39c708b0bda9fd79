package io.isodrl.cli.bound;

import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.text.TextTable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests --coarsen where an order is so fine that much of its excess risk is noise. */
final class CoarseningAdvice {
  /** Shuffled losses must give at least this share of the excess. */
  private static final double MUCH = 0.5;

  /** With fewer rows any order finds noise, and bins would not help. */
  private static final int MIN_ROWS = 100;

  private CoarseningAdvice() {}

  /** One score is never too fine, unless groups cut it into short pieces. */
  static Optional<String> of(Sample sample, Order order, UncertaintySet set, double excess) {
    Order inner = order instanceof Order.Within within ? within.order() : order;
    int groups =
        order instanceof Order.Within within
            ? Arrays.stream(within.groups()).max().orElseThrow() + 1
            : 1;
    int columns =
        inner instanceof Order.Componentwise rows
            ? rows.rows()[0].length
            : inner instanceof Order.ByScore && groups > 1 ? 1 : 0;
    if (columns == 0 || sample.size() < MIN_ROWS || !(excess > 0)) {
      return Optional.empty();
    }
    // The rule for a histogram's bins, which weighs their bias against their noise.
    double perGroup = (double) sample.size() / groups;
    int bins = (int) Math.max(2, Math.round(Math.pow(perGroup, 1.0 / (columns + 2))));
    if (IntStream.range(0, columns).noneMatch(c -> hasMoreValues(inner, c, bins))) {
      return Optional.empty();
    }
    double byChance = byChance(sample, order, set);
    return byChance < MUCH * excess
        ? Optional.empty()
        : Optional.of(
            "the order is fine enough to fit noise: at %s the excess risk is %s, and shuffled losses would give about %s. If the shift is smooth, pass --coarsen %d."
                .formatted(
                    set, TextTable.rounded(excess, 2), TextTable.rounded(byChance, 2), bins));
  }

  /** An answer that has been given must not fail for want of advice. */
  private static double byChance(Sample sample, Order order, UncertaintySet set) {
    try {
      return Diagnostics.excessByChance(Solvers.fastest(), sample, order, set, 1);
    } catch (SolverException beyondItsPrecision) {
      return 0;
    }
  }

  private static boolean hasMoreValues(Order order, int column, int bins) {
    return (order instanceof Order.Componentwise rows
                ? Arrays.stream(rows.rows()).mapToDouble(row -> row[column])
                : Arrays.stream(((Order.ByScore) order).scores()))
            .map(value -> value + 0.0)
            .distinct()
            .limit(bins + 1L)
            .count()
        > bins;
  }
}
