package io.isodrl.report;

import static java.util.stream.Collectors.joining;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Slice;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The geometry of the page's charts, in the units of the template's view boxes. */
final class Charts {
  private static final double LEFT = 64;
  private static final double RIGHT = 444;
  private static final int RADII = 24;

  /** The curve goes on to twice the estimated radius, and at least this far. */
  private static final double MIN_REACH = 0.5;

  private Charts() {}

  /** Returns the range without labels and any checked one, on one axis with the source's loss. */
  static Map<String, Object> ranges(Assessment result) {
    Scale x = overRanges(Stream.of(result), 24, 436);
    List<Map<String, String>> checked = checkedBar(result, x);
    return Map.of(
        "free", freeBar(result, x),
        "isSupported", result.isSupported(),
        "checked", checked,
        "axis", checked.isEmpty() ? 56 : 96,
        "height", checked.isEmpty() ? 76 : 116,
        "beforeAt", x.place(result.sourceRisk()),
        "xTicks", x.ticks());
  }

  /** Returns a scale that holds 0, the source's loss, and all the ranges of some assessments. */
  static Scale overRanges(Stream<Assessment> results, double from, double to) {
    return Scale.over(
        results.flatMapToDouble(
            result ->
                DoubleStream.concat(
                    DoubleStream.of(
                        0, result.sourceRisk(), result.lowerBound(), result.upperBound()),
                    Verdict.checked(result).stream()
                        .flatMapToDouble(by -> DoubleStream.of(by.lowerBound(), by.upperBound())))),
        from,
        to);
  }

  /** Returns the bar of the range without labels, with no estimate if labels rule that out. */
  static Map<String, String> freeBar(Assessment result, Scale x) {
    double estimate = result.trust().rulesOutEstimate() ? Double.NaN : result.targetRisk();
    return bar(result.lowerBound(), estimate, result.upperBound(), x);
  }

  private static Map<String, String> bar(double lower, double estimate, double upper, Scale x) {
    return Map.of(
        "estimate", Double.isNaN(estimate) ? "" : Words.figure(estimate),
        "range", Verdict.range(lower, upper),
        "from", x.place(lower),
        "at", Double.isNaN(estimate) ? "" : x.place(estimate),
        "to", x.place(upper));
  }

  /** Returns the bar of the checked range, or none. */
  static List<Map<String, String>> checkedBar(Assessment result, Scale x) {
    return Verdict.checked(result).stream()
        .map(by -> bar(by.lowerBound(), by.targetRisk(), by.upperBound(), x))
        .toList();
  }

  /** Returns both histograms of the score, above the fitted risk along it. */
  static Map<String, Object> alongScore(Assessment result) {
    List<Slice> bins = result.histogram();
    Scale x =
        Scale.over(
            bins.stream().flatMapToDouble(bin -> DoubleStream.of(bin.fromScore(), bin.toScore())),
            LEFT,
            RIGHT);
    Scale shares =
        Scale.over(
            bins.stream()
                .flatMapToDouble(bin -> DoubleStream.of(0, bin.sourceShare(), bin.targetShare())),
            100,
            10);
    Scale risks =
        Scale.over(bins.stream().flatMapToDouble(bin -> DoubleStream.of(0, bin.risk())), 250, 116);
    return Map.of(
        "source", bars(bins, x, shares, Slice::sourceShare),
        "target", bars(bins, x, shares, Slice::targetShare),
        "risk",
            "M"
                + bins.stream()
                    .map(
                        bin ->
                            x.place(bin.fromScore())
                                + " "
                                + risks.place(bin.risk())
                                + "H"
                                + end(bin, x))
                    .collect(joining("L")),
        "mean", risks.place(result.sourceRisk()),
        "xTicks", x.ticks(),
        "yTicks", risks.ticks());
  }

  /** A bin has no width if every row has the same score, and then fills the chart. */
  private static String end(Slice bin, Scale x) {
    return bin.toScore() > bin.fromScore() ? x.place(bin.toScore()) : Scale.spell(RIGHT);
  }

  private static String bars(List<Slice> bins, Scale x, Scale y, ToDoubleFunction<Slice> share) {
    return bins.stream()
        .map(
            bin ->
                "M%s %sV%sH%sV%sZ"
                    .formatted(
                        x.place(bin.fromScore()),
                        y.place(0),
                        y.place(share.applyAsDouble(bin)),
                        end(bin, x),
                        y.place(0)))
        .collect(joining());
  }

  /** Returns the worst case with and without the order, against the radius. */
  static Map<String, Object> againstRadius(Assessment result) {
    double reach = Math.max(MIN_REACH, 2 * result.radius());
    // The worst case grows as the square root of a small radius, so the steps start fine.
    double[] radii =
        IntStream.rangeClosed(0, RADII).mapToDouble(k -> reach * k * k / RADII / RADII).toArray();
    Scale x = new Scale(0, reach, LEFT, RIGHT);
    Scale y =
        Scale.over(
            DoubleStream.of(0, result.sourceRisk(), result.unorderedWorstCaseRisk(reach)), 250, 10);
    return Map.of(
        "ordered", curve(radii, x, y, result::worstCaseRisk),
        "unordered", curve(radii, x, y, result::unorderedWorstCaseRisk),
        "radius", x.place(result.radius()),
        "mean", y.place(result.sourceRisk()),
        "xTicks", x.ticks(),
        "yTicks", y.ticks());
  }

  private static String curve(double[] radii, Scale x, Scale y, DoubleUnaryOperator risk) {
    return Arrays.stream(radii)
        .mapToObj(radius -> x.place(radius) + " " + y.place(risk.applyAsDouble(radius)))
        .collect(joining("L", "M", ""));
  }
}
