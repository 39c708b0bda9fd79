package io.isodrl.bench.statistics;

import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures how often the resampled bound holds. An order that overfits lifts the bound far above
 * the truth, and would hide a fault. So these designs have few cells or a strong signal, and
 * several have a worst corner that is so faint that a sample often pools it with the rest.
 */
@Command(
    name = "coverage",
    description = "Measure how often the 95%% resampled bound holds, where it is tight.")
public final class CoverageCommand implements Runnable {
  private enum Noise {
    NORMAL,
    BINARY,
    SKEWED;

    double around(double mean, SplittableRandom random) {
      return switch (this) {
        case NORMAL -> mean + random.nextGaussian();
        case BINARY -> random.nextDouble() < mean ? 1 : 0;
        case SKEWED -> mean * random.nextExponential();
      };
    }
  }

  /** Rows fall evenly on a grid in the unit cube, whose mean risks follow the order. */
  private record Design(
      String name,
      int columns,
      int side,
      int rows,
      ToDoubleFunction<double[]> mean,
      Noise noise,
      UncertaintySet set) {
    /** The top cell differs, and the worst case is all in it. */
    static Design corner(String name, int columns, int side, double rest, double top, Noise noise) {
      return new Design(
          name,
          columns,
          side,
          2000,
          x -> Arrays.stream(x).allMatch(value -> value > 1 - 1.0 / side) ? top : rest,
          noise,
          UncertaintySet.cvar(Math.pow(side, -columns)));
    }

    static Design slope(String name, int columns, int side, double rise, UncertaintySet set) {
      return new Design(
          name, columns, side, 1000, x -> rise * Arrays.stream(x).sum(), Noise.NORMAL, set);
    }

    int cells() {
      return (int) Math.pow(side, columns);
    }

    double[] centre(int cell) {
      double[] x = new double[columns];
      Arrays.setAll(x, c -> (Math.floor(cell / Math.pow(side, c)) % side + 0.5) / side);
      return x;
    }
  }

  private static final List<Design> DESIGNS =
      List.of(
          Design.corner("clear corner, 4 x 4", 2, 4, 0, 1, Noise.NORMAL),
          Design.corner("faint corner, 4 x 4", 2, 4, 0, 0.2, Noise.NORMAL),
          Design.corner("faint corner, 2 x 2", 2, 2, 0, 0.07, Noise.NORMAL),
          Design.corner("faint corner, 2 x 2 x 2", 3, 2, 0, 0.12, Noise.NORMAL),
          Design.corner("faint corner, miss rate", 2, 4, 0.1, 0.16, Noise.BINARY),
          Design.corner("faint corner, skewed", 2, 4, 1, 1.2, Noise.SKEWED),
          Design.slope("steep slope, 100 x 100", 2, 100, 5, UncertaintySet.gamma(2)),
          Design.slope("steep slope, 30 x 30 x 30", 3, 30, 7, UncertaintySet.kl(0.1)));

  private final Solver solver = Solvers.fastest();

  @Option(names = "--trials", paramLabel = "N", description = "The default is 2000.")
  private int trials = 2000;

  public CoverageCommand() {}

  @Override
  public void run() {
    TextTable table = new TextTable("design", "truth", "mean bound", "held", "with levels tied");
    for (Design design : DESIGNS) {
      double[] means =
          IntStream.range(0, design.cells())
              .mapToObj(design::centre)
              .mapToDouble(design.mean)
              .toArray();
      double truth = solver.worstCase(Sample.of(means), Order.none(), design.set).risk();
      List<double[]> bounds =
          IntStream.range(0, trials).parallel().mapToObj(seed -> bounds(design, seed)).toList();
      table.row(
          design.name,
          TextTable.fixed(truth, 3),
          TextTable.fixed(bounds.stream().mapToDouble(both -> both[0]).sum() / trials, 3),
          share(bounds.stream().filter(both -> both[0] >= truth).count()),
          share(bounds.stream().filter(both -> both[1] >= truth).count()));
    }
    table.print(Terminal.system().out());
  }

  private String share(long held) {
    return TextTable.fixed((double) held / trials, 3);
  }

  /** Returns the library's bound, and that of resampling by the fitted values alone. */
  private double[] bounds(Design design, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows =
        random
            .ints(design.rows, 0, design.cells())
            .mapToObj(design::centre)
            .toArray(double[][]::new);
    Sample sample =
        Sample.of(
            Arrays.stream(rows)
                .mapToDouble(row -> design.noise.around(design.mean.applyAsDouble(row), random))
                .toArray());
    Order columns = Order.componentwise(rows);
    long draws = random.nextLong();
    return List.of(columns, Order.byScore(solver.project(sample, columns).values())).stream()
        .mapToDouble(
            order ->
                Diagnostics.resampledBounds(
                    solver, sample, order, List.of(design.set), sample.maxRisk(), 0.95, draws)[0])
        .toArray();
  }
}
