package io.isodrl.report;

import io.isodrl.stress.Range;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * Writes figures that stand together, with enough digits to tell them apart.
 *
 * @param size the largest of them, without its sign
 * @param span how far apart they lie, or 0 if that is only their error
 * @param error how far off each may be
 */
record Digits(double size, double span, double error) {
  /** The error of figures that come with none, as a share of their size. */
  private static final double ROUNDING = 1e-12;

  static Digits among(double... values) {
    return within(0, values);
  }

  static Digits of(Range range) {
    double lowest = range.lowest().map(Range.End::value).orElse(Double.NaN);
    return within(range.gap(), range.now(), lowest, range.highest().value());
  }

  private static Digits within(double gap, double... values) {
    DoubleSummaryStatistics all =
        DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    double size = Math.max(-all.getMin(), all.getMax());
    double span = all.getMax() - all.getMin();
    double error = gap + ROUNDING * size;
    return new Digits(size, span > 2 * error ? span : 0, error);
  }

  /** Returns nothing for NaN. */
  String figure(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : "no limit";
    }
    if (Math.abs(value) <= error) {
      return "0";
    }
    // Four digits show two of a span that is a hundredth of the size, and large figures are whole.
    boolean areClose = span > 0 && span < size / 100 && span < 100;
    return areClose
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
