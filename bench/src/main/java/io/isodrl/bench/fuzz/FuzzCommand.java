package io.isodrl.bench.fuzz;

import io.isodrl.support.terminal.Progress;
import io.isodrl.support.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Judges awkward problems until the time is up, and exits with 1 if any failed. */
@Command(
    name = "fuzz",
    aliases = "stress",
    description = "Check every backend and instruction set on awkward problems.")
public final class FuzzCommand implements Callable<Integer> {
  private static final int SHRINK_TRIES = 300;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to run; the default is 60.")
  private long seconds = 60;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first problem's seed; the next has the next.")
  private long seed = 1;

  @Option(
      names = "--failures",
      paramLabel = "N",
      description = "Stop after this many; the default is 10.")
  private int maxFailures = 10;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where failing cases go; the default is target/stress.")
  private Path folder = Path.of("target", "stress");

  @Option(
      names = "--min-rows",
      paramLabel = "N",
      description = "Pass over smaller problems, to spend the time on the routes for large ones.")
  private int minRows;

  public FuzzCommand() {}

  @Override
  public Integer call() throws IOException {
    Terminal terminal = Terminal.system();
    Judge judge = Judge.ofEveryBackend();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    long count = 0;
    long skipped = 0;
    int failures = 0;
    try (Progress progress = new Progress(terminal, "problems", -1)) {
      for (; System.nanoTime() - deadline < 0 && failures < maxFailures; count++) {
        Problem problem = AwkwardProblems.varied(seed + count);
        if (problem.size() < minRows) {
          skipped++;
          continue;
        }
        Optional<String> fault = judge.fault(problem);
        if (fault.isPresent()) {
          failures++;
          Problem small =
              problem.shrink(candidate -> judge.fault(candidate).isPresent(), SHRINK_TRIES);
          terminal
              .out()
              .println(
                  "seed "
                      + (seed + count)
                      + ", "
                      + small.size()
                      + " points: "
                      + judge.fault(small).orElse(fault.get()));
          terminal
              .out()
              .println(
                  "  isodrl "
                      + String.join(
                          " ",
                          Replay.write(
                              small, Files.createDirectories(folder), "seed-" + (seed + count))));
          terminal.out().flush();
        }
        Optional<String> extreme = judge.fault(TwoLevels.draw(seed + count));
        if (extreme.isPresent()) {
          failures++;
          terminal.out().println("seed " + (seed + count) + ": " + extreme.get());
        }
        progress.advance(1);
      }
    }
    terminal
        .out()
        .println((count - skipped) + " problems, " + failures + " failed; " + judge.summary());
    terminal.out().flush();
    return failures == 0 ? 0 : 1;
  }
}
