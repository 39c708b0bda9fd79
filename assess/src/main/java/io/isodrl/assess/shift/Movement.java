package io.isodrl.assess.shift;

import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import io.isodrl.table.shared.Words;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Says in a few words how a feature differs between the tables. */
final class Movement {
  private Movement() {}

  /**
   * Names the value whose share changed most, if that is a good part of the change. Otherwise it
   * gives the median, or the spread if the median stayed. A change below two standard errors of an
   * even share is not described.
   */
  static String describe(Ranks ranks, int sources) {
    double targets = ranks.size() - sources;
    double[] changes = new double[ranks.distinct() + 1];
    double below = 0;
    double widest = 0;
    for (int rank = 0; rank < changes.length; rank++) {
      changes[rank] = ranks.inTarget(rank) / targets - (double) ranks.inSource(rank) / sources;
      below += rank > 0 ? changes[rank] : 0;
      widest = Math.max(widest, Math.abs(below));
    }
    // Of two values, the one that grew is named.
    int most =
        IntStream.range(0, changes.length)
            .boxed()
            .max(Comparator.comparingDouble(rank -> Math.abs(changes[rank]) + 1e-9 * changes[rank]))
            .orElseThrow();
    if (Math.max(ranks.isOrdered() ? widest : 0, Math.abs(changes[most]))
        < Math.sqrt(1.0 / sources + 1 / targets)) {
      return "about the same by itself, but not beside the others";
    }
    if (!ranks.isOrdered() || Math.abs(changes[most]) >= widest / 2) {
      return "%s in %s of rows, was %s"
          .formatted(
              most == 0 ? "missing" : brief(ranks, most),
              Words.percent(ranks.inTarget(most) / targets),
              Words.percent((double) ranks.inSource(most) / sources));
    }
    int median = quantile(ranks, ranks::inSource, 0.5);
    double atMedian = IntStream.rangeClosed(1, median).mapToDouble(rank -> changes[rank]).sum();
    return Math.abs(atMedian) >= widest / 2
        ? "median %s, was %s"
            .formatted(brief(ranks, quantile(ranks, ranks::inTarget, 0.5)), brief(ranks, median))
        : "middle 80%% from %s, was %s"
            .formatted(span(ranks, ranks::inTarget), span(ranks, ranks::inSource));
  }

  private static String span(Ranks ranks, IntUnaryOperator counts) {
    return brief(ranks, quantile(ranks, counts, 0.1))
        + " to "
        + brief(ranks, quantile(ranks, counts, 0.9));
  }

  private static int quantile(Ranks ranks, IntUnaryOperator counts, double share) {
    double wanted = share * ranks.valueRanks().map(counts).sum();
    int rank = 0;
    for (long passed = 0; passed < wanted; passed += counts.applyAsInt(rank)) {
      rank++;
    }
    return rank;
  }

  /** Returns a value as it stands in a sentence. */
  static String brief(Ranks ranks, int rank) {
    if (!ranks.isOrdered()) {
      return Words.quote(ranks.describe(rank));
    }
    double value = ranks.value(rank);
    // A year or a code is written as it is, unless it has more digits than a double keeps.
    boolean isCode =
        value == Math.rint(value) && !(Double.isFinite(value) && Math.abs(value) >= 1e15);
    return ranks.kind() == Column.Kind.NUMBERS && rank > 0 && !isCode
        ? Words.figure(value)
        : ranks.describe(rank);
  }
}
