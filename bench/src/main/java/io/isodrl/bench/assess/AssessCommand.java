package io.isodrl.bench.assess;

import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.assess.study.Deliveries;
import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Solvers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures how often the assessment's bound holds, how tight it is, and how long it takes. */
@Command(
    name = "assess",
    description = "Run assess beside direct loss estimation on tilted tables, and time it.")
public final class AssessCommand implements Callable<Integer> {
  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description =
          "Holds airfoil.tsv, california-housing.csv, bike-hours.csv and winequality-white.csv;"
              + " without it, the tilts are left out.")
  private @Nullable Path data;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Trials of each of the ten tilts; the default is 20, and 0 only times.")
  private int repeats = 20;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description =
          "The rows a side of the largest timed run; the default is a million, and 0 times"
              + " nothing.")
  private int rows = 1_000_000;

  @Option(names = "--seed", paramLabel = "N", description = "The default is 1.")
  private long seed = 1;

  public AssessCommand() {}

  @Override
  public Integer call() throws IOException {
    Terminal terminal = Terminal.system();
    if (repeats > 0) {
      if (data == null) {
        terminal.note("the tilts were left out; --data names the folder of their tables");
      } else {
        new TiltTable(data, List.of(TiltTable.Setting.values()), repeats, seed, terminal)
            .print(terminal);
      }
      printDeliveries(terminal);
    }
    if (rows > 0) {
      new AssessTiming(rows).table().print(terminal.out());
    }
    return 0;
  }

  /** In the demo's data the very features that move decide the loss, so the bound has no slack. */
  private void printDeliveries(Terminal terminal) {
    double[] ratios =
        IntStream.range(0, 10 * repeats)
            .parallel()
            .mapToObj(trial -> new Deliveries(seed * 1_000_003 + trial))
            .mapToDouble(
                orders ->
                    Assessor.of(Solvers.fastest())
                            .assess(
                                orders.lastQuarter(),
                                orders.thisMonth(),
                                Loss.absolute("minutes", "predicted"))
                            .upperBound()
                        / Deliveries.trueRisk())
            .sorted()
            .toArray();
    long held = Arrays.stream(ratios).filter(ratio -> ratio >= 1).count();
    terminal
        .out()
        .printf(
            "%nOn the demo's data the bound held in %d of %d trials, at a median of %s times the"
                + " truth.%n%n",
            held, ratios.length, TextTable.fixed(ratios[ratios.length / 2], 3));
    terminal.out().flush();
  }
}
