package io.isodrl.bench.fuzz;

import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.solver.UncertaintySet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a problem as files for the command line. */
final class Replay {
  private Replay() {}

  /** Returns the arguments that compare the backends on it. */
  static List<String> write(Problem problem, Path folder, String name) {
    Path file = folder.resolve(name + ".csv");
    List<String> arguments = new ArrayList<>(List.of("compare", file.toString(), "--risk", "risk"));
    TableWriter csv = new TableWriter(problem.size()).numbers("risk", i -> problem.risks[i]);
    double[] masses = problem.masses;
    if (masses != null) {
      csv.numbers("mass", i -> masses[i]);
      arguments.add("--weight=mass");
    }
    if (problem.kind == Problem.Kind.BY_ROW) {
      arguments.add("--by-row=" + (problem.descending[0] ? "desc" : "asc"));
    } else if (problem.kind == Problem.Kind.COLUMNS) {
      IntStream.range(0, problem.descending.length)
          .forEach(
              c -> {
                csv.numbers("x" + c, i -> problem.rows[i][c]);
                arguments.add("--by=x" + c + (problem.descending[c] ? ":desc" : ""));
              });
    } else if (problem.kind == Problem.Kind.EDGES) {
      // A file needs a row, and a loop changes nothing.
      List<int[]> pairs = problem.edges.isEmpty() ? List.of(new int[2]) : problem.edges;
      Path edges = folder.resolve(name + "-edges.csv");
      new TableWriter(pairs.size())
          .integers("from", e -> pairs.get(e)[0] + 1)
          .integers("to", e -> pairs.get(e)[1] + 1)
          .writeTo(OutputFile.of(edges, List.of()));
      arguments.add("--edges=" + edges);
    }
    int[] groups = problem.groups;
    if (groups != null) {
      csv.integers("group", i -> groups[i]);
      arguments.add("--within=group");
    }
    if (problem.bins > 0) {
      arguments.add("--coarsen=" + problem.bins);
    }
    csv.writeTo(OutputFile.of(file, List.of()));
    arguments.addAll(flags(problem.set));
    return arguments;
  }

  private static List<String> flags(UncertaintySet set) {
    if (!(set instanceof UncertaintySet.Ball ball)) {
      return List.of("--bounds=" + ((UncertaintySet.Bounds) set).lower() + "," + set.cap());
    }
    String name = ball.divergence().name();
    Stream<String> divergence =
        name.startsWith("cressie-read")
            ? Stream.of("--divergence=cressie-read", "--power=" + ball.divergence().power())
            : Stream.of("--divergence=" + name);
    return Stream.concat(divergence, Stream.of("--radius=" + ball.radius(), "--cap=" + set.cap()))
        .toList();
  }
}
