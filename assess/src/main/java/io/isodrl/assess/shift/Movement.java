package io.isodrl.assess.shift;

import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import io.isodrl.table.shared.Words;
import java.util.function.IntUnaryOperator;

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
    double perSource = 1.0 / sources;
    double perTarget = 1 / targets;
    double below = 0;
    double widest = 0;
    int most = 0;
    double largest = 0;
    for (int rank = 0; rank <= ranks.distinct(); rank++) {
      double change = perTarget * ranks.inTarget(rank) - perSource * ranks.inSource(rank);
      below += rank > 0 ? change : 0;
      widest = Math.abs(below) > widest ? Math.abs(below) : widest;
      // Of two values, the one that grew is named.
      if (Math.abs(change) + 1e-9 * change > Math.abs(largest) + 1e-9 * largest) {
        most = rank;
        largest = change;
      }
    }
    if (Math.max(ranks.isOrdered() ? widest : 0, Math.abs(largest))
        < Math.sqrt(1.0 / sources + 1 / targets)) {
      return "about the same by itself, but not beside the others";
    }
    if (!ranks.isOrdered() || Math.abs(largest) >= widest / 2) {
      return "%s in %s of rows, was %s"
          .formatted(
              most == 0 ? "missing" : brief(ranks, most),
              Words.percent(ranks.inTarget(most) / targets),
              Words.percent((double) ranks.inSource(most) / sources));
    }
    int median = quantile(ranks, ranks::inSource, 0.5);
    double atMedian =
        perTarget * rowsUpTo(median, ranks::inTarget)
            - perSource * rowsUpTo(median, ranks::inSource);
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

  private static int rowsUpTo(int last, IntUnaryOperator counts) {
    int rows = 0;
    for (int rank = 1; rank <= last; rank++) {
      rows += counts.applyAsInt(rank);
    }
    return rows;
  }

  private static int quantile(Ranks ranks, IntUnaryOperator counts, double share) {
    double wanted = share * rowsUpTo(ranks.distinct(), counts);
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
