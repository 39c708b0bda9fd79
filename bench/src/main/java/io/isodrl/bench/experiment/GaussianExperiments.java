package io.isodrl.bench.experiment;

import io.isodrl.conformal.DensityRatio;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.plot.Plot;
import io.isodrl.support.simulation.GaussianShift;
import io.isodrl.support.simulation.Residuals;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The experiments on synthetic data. */
final class GaussianExperiments {
  private static final Set<Method> METHODS = EnumSet.complementOf(EnumSet.of(Method.COMPONENTWISE));
  private static final int RATIO_ROWS = 50;

  private record Setting(String name, double zeta) {}

  private static final List<Setting> SETTINGS =
      List.of(
          new Setting("well-specified", GaussianShift.WELL_SPECIFIED),
          new Setting("misspecified", GaussianShift.MISSPECIFIED));

  private final Laboratory lab;

  GaussianExperiments(Laboratory lab) {
    this.lab = lab;
  }

  List<Laboratory.Sweep> table(int trials) {
    return SETTINGS.stream()
        .map(
            setting ->
                Laboratory.sweep(
                    setting.name(),
                    "radius",
                    DoubleStream.of(GaussianShift.radius(setting.zeta())),
                    radius -> means(setting, trials, RATIO_ROWS, METHODS, radius)))
        .toList();
  }

  void sweeps(int trials) {
    lab.publish(
        "gaussian-n-pre",
        SETTINGS.stream()
            .map(
                setting ->
                    Laboratory.sweep(
                        setting.name(),
                        "n_pre",
                        ratioRows(),
                        rows ->
                            means(
                                setting,
                                trials,
                                (int) rows,
                                METHODS,
                                GaussianShift.radius(setting.zeta()))))
            .toList());
    lab.publish(
        "gaussian-radius",
        SETTINGS.stream()
            .map(
                setting ->
                    Laboratory.sweep(
                        setting.name(),
                        "radius",
                        DoubleStream.of(0.002, 0.02, 0.1, 0.25, 0.5, 1, 2, 3, 4, 5, 6),
                        radius ->
                            means(
                                setting, trials, RATIO_ROWS, EnumSet.allOf(Method.class), radius)))
            .toList());
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Setting setting : SETTINGS) {
      curves.put(
          setting.name(),
          ratioRows()
              .map(
                  rows ->
                      mean(
                          lab.repeat(
                              "KL",
                              trials,
                              random -> remainingDivergence(setting.zeta(), (int) rows, random))))
              .toArray());
    }
    lab.publish(
        "gaussian-kl",
        new Plot("What the fitted ratio misses", "n_pre", "KL(target, reweighted source)"),
        "n_pre",
        ratioRows().toArray(),
        curves);
  }

  /** With coin-flip risks no shift changes the mean, so all excess is sampling error. */
  void coinFlips(int trials) {
    Solver solver = Solvers.fastest();
    double[] sizes = {100, 300, 1e3, 3e3, 1e4, 3e4, 1e5};
    Map<String, double[]> curves = new LinkedHashMap<>();
    for (Order order : List.of(Order.none(), Order.byIndex())) {
      curves.put(
          order instanceof Order.None ? "DRL" : "iso-DRL",
          Arrays.stream(sizes)
              .map(
                  size ->
                      mean(
                          lab.repeat(
                              "coin flips",
                              trials,
                              random ->
                                  solver
                                      .worstCase(
                                          Sample.of(
                                              random
                                                  .ints((int) size, 0, 2)
                                                  .asDoubleStream()
                                                  .toArray()),
                                          order,
                                          UncertaintySet.bounds(0.5, 2))
                                      .excessRisk())))
              .toArray());
    }
    lab.publish(
        "coin-flips",
        new Plot("Coin flips, where the truth is 0", "rows", "excess risk in bounds [0.5, 2]")
            .logarithmic(true, false),
        "rows",
        sizes,
        curves);
  }

  private Map<Method, Residuals.Outcome> means(
      Setting setting, int trials, int ratioRows, Set<Method> methods, double radius) {
    return lab.means(
        setting.name(),
        trials,
        random -> Trial.gaussian(setting.zeta(), ratioRows, random),
        methods,
        radius);
  }

  private static DoubleStream ratioRows() {
    return IntStream.rangeClosed(2, 8).mapToDouble(k -> 20.0 * k);
  }

  /** For log w₀ = a + bᵀx, normalised, this is the true radius − bᵀμ + ‖b‖²/2. */
  private static double remainingDivergence(double zeta, int rows, SplittableRandom random) {
    GaussianShift shift = new GaussianShift(zeta, random);
    double[][] source = shift.source(rows).features();
    DensityRatio ratio = DensityRatio.logistic(source, shift.target(rows).features());
    int columns = source[0].length;
    double divergence = GaussianShift.radius(zeta);
    for (int c = 0; c < columns; c++) {
      double[] unit = new double[columns];
      unit[c] = 1;
      double slope = ratio.logRatio(unit) - ratio.logRatio(new double[columns]);
      divergence += slope * (slope / 2 - 2 / Math.sqrt(columns));
    }
    return divergence;
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }
}
