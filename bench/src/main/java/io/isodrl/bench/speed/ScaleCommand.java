package io.isodrl.bench.speed;

import io.isodrl.files.OutputFile;
import io.isodrl.support.plot.Plot;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures how time grows with size, and the largest problems in their stated heaps. */
@Command(
    name = "scale",
    description =
        "Plot time against n for each order, and run the largest problems in small heaps.")
public final class ScaleCommand implements Runnable {
  @Option(
      names = "--plot",
      paramLabel = "F",
      description = "The PNG file to write; without it, there is only the table.")
  private @Nullable Path picture;

  public ScaleCommand() {}

  @Override
  public void run() {
    Stopwatch stopwatch = new Stopwatch(true);
    if (picture != null) {
      draw(OutputFile.of(picture, List.of()), stopwatch);
    }
    tabulate(stopwatch);
  }

  private static void draw(OutputFile file, Stopwatch stopwatch) {
    Plot plot =
        new Plot("Time on the continuous workload", "points", "milliseconds")
            .logarithmic(true, true)
            .legendBeside();
    trace(plot, stopwatch, "by index", Job.SORTED, 1, 7);
    trace(plot, stopwatch, "by score", Job.SCORED, 1, 7);
    trace(plot, stopwatch, "no order", Job.UNORDERED, 1, 7);
    trace(plot, stopwatch, "2 columns", Job.COLUMNS, 2, 6);
    trace(plot, stopwatch, "3 columns", Job.COLUMNS, 3, 6);
    trace(plot, stopwatch, "5 columns", Job.COLUMNS, 5, 6);
    Plot.write(file, 1, List.of(plot));
  }

  private static void tabulate(Stopwatch stopwatch) {
    TextTable table = new TextTable("case", "heap", "seconds", "times Arrays.sort");
    for (Workload workload : List.of(Workload.BINARY, Workload.CONTINUOUS, Workload.CLAIMS)) {
      Case huge = new Case(Job.SCORED, workload, 100_000_000, 1);
      table.row(
          huge.toString(),
          "2.5 GB",
          TextTable.rounded(stopwatch.jmh("native", huge, "2500m").median() / 1e9, 3));
      for (Case wide :
          List.of(
              new Case(Job.COLUMNS, workload, 1_000_000, 3),
              new Case(Job.COLUMNS, workload, 1_000_000, 5))) {
        double nanos = stopwatch.jmh("native", wide, "2000m").median();
        table.row(
            wide.toString(),
            "2 GB",
            TextTable.rounded(nanos / 1e9, 3),
            TextTable.rounded(nanos / stopwatch.time(Contenders.SORT, wide).median(), 3));
      }
    }
    table.print(Terminal.system().out());
  }

  private static void trace(
      Plot plot, Stopwatch stopwatch, String name, Job job, int columns, int lastPower) {
    double[] sizes =
        IntStream.rangeClosed(2, lastPower).mapToDouble(power -> Math.pow(10, power)).toArray();
    plot.line(
        name,
        sizes,
        Arrays.stream(sizes)
            .map(
                size ->
                    stopwatch
                            .time("native", new Case(job, Workload.CONTINUOUS, (int) size, columns))
                            .median()
                        / 1e6)
            .toArray());
  }
}
