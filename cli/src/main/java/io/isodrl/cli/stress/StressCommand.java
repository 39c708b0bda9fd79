package io.isodrl.cli.stress;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.GateClosed;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.KeepOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.stress.StressInput.Loaded;
import io.isodrl.files.Note;
import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.report.StressReport;
import io.isodrl.stress.Measure;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import io.isodrl.stress.UnmetFacts;
import io.isodrl.support.terminal.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stress",
    description = "Find what a change such as 'three years older' can do to a figure.")
public final class StressCommand extends SolverCommand {
  /** A bar for work that takes less would only flicker. */
  private static final long PROGRESS_FROM_MILLIS = 500;

  @Mixin private final StressInput input = new StressInput();

  @Option(
      names = "--scan",
      description = "Also try a shift along each column by itself, and rank them.")
  private boolean scan;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "Add an approximate bound that allows for sampling error, such as at 0.95.")
  private @Nullable Double confidence;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds --confidence and --scan.")
  private long seed = 1;

  @Option(
      names = "--max-risk",
      paramLabel = "X",
      description =
          "Exit with 3 if the first measure, or its confidence bound, can be above X, for the"
              + " whole or for a group.")
  private @Nullable Double limit;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write each row's mass under the first measure's shifts.")
  private @Nullable Path rowsPath;

  @Mixin private final KeepOption keep = new KeepOption();

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the answer with its charts, as one page.")
  private @Nullable Path reportPath;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    StressTest test = test();
    OutputFile rowsFile = rowsPath == null ? null : FileNames.output(rowsPath, input.inputs());
    OutputFile reportFile =
        reportPath == null ? null : FileNames.output(reportPath, input.inputs(), rowsPath);
    Loaded loaded = input.load(test, keep.pieces(), terminal());
    Measure first = loaded.measures().get(0);
    if (limit != null && first.isHigherBetter()) {
      throw new BadInput(
          "--max-risk limits the first measure from above, and a higher " + first + " is better.");
    }
    StressResult result = stress(loaded);
    StressReport report = report(result, loaded.notes());
    if (rowsFile != null) {
      rows(result, loaded).writeTo(rowsFile);
    }
    if (reportFile != null) {
      reportFile.write(out -> out.write(report.html().getBytes(UTF_8)));
    }
    print(result, report);
    Optional<String> failure = limit == null ? Optional.empty() : result.failure(limit);
    if (failure.isPresent()) {
      throw new GateClosed("--max-risk is not met: " + failure.get());
    }
  }

  /** Checks the options, so that a slip is refused before the file is read. */
  private StressTest test() {
    input.measures.check();
    if (limit != null && limit.isNaN()) {
      throw new BadInput("--max-risk must be a number.");
    }
    keep.check(rowsPath);
    ForkJoinPool cores = ForkJoinPool.commonPool();
    StressTest test =
        StressTest.of(solver().withExecutor(cores)).withExecutor(cores).withSeed(seed);
    test = scan ? test.withScan() : test;
    test = reportPath == null ? test : test.withGrowth();
    test = confidence == null ? test : test.withConfidence(confidence);
    return input.scenario.configure(test, terminal());
  }

  private StressResult stress(Loaded loaded) {
    try (Progress progress = new Progress(terminal(), "stressing", 100, PROGRESS_FROM_MILLIS)) {
      StressResult result =
          loaded
              .test()
              .withProgress(progress::reach)
              .run(loaded.table(), loaded.measures().toArray(Measure[]::new));
      result.moved();
      return result;
    } catch (UnmetFacts refusal) {
      throw new BadInput(new Advice(loaded.keys(), input.scenario.hasCap()).of(refusal));
    }
  }

  private StressReport report(StressResult result, List<Note> notes) {
    StressReport report = StressReport.of(result);
    for (Note note : notes) {
      report = report.withNote(note.text());
    }
    return limit == null ? report : report.withGate(limit);
  }

  private void print(StressResult result, StressReport report) {
    if (!json.wanted) {
      out().print(report.text());
      out().flush();
      return;
    }
    StressJson.of(result, report.warnings()).print(out());
    if (!result.isSetStated()) {
      terminal().note("no set was stated, so it is twice what the facts need: " + result.set());
    }
    report.warnings().forEach(warning -> terminal().note("warning: " + warning));
  }

  private static TableWriter rows(StressResult result, Loaded loaded) {
    Range range = result.ranges().get(0);
    TableWriter csv = new TableWriter(result.rows()).integers("row", loaded.table()::rowNumber);
    addShift(csv, "least", result.leastShift());
    addShift(csv, "lowest", range.lowest().map(Range.End::masses));
    addShift(csv, "highest", Optional.of(range.highest().masses()));
    KeepOption.copy(loaded.copied(), csv, List.of("row", "least", "lowest", "highest"));
    return csv;
  }

  /** A shift that does not exist has empty cells. */
  private static void addShift(TableWriter csv, String name, Optional<double[]> shift) {
    double[] masses = shift.orElse(null);
    csv.numbers(name, row -> masses == null ? Double.NaN : masses[row]);
  }
}
