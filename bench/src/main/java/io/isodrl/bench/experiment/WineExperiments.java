package io.isodrl.bench.experiment;

import io.isodrl.conformal.DensityRatio;
import io.isodrl.support.plot.Plot;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The experiments on white and red wine. */
final class WineExperiments {
  private static final Set<Method> METHODS =
      EnumSet.complementOf(EnumSet.of(Method.WCP_TRUE, Method.COMPONENTWISE));
  private static final double BIN = 0.05;

  private final Laboratory lab;
  private final Wine wine;

  WineExperiments(Laboratory lab, Wine wine) {
    this.lab = lab;
    this.wine = wine;
  }

  List<Laboratory.Sweep> table(int trials) {
    return Stream.of(false, true)
        .map(intercept -> sweep(intercept, trials, DoubleStream.of(Wine.RADIUS)))
        .toList();
  }

  void sweeps(int trials) {
    lab.publish(
        "wine-radius",
        Stream.of(false, true).map(intercept -> sweep(intercept, trials, radii(50))).toList());
    lab.publish(
        "wine-ratios",
        List.of(
            compareRatio("logistic ratio", DensityRatio::logistic, trials),
            compareRatio(
                "KDE ratio",
                (source, target) -> DensityRatio.kernel(source, target, Wine.BANDWIDTH),
                trials)));
  }

  /** Draws the histogram of the radius estimate, and returns its quartiles. */
  List<Double> radiusQuartiles(int trials) {
    List<Double> radii =
        lab.repeat("radius", trials, wine::estimateRadius).stream().sorted().toList();
    int bins = (int) (radii.get(trials - 1) / BIN) + 2;
    double[] edges =
        IntStream.range(1, 2 * bins).mapToDouble(k -> BIN * Math.floorDiv(k + 1, 2)).toArray();
    double[] counts =
        IntStream.range(1, 2 * bins)
            .mapToDouble(
                k ->
                    (double) radii.stream().filter(radius -> (int) (radius / BIN) == k / 2).count())
            .toArray();
    lab.publish(
        "wine-radius-histogram",
        new Plot("Estimated radius on wine", "radius", "subsamples"),
        "radius",
        edges,
        Map.of("count", counts));
    return List.of(radii.get(trials / 4), radii.get(trials / 2), radii.get(3 * trials / 4));
  }

  private Laboratory.Sweep sweep(boolean intercept, int trials, DoubleStream radii) {
    String setting = intercept ? "wine, intercept" : "wine, no intercept";
    return Laboratory.sweep(
        setting,
        "radius",
        radii,
        radius ->
            lab.means(
                setting,
                trials,
                random -> wine.trial(intercept, DensityRatio::logistic, random),
                METHODS,
                radius));
  }

  private Laboratory.Sweep compareRatio(
      String name, BiFunction<double[][], double[][], DensityRatio> estimator, int trials) {
    Set<Method> methods = EnumSet.of(Method.CP, Method.WCP, Method.ISO_ONE_STEP, Method.ISO_SEARCH);
    return Laboratory.sweep(
        name,
        "radius",
        radii(12),
        radius ->
            lab.means(
                name, trials, random -> wine.trial(false, estimator, random), methods, radius));
  }

  private static DoubleStream radii(int count) {
    return IntStream.range(0, count).mapToDouble(k -> 0.02 + 1.98 * k / (count - 1));
  }
}
