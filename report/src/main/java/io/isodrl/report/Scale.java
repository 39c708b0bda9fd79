package io.isodrl.report;

import io.isodrl.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Maps values to positions in a chart.
 *
 * @param low the least value
 * @param high the greatest, which is above it
 * @param from the position of the least
 * @param to that of the greatest
 */
record Scale(double low, double high, double from, double to) {
  private static final int MAX_TICKS = 6;

  /** Returns a scale that holds all the finite values, even if they are one. */
  static Scale over(DoubleStream values, double from, double to) {
    var range = values.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    double room =
        high - low > 1e-9 * Math.abs(high) && high - low > 1e-300 ? 0 : Math.max(1, Math.abs(high));
    return new Scale(low, high + room, from, to);
  }

  boolean holds(double value) {
    return value >= low && value <= high;
  }

  double at(double value) {
    return from
        + (to - from) * Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));
  }

  /** Returns a position as a page writes it. */
  String place(double value) {
    return spell(at(value));
  }

  static String spell(double position) {
    return String.format(Locale.ROOT, "%.1f", position);
  }

  /** Returns round values within the scale, each with its position. */
  List<Map<String, String>> ticks() {
    return ticks(Words::figure);
  }

  List<Map<String, String>> ticks(DoubleFunction<String> label) {
    double least = high / MAX_TICKS - low / MAX_TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * power)
            .filter(size -> size >= least)
            .findFirst()
            .orElse(least);
    return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
        .mapToObj(k -> Map.of("at", place(k * step), "label", label.apply(k * step)))
        .toList();
  }
}
