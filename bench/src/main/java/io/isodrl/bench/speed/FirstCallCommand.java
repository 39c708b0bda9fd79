package io.isodrl.bench.speed;

import static java.util.stream.Collectors.joining;

import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link FirstCall} in new JVMs that have only the solver's two jars. */
@Command(name = "first-call", description = "Time loading and the first solves in a new JVM.")
public final class FirstCallCommand implements Callable<Integer> {
  private static final int RUNS = 15;

  @Option(
      names = "--against",
      paramLabel = "REVISION",
      description = "Take turns with a git revision.")
  private @Nullable String against;

  public FirstCallCommand() {}

  @Override
  public Integer call() throws IOException {
    Path root = Path.of(System.getProperty("isodrl.root", ".")).toAbsolutePath();
    Map<String, Path> builds = new LinkedHashMap<>(Map.of("this", root));
    if (against != null) {
      builds.put(against, Release.build(against).folder());
    }
    Map<String, List<double[]>> runs = new LinkedHashMap<>();
    try (Scratch folder = new Scratch()) {
      for (int run = 0; run < RUNS; run++) {
        for (Map.Entry<String, Path> build : builds.entrySet()) {
          String printed = folder.run(command(root, build.getValue()));
          runs.computeIfAbsent(build.getKey(), name -> new ArrayList<>())
              .add(printed.lines().mapToDouble(Double::parseDouble).toArray());
        }
      }
    }
    TextTable table = new TextTable(row("ms, median (range)", runs.keySet().stream()));
    for (int step : IntStream.rangeClosed(0, FirstCall.MARKS.length).toArray()) {
      table.row(
          row(
              step == 0 ? "loading" : "solve " + FirstCall.MARKS[step - 1],
              runs.values().stream().map(times -> cell(times, step))));
    }
    table.print(Terminal.system().out());
    return 0;
  }

  private static List<String> command(Path root, Path build) throws IOException {
    List<Path> path = new ArrayList<>(List.of(root.resolve("bench/target/classes")));
    for (String module : List.of("solver-api", "solver-native")) {
      try (Stream<Path> files = Files.list(build.resolve(module).resolve("target"))) {
        files.filter(file -> file.toString().matches(".*\\d\\.jar")).forEach(path::add);
      }
    }
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "--enable-native-access=ALL-UNNAMED",
        "-cp",
        path.stream().map(Path::toString).collect(joining(File.pathSeparator)),
        FirstCall.class.getName());
  }

  private static String[] row(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).toArray(String[]::new);
  }

  private static String cell(List<double[]> runs, int step) {
    Timing millis = Timing.of(runs.stream().mapToDouble(run -> run[step] / 1e6), Double.NaN);
    return "%s (%s-%s)"
        .formatted(
            TextTable.rounded(millis.median(), 2),
            TextTable.rounded(millis.fastest(), 2),
            TextTable.rounded(millis.slowest(), 2));
  }
}
