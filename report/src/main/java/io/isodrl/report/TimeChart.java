package io.isodrl.report;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The geometry of the chart over time. It has a fixed height in pixels and stretches to any width,
 * so that its text and points keep their size on a phone. Across, paths count in periods, and text
 * and points in percent.
 */
final class TimeChart {
  private static final int TOP = 22;
  private static final int TALL = 270;
  private static final int LOW = 150;

  /** The marks of alerts stand in a strip above the chart. */
  private static final int STRIP = 6;

  /** As many names as fit a page. A phone shows up to three. */
  private static final int MAX_NAMES = 7;

  /**
   * A bound or a gate that is this many times any estimate would flatten all else, and is cut off.
   */
  private static final double FAR = 2.5;

  private static final double HEADROOM = 0.05;

  private final Series series;
  private final List<Period> periods;
  private final double before;
  private final OptionalDouble limit;
  private final Scale y;

  TimeChart(Series series, double before, OptionalDouble limit, Scale y) {
    this.limit = limit;
    this.series = series;
    this.before = before;
    this.y = y;
    periods = series.periods();
  }

  /** Returns the one scale of all the charts, which are lower if they are several. */
  static Scale scale(List<Series> all, double before, OptionalDouble limit) {
    List<Period> periods = all.stream().flatMap(one -> one.periods().stream()).toList();
    double[] central =
        DoubleStream.concat(
                DoubleStream.of(0, before),
                periods.stream()
                    .flatMapToDouble(
                        period ->
                            DoubleStream.concat(
                                figure(period, Assessment::targetRisk).stream(),
                                Series.seen(period).stream().mapToDouble(Checked::targetRisk))))
            .sorted()
            .toArray();
    double low = central[0];
    double span = central[central.length - 1] - low;
    DoubleStream bounds =
        periods.stream()
            .flatMapToDouble(
                period ->
                    DoubleStream.concat(
                        DoubleStream.concat(
                            figure(period, Assessment::upperBound).stream(),
                            Series.carried(period).stream()),
                        period.assessment().flatMap(Verdict::checked).stream()
                            .mapToDouble(Checked::upperBound)));
    double high =
        DoubleStream.concat(bounds, limit.stream())
            .filter(value -> Double.isFinite(value) && (span == 0 || value <= low + FAR * span))
            .reduce(low + span, Math::max);
    return Scale.over(
        DoubleStream.of(low, high + HEADROOM * (high - low)), all.size() > 1 ? LOW : TALL, TOP);
  }

  /** Returns one of a period's figures without labels, if the data supports them. */
  private static OptionalDouble figure(Period period, ToDoubleFunction<Assessment> figure) {
    return period.assessment().filter(Series::hasRange).stream().mapToDouble(figure).findFirst();
  }

  Map<String, Object> values() {
    Map<String, Object> values = new HashMap<>();
    values.put("group", series.group());
    values.put("periods", periods.size());
    values.put("bottom", (int) y.from());
    values.put("height", (int) y.from() + TOP);
    values.put("yTicks", y.ticks());
    values.put("xTicks", names());
    values.put("band", band(period -> !period.isShort()));
    values.put("shortBand", band(Period::isShort));
    values.put(
        "estimate",
        steps(period -> period.assessment().map(Verdict::estimate).orElse(OptionalDouble.empty())));
    values.put("carried", steps(Series::carried));
    values.put(
        "unanswered",
        stripes(
            period -> period.assessment().filter(one -> !Series.hasRange(one)).isPresent(),
            TOP,
            (int) y.from()));
    values.put("worse", stripes(Period::isWorse, TOP - 2 * STRIP, TOP - STRIP));
    values.put("whiskers", whiskers());
    values.put("points", points());
    values.put("radius", periods.size() <= 60 ? "3.5" : periods.size() <= 200 ? "2.2" : "1.3");
    values.put("before", y.place(before));
    values.put("gate", limit.stream().filter(y::holds).mapToObj(y::place).toList());
    return values;
  }

  private String percent(double period) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * period / periods.size());
  }

  private List<Map<String, String>> names() {
    int step = (periods.size() - 1) / MAX_NAMES + 1;
    return IntStream.iterate(step / 2, k -> k < periods.size(), k -> k + step)
        .mapToObj(
            k ->
                Map.of(
                    "at", percent(k + 0.5),
                    "label", label(periods.get(k)),
                    "class", k / step % (periods.size() > 5 * step ? 3 : 2) == 0 ? "" : "spare"))
        .toList();
  }

  /** A week, or a period of so many rows, goes by its first day or row. */
  private static String label(Period period) {
    return period.from().matches("\\d+")
        ? "row " + period.from()
        : Series.dates(period).isEmpty() ? period.name() : period.from().replaceFirst("T.*", "");
  }

  /** A run of periods is one shape, so that no seams show between them. */
  private String band(Predicate<Period> test) {
    Predicate<Period> isDrawn =
        test.and(period -> figure(period, Assessment::upperBound).isPresent());
    StringBuilder path = new StringBuilder();
    for (int[] run : runs(isDrawn)) {
      path.append('M').append(run[0]).append(' ').append(place(run[0], Assessment::lowerBound));
      for (int k = run[0]; k < run[1]; k++) {
        path.append('V').append(place(k, Assessment::upperBound)).append("h1");
      }
      for (int k = run[1] - 1; k >= run[0]; k--) {
        path.append('V').append(place(k, Assessment::lowerBound)).append("h-1");
      }
      path.append('Z');
    }
    return path.toString();
  }

  private String place(int period, ToDoubleFunction<Assessment> figure) {
    return y.place(figure(periods.get(period), figure).orElseThrow());
  }

  private String steps(Function<Period, OptionalDouble> value) {
    StringBuilder path = new StringBuilder();
    for (int[] run : runs(period -> value.apply(period).isPresent())) {
      for (int k = run[0]; k < run[1]; k++) {
        path.append(k == run[0] ? "M" + k + " " : "V")
            .append(y.place(value.apply(periods.get(k)).orElseThrow()))
            .append("h1");
      }
    }
    return path.toString();
  }

  private String stripes(Predicate<Period> test, int top, int bottom) {
    StringBuilder path = new StringBuilder();
    runs(test)
        .forEach(
            run ->
                path.append(
                    "M" + run[0] + " " + top + "H" + run[1] + "V" + bottom + "H" + run[0] + "Z"));
    return path.toString();
  }

  /** Returns where each run of periods that pass a test starts, and where it ends. */
  private List<int[]> runs(Predicate<Period> test) {
    List<int[]> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < periods.size(); from = ++to) {
      while (to < periods.size() && test.test(periods.get(to))) {
        to++;
      }
      if (to > from) {
        runs.add(new int[] {from, to});
      }
    }
    return runs;
  }

  private String whiskers() {
    StringBuilder path = new StringBuilder();
    for (int k = 0; k < periods.size(); k++) {
      String start = "M" + k + ".5 ";
      periods
          .get(k)
          .assessment()
          .flatMap(Verdict::checked)
          .filter(labels -> labels.lowerBound() < labels.upperBound())
          .ifPresent(
              labels ->
                  path.append(
                      start + y.place(labels.lowerBound()) + "V" + y.place(labels.upperBound())));
    }
    return path.toString();
  }

  private List<Map<String, String>> points() {
    return IntStream.range(0, periods.size())
        .filter(k -> Series.seen(periods.get(k)).isPresent())
        .mapToObj(
            k ->
                Map.of(
                    "x", percent(k + 0.5),
                    "y", y.place(Series.seen(periods.get(k)).orElseThrow().targetRisk()),
                    "class", periods.get(k).isShort() ? "hollow" : "seen"))
        .toList();
  }
}
