package io.isodrl.assess.shift;

import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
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
    int targets = ranks.size() - sources;
    double unit = 1.0 / sources / targets;
    int most = mostChanged(ranks, sources);
    double largest = unit * (double) change(ranks, most, sources);
    double widest = unit * (double) widestGap(ranks, sources);
    if (Math.max(ranks.isOrdered() ? widest : 0, Math.abs(largest))
        < Math.sqrt(1.0 / sources + 1.0 / targets)) {
      return "similar values, in new combinations with other features";
    }
    if (!ranks.isOrdered() || Math.abs(largest) >= widest / 2) {
      return "%s in %s of rows, was %s"
          .formatted(
              most == 0 ? "missing" : brief(ranks, most),
              Words.percent((double) ranks.inTarget(most) / targets),
              Words.percent((double) ranks.inSource(most) / sources));
    }
    int median = quantile(ranks, ranks::inSourceUpTo, 0.5);
    double atMedian =
        (double) ranks.inTargetUpTo(median) / targets
            - (double) ranks.inSourceUpTo(median) / sources;
    return Math.abs(atMedian) >= widest / 2
        ? "median %s, was %s"
            .formatted(
                brief(ranks, quantile(ranks, ranks::inTargetUpTo, 0.5)), brief(ranks, median))
        : "middle 80%% from %s, was %s"
            .formatted(span(ranks, ranks::inTargetUpTo), span(ranks, ranks::inSourceUpTo));
  }

  /** Returns how much a value's share grew, times the product of the tables' sizes. */
  private static long change(Ranks ranks, int rank, long sources) {
    return ranks.inTarget(rank) * sources - ranks.inSource(rank) * (ranks.size() - sources);
  }

  /** Of two values, the one that grew is named. */
  private static int mostChanged(Ranks ranks, int sources) {
    int most = 0;
    long largest = 0;
    for (int rank = 0; rank <= ranks.distinct(); rank++) {
      long change = change(ranks, rank, sources);
      long size = 2 * Math.abs(change) + Long.signum(change);
      if (size > largest) {
        most = rank;
        largest = size;
      }
    }
    return most;
  }

  /** Returns the largest change in the share up to some value, in the unit of {@link #change}. */
  private static long widestGap(Ranks ranks, int sources) {
    long below = 0;
    long widest = 0;
    for (int rank = 1; rank <= ranks.distinct(); rank++) {
      below += change(ranks, rank, sources);
      widest = Math.max(widest, Math.abs(below));
    }
    return widest;
  }

  private static String span(Ranks ranks, IntUnaryOperator rowsUpTo) {
    return brief(ranks, quantile(ranks, rowsUpTo, 0.1))
        + " to "
        + brief(ranks, quantile(ranks, rowsUpTo, 0.9));
  }

  /** Returns the least rank up to which a table has some share of its values. */
  private static int quantile(Ranks ranks, IntUnaryOperator rowsUpTo, double share) {
    int low = 0;
    int high = ranks.distinct();
    double wanted = share * rowsUpTo.applyAsInt(high);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rowsUpTo.applyAsInt(middle) < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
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
