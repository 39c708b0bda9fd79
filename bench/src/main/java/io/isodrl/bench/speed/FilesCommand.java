package io.isodrl.bench.speed;

import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the command line on files, as whole processes. The contenders take turns. */
@Command(
    name = "files",
    aliases = "csv",
    description =
        "Time isodrl bound on two columns of CSV, on 20 of Parquet, and numpy.loadtxt with SciPy.")
public final class FilesCommand implements Callable<Integer> {
  private static final int SMALL = 3000;
  private static final int PARQUET_COLUMNS = 20;

  @Option(names = "--rows", paramLabel = "N", description = "The default is ten million.")
  private int rows = 10_000_000;

  @Option(
      names = "--against",
      paramLabel = "REVISION",
      description = "Also time a git revision on the CSV files.")
  private @Nullable String against;

  public FilesCommand() {}

  @Override
  public Integer call() throws IOException {
    Release release = against == null ? null : Release.build(against);
    TextTable table =
        new TextTable("workload", "rows", "contender", "seconds", "times our CSV (range)");
    for (Workload workload : List.of(Workload.BINARY, Workload.CONTINUOUS, Workload.CLAIMS)) {
      race(workload, rows, release, table);
    }
    race(Workload.CONTINUOUS, SMALL, release, table);
    table.print(Terminal.system().out());
    return 0;
  }

  private static void race(Workload workload, int size, @Nullable Release release, TextTable table)
      throws IOException {
    try (Scratch folder = new Scratch()) {
      Input input = workload.generate(size, 1, false);
      write(input, size, folder);
      Map<String, List<String>> commands = new LinkedHashMap<>();
      commands.put("CSV", bound(Scratch.launcher(), "rows.csv"));
      commands.put("Parquet", bound(Scratch.launcher(), "rows.parquet"));
      if (release != null) {
        commands.put("CSV at " + release.revision(), bound(release.launcher(), "rows.csv"));
      }
      commands.put("Python", SciPy.command("CSV", folder, 0));
      Map<String, Timing> timings = time(commands, input, folder);
      Timing ours = timings.values().iterator().next();
      timings.forEach(
          (name, timing) ->
              table.row(
                  workload.toString().toLowerCase(Locale.ROOT),
                  Integer.toString(size),
                  name,
                  TextTable.rounded(timing.median() / 1e9, 3),
                  name.equals("CSV") ? "" : ours.against(timing)));
    }
  }

  private static void write(Input input, int size, Scratch folder) throws IOException {
    new TableWriter(size)
        .numbers("risk", i -> input.risks[i])
        .numbers("score", i -> input.scores[i])
        .writeTo(OutputFile.of(folder.resolve("rows.csv"), List.of()));
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int c = 0; c < PARQUET_COLUMNS; c++) {
      columns.put(
          c == 5 ? "risk" : c == 12 ? "score" : "other" + c, c == 5 ? input.risks : input.scores);
    }
    ParquetFile.write(folder.resolve("rows.parquet"), columns, size);
    folder.run(List.of("sync"));
  }

  private static List<String> bound(String launcher, String file) {
    return List.of(
        launcher,
        "bound",
        file,
        "--risk",
        "risk",
        "--by",
        "score",
        "--json",
        "--radius",
        Double.toString(Job.RADIUS));
  }

  /** The first round checks the answers, and is not timed. */
  private static Map<String, Timing> time(
      Map<String, List<String>> commands, Input input, Scratch folder) throws IOException {
    for (Map.Entry<String, List<String>> command : commands.entrySet()) {
      double bound = Scratch.field(folder.run(command.getValue()), "worstCaseRisk");
      Job.SCORED.check(command.getKey(), input, new double[] {bound}, 1e-8);
    }
    return folder.time(commands);
  }
}
