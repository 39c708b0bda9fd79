package io.isodrl.bench.speed;

import io.isodrl.cli.output.OutputFile;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Races the command line against a Python script, as whole processes. */
@Command(
    name = "csv",
    description = "Time isodrl bound on a CSV file against numpy.loadtxt and SciPy.")
public final class CsvCommand implements Callable<Integer> {
  private static final int ROUNDS = 3;

  @Option(names = "--rows", paramLabel = "N", description = "The default is ten million.")
  private int rows = 10_000_000;

  public CsvCommand() {}

  @Override
  public Integer call() throws IOException {
    TextTable table = new TextTable("workload", "isodrl (s)", "Python (s)", "ratio (range)");
    for (Workload workload : List.of(Workload.BINARY, Workload.CONTINUOUS, Workload.CLAIMS)) {
      try (Scratch folder = new Scratch()) {
        Input input = workload.generate(rows, 1, false);
        new RowsOutput(rows)
            .numbers("risk", i -> input.risks[i])
            .numbers("score", i -> input.scores[i])
            .integers("id", i -> i)
            .writeTo(OutputFile.of(folder.resolve("rows.csv"), List.of()));
        List<String> bound =
            List.of(
                Scratch.launcher(),
                "bound",
                "rows.csv",
                "--risk",
                "risk",
                "--by",
                "score",
                "--json",
                "--radius",
                Double.toString(Job.RADIUS));
        List<String> python = SciPy.command("CSV", folder, 0);
        Job.SCORED.check(
            "isodrl",
            input,
            new double[] {Scratch.field(folder.run(bound), "worstCaseRisk")},
            1e-9);
        Job.SCORED.check(
            "Python", input, new double[] {Double.parseDouble(folder.run(python))}, 1e-8);
        Timing ours = time(folder, bound);
        Timing theirs = time(folder, python);
        table.row(
            workload.toString().toLowerCase(Locale.ROOT),
            TextTable.rounded(ours.median() / 1e9, 3),
            TextTable.rounded(theirs.median() / 1e9, 3),
            ours.against(theirs));
      }
    }
    table.print(Terminal.system().out());
    return 0;
  }

  private static Timing time(Scratch folder, List<String> command) throws IOException {
    DoubleStream.Builder rounds = DoubleStream.builder();
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      folder.run(command);
      rounds.add((double) (System.nanoTime() - start));
    }
    return Timing.of(rounds.build(), Double.NaN);
  }
}
