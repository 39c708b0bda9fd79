package io.isodrl.report;

import io.isodrl.stress.Range;
import io.isodrl.table.shared.TextTable;
import io.isodrl.table.shared.Words;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * Writes figures that stand together, with enough digits to tell them apart.
 *
 * @param size the largest of them, without its sign
 * @param span how far apart they lie
 */
record Digits(double size, double span) {
  /** A smaller share of the figures is within the tolerance of the search. */
  private static final double NOISE = 1e-6;

  static Digits among(double... values) {
    DoubleSummaryStatistics all =
        DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    return new Digits(Math.max(-all.getMin(), all.getMax()), all.getMax() - all.getMin());
  }

  /** Ends that lie within their gaps of today's figure do not differ from it. */
  static Digits of(Range range) {
    double lowest = range.lowest().map(Range.End::value).orElse(Double.NaN);
    Digits all = among(range.now(), lowest, range.highest().value());
    return all.span > 2 * range.gap() ? all : new Digits(all.size, 0);
  }

  /** Returns nothing for NaN. */
  String figure(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : "no limit";
    }
    if (Math.abs(value) < NOISE * Math.min(size, span) && span > NOISE * size) {
      return "0";
    }
    boolean areClose = span > 1e-12 * size && span < size / 100 && (size < 1000 || span < 100);
    return areClose && span > NOISE * Math.min(size, 1)
        ? TextTable.rounded(value, 2 + (int) Math.ceil(Math.log10(size / span)))
        : Words.figure(value);
  }

  /** Returns a share in percent, or nothing for NaN. */
  static String percent(double share) {
    return Double.isNaN(share)
        ? ""
        : share > 1e-7 && share < 0.0005
            ? "<0.1%"
            : TextTable.fixed(Math.round(1e7 * share) / 1e5, 1) + "%";
  }
}
