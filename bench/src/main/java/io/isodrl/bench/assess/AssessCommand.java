package io.isodrl.bench.assess;

import io.isodrl.support.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures how often the assessment's bounds hold, how tight they are, and how long they take. */
@Command(
    name = "assess",
    description =
        "Score assess on made-up and real shifts, and time it. Exits with 1 if a figure misses what"
            + " is required of it.")
public final class AssessCommand implements Callable<Integer> {
  /** The benchmarks, in the order in which they run. */
  enum Part {
    THIN,
    TILTS,
    NATURAL,
    PERIODS,
    HARD,
    TIME
  }

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description =
          "Holds airfoil.tsv, california-housing.csv, bike-hours.csv, winequality-white.csv and"
              + " natural/pairs.csv; without it, the tilts and the natural pairs are left out.")
  private @Nullable Path data;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of thin, tilts, natural, periods, hard and time.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Sets the number of trials in proportion; the default is 20, and 0 only times.")
  private int repeats = 20;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description =
          "The rows a side of the largest timed run; the default is a million, and 0 times"
              + " nothing.")
  private int rows = 1_000_000;

  @Option(names = "--against", paramLabel = "REVISION", description = "Also time a git revision.")
  private @Nullable String against;

  @Option(names = "--seed", paramLabel = "N", description = "The default is 1.")
  private long seed = 1;

  public AssessCommand() {}

  @Override
  public Integer call() throws IOException {
    Terminal terminal = Terminal.system();
    int misses = repeats > 0 ? score(terminal) : 0;
    if (rows > 0 && parts.contains(Part.TIME)) {
      new AssessTiming(rows, against).table().print(terminal.out());
    }
    return misses == 0 ? 0 : 1;
  }

  private int score(Terminal terminal) {
    Trials trials = new Trials(seed, terminal);
    PrintWriter out = terminal.out();
    int misses = parts.contains(Part.THIN) ? ThinShifts.run(trials, 10 * repeats).print(out) : 0;
    if (data != null) {
      misses +=
          parts.contains(Part.TILTS) ? TiltTable.run(data, trials, 20 * repeats).print(out) : 0;
      misses +=
          parts.contains(Part.NATURAL)
              ? NaturalPairs.run(data.resolve("natural"), trials, 50 * repeats).print(out)
              : 0;
    } else if (parts.contains(Part.TILTS) || parts.contains(Part.NATURAL)) {
      terminal.note("the tilts and the natural pairs were left out; --data names their folder");
    }
    misses += parts.contains(Part.PERIODS) ? PeriodAlerts.run(trials, 5 * repeats).print(out) : 0;
    if (parts.contains(Part.HARD)) {
      HardShifts.run(trials, 5 * repeats).print(out);
      out.println();
      out.flush();
    }
    return misses;
  }
}
