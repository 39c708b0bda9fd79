package io.isodrl.report;

import static java.util.stream.Collectors.joining;

import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Range;
import io.isodrl.stress.Range.End;
import io.isodrl.stress.Range.Size;
import io.isodrl.stress.StressResult.Band;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The geometry of a stress test's charts. Across, it is in percent of their width, so that their
 * text keeps its size on a narrow screen.
 */
final class StressCharts {
  private static final double TOP = 8;
  private static final double BOTTOM = 168;

  /** The share of a scale that is left free at each end. */
  private static final double MARGIN = 0.06;

  private StressCharts() {}

  /** Returns a range's figures, and its bar beside today's figure and the least shift's. */
  static Map<String, Object> range(Range range, boolean showsLeast, OptionalDouble limit) {
    Digits digits = Digits.of(range);
    double lowest = range.lowest().map(End::value).orElse(Double.NaN);
    double highest = range.highest().value();
    double least = showsLeast ? range.atLeastShift() : Double.NaN;
    double bound = range.worst().confidenceBound().orElse(Double.NaN);
    Scale x =
        padded(
            DoubleStream.of(range.now(), lowest, highest, least, bound, limit.orElse(Double.NaN)),
            0,
            100);
    Map<String, Object> values = new HashMap<>();
    values.put("title", range.title());
    values.put("now", digits.figure(range.now()));
    values.put("least", digits.figure(least));
    values.put("lowest", digits.figure(lowest));
    values.put("highest", digits.figure(highest));
    values.put("bound", digits.figure(bound));
    values.put("nowAt", x.place(range.now()));
    values.put("leastAt", place(x, least));
    // A shortfall has no known lower end, so its bar runs off the chart.
    values.put("from", x.place(Double.isNaN(lowest) ? x.low() : lowest));
    values.put("to", x.place(highest));
    values.put("worstAt", x.place(range.worst().value()));
    values.put("boundAt", place(x, bound));
    values.put("limitAt", place(x, limit.orElse(Double.NaN)));
    values.put("ticks", ticks(x));
    return values;
  }

  private static String place(Scale scale, double value) {
    return Double.isNaN(value) ? "" : scale.place(value);
  }

  private static Scale padded(DoubleStream values, double from, double to) {
    Scale tight = Scale.over(values, from, to);
    double margin = MARGIN * tight.high() - MARGIN * tight.low();
    return new Scale(tight.low() - margin, tight.high() + margin, from, to);
  }

  private static List<Map<String, String>> ticks(Scale scale) {
    return scale.ticks(Digits.among(scale.low(), scale.high())::figure);
  }

  /** Returns the range against the size of the shift, as a multiple of the scenario's. */
  static Map<String, Object> growth(Range range, UncertaintySet set, OptionalDouble limit) {
    List<Size> sizes = range.growth();
    Scale x = new Scale(0, 2, 0, 100);
    Scale y =
        padded(
            DoubleStream.concat(
                DoubleStream.of(range.now()),
                sizes.stream()
                    .flatMapToDouble(size -> DoubleStream.of(size.lowest(), size.highest()))),
            BOTTOM,
            TOP);
    List<Size> backwards = new ArrayList<>(sizes);
    Collections.reverse(backwards);
    boolean hasLowest = range.lowest().isPresent();
    String top = line(sizes, x, y, Size::highest);
    String bottom = line(backwards, x, y, size -> hasLowest ? size.lowest() : y.low());
    return Map.of(
        "title", range.title(),
        "area", "M" + top + "L" + bottom + "Z",
        "edges", "M" + top + (hasLowest ? "M" + bottom : ""),
        "nowAt", y.place(range.now()),
        "limitAt", place(y, limit.stream().filter(y::holds).findFirst().orElse(Double.NaN)),
        "yTicks", ticks(y),
        "half", name(set, 0.5, "half"),
        "twice", name(set, 2, "twice"));
  }

  /** A multiple of bounds is a power of them, which is easier read as the bound itself. */
  private static String name(UncertaintySet set, double factor, String multiple) {
    return set instanceof UncertaintySet.Bounds && Double.isFinite(set.cap())
        ? "up to ×" + TextTable.rounded(Math.pow(set.cap(), factor), 2)
        : multiple;
  }

  private static String line(List<Size> sizes, Scale x, Scale y, ToDoubleFunction<Size> end) {
    return sizes.stream()
        .map(size -> x.place(size.factor()) + " " + y.place(end.applyAsDouble(size)))
        .collect(joining("L"));
  }

  /** Returns two bars for each band of a column: its share now, and in the worst case. */
  static Map<String, Object> bands(String column, List<Band> bands) {
    Scale x =
        Scale.over(
            bands.stream().flatMapToDouble(band -> DoubleStream.of(0, band.now(), band.atWorst())),
            0,
            100);
    return Map.of(
        "column",
        Words.tame(column),
        "bands",
        bands.stream()
            .map(
                band ->
                    Map.of(
                        "name", Words.tame(band.name()),
                        "now", Digits.percent(band.now()),
                        "worst", Digits.percent(band.atWorst()),
                        "nowWidth", x.place(band.now()),
                        "worstWidth", x.place(band.atWorst())))
            .toList());
  }
}
