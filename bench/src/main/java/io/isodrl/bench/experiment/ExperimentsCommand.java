package io.isodrl.bench.experiment;

import static java.util.stream.Collectors.joining;

import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reruns every experiment, and prints the table of coverage and width. */
@Command(
    name = "experiments",
    description = "Rerun the paper's experiments, and write CSV and plots.")
public final class ExperimentsCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FOLDER",
      description = "Where the results go.")
  private Path out;

  @Option(
      names = "--wine",
      paramLabel = "FOLDER",
      description =
          "Holds winequality-white.csv and winequality-red.csv; without it, wine is left out.")
  private @Nullable Path wineFolder;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "Trials for each cell of the table, 1000 by default. A point of a plot gets a fifth.")
  private int trials = 1000;

  @Option(names = "--seed", paramLabel = "N", description = "The default is 1.")
  private long seed = 1;

  public ExperimentsCommand() {}

  @Override
  public Integer call() throws IOException {
    Terminal terminal = Terminal.system();
    Laboratory lab = new Laboratory(Files.createDirectories(out), seed, terminal);
    WineExperiments wine =
        wineFolder == null ? null : new WineExperiments(lab, new Wine(wineFolder));
    GaussianExperiments gaussian = new GaussianExperiments(lab);
    List<Laboratory.Sweep> columns = new ArrayList<>(gaussian.table(trials));
    if (wine != null) {
      columns.addAll(wine.table(trials));
    }
    lab.writeCsv("table", columns);
    print(columns, terminal.out());
    int plotTrials = Math.max(1, trials / 5);
    gaussian.sweeps(plotTrials);
    gaussian.coinFlips(plotTrials);
    if (wine == null) {
      terminal.note("wine was left out; --wine names its folder");
    } else {
      wine.sweeps(plotTrials);
      terminal
          .out()
          .println(
              "quartiles of the radius on wine: "
                  + wine.radiusQuartiles(plotTrials).stream()
                      .map(radius -> TextTable.fixed(radius, 2))
                      .toList());
    }
    terminal.out().flush();
    return 0;
  }

  private static void print(List<Laboratory.Sweep> columns, PrintWriter out) {
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of("coverage / width"), columns.stream().map(Laboratory.Sweep::setting))
                .toArray(String[]::new));
    for (Method method : columns.get(0).outcomes().keySet()) {
      Stream<String> cells =
          columns.stream()
              .map(
                  column ->
                      column.outcomes().getOrDefault(method, List.of()).stream()
                          .map(
                              outcome ->
                                  TextTable.fixed(outcome.coverage(), 3)
                                      + " / "
                                      + TextTable.fixed(outcome.width(), 2))
                          .collect(joining()));
      table.row(Stream.concat(Stream.of(method.label), cells).toArray(String[]::new));
    }
    table.print(out);
  }
}
