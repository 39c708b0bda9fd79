package io.isodrl.bench.statistics;

import io.isodrl.bench.speed.Input;
import io.isodrl.bench.speed.Job;
import io.isodrl.bench.speed.Workload;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

/** Shows how much of an excess risk is noise, and how much of that coarsening takes away. */
@Command(
    name = "overfit",
    description =
        "Compare the excess risk by several columns, exact and coarsened, with the truth.")
public final class OverfitCommand implements Runnable {
  private static final UncertaintySet SET = UncertaintySet.kl(0.1).cappedAt(100);
  private static final int[] BINS = {2, 4, 8, 16, 32};

  private final Solver solver = Solvers.fastest().withExecutor(ForkJoinPool.commonPool());

  public OverfitCommand() {}

  @Override
  public void run() {
    List<String> titles =
        new ArrayList<>(List.of("rows", "columns", "exact", "shuffled", "excessByChance"));
    Arrays.stream(BINS).forEach(bins -> titles.add(bins + " bins"));
    TextTable table = new TextTable(titles.toArray(String[]::new));
    for (int size : new int[] {10_000, 1_000_000}) {
      for (int columns : new int[] {1, 2, 3, 5}) {
        table.row(row(size, columns));
      }
    }
    PrintWriter out = Terminal.system().out();
    out.println(SET + "; the population's excess is " + population());
    table.print(out);
  }

  private String[] row(int size, int columns) {
    Input input = Workload.CONTINUOUS.generate(size, columns, false);
    Sample sample = input.sample();
    Order order = input.order(columns == 1 ? Job.SCORED : Job.COLUMNS);
    List<Double> shuffled = new ArrayList<>(Arrays.stream(input.risks).boxed().toList());
    Collections.shuffle(shuffled, new Random(1));
    List<String> cells =
        new ArrayList<>(
            List.of(
                Integer.toString(size),
                Integer.toString(columns),
                excess(sample, order),
                excess(Sample.of(shuffled.stream().mapToDouble(risk -> risk).toArray()), order),
                TextTable.fixed(Diagnostics.excessByChance(solver, sample, order, SET, 1), 3)));
    Arrays.stream(BINS).forEach(bins -> cells.add(excess(sample, order.coarsened(bins))));
    return cells.toArray(String[]::new);
  }

  /** The mean risk depends on a standard normal score alone, and rises with it. */
  private String population() {
    double[] scores = IntStream.rangeClosed(-8000, 8000).mapToDouble(k -> k / 1000.0).toArray();
    return excess(
        Sample.of(
            Arrays.stream(scores).map(Workload::chanceAt).toArray(),
            Arrays.stream(scores).map(s -> Math.exp(-s * s / 2)).toArray()),
        Order.none());
  }

  private String excess(Sample sample, Order order) {
    return TextTable.fixed(solver.worstCase(sample, order, SET).excessRisk(), 3);
  }
}
