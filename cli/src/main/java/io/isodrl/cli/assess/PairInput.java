package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessor;
import io.isodrl.cli.command.ShellWords;
import io.isodrl.files.TablePair;
import io.isodrl.support.terminal.Progress;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;

/**
 * A source and a target that have been read, and what the options said of their columns.
 *
 * @param tables both
 * @param features those that the user named, if any
 * @param ignored those that are no features, but were read for another use
 * @param categories those that were stated to be
 * @param seed seeds every random choice
 */
record PairInput(
    TablePair tables,
    List<String> features,
    List<String> ignored,
    List<String> categories,
    long seed) {
  /** Fewer rows are done before a bar could be seen. */
  private static final int PROGRESS_FROM = 10_000;

  Table source() {
    return tables.source();
  }

  Table target() {
    return tables.target();
  }

  /** Gives a job an assessor for these columns, that works on every core and shows its progress. */
  <T> T work(Assessor start, Terminal terminal, String task, Function<Assessor, T> job) {
    boolean isLong = source().size() + (long) target().size() >= PROGRESS_FROM;
    try (Progress progress = new Progress(isLong ? terminal : terminal.unwatched(), task, 100)) {
      return job.apply(
          start
              .withSeed(seed)
              .withFeatures(features)
              .withIgnored(ignored)
              .withCategories(categories)
              .withExecutor(ForkJoinPool.commonPool())
              .withProgress(progress::reach));
    }
  }

  /** Tells the user which features were compared, unless they were named. */
  void tellFeatures(List<String> compared, Terminal terminal) {
    if (features.isEmpty()) {
      String names = String.join(", ", compared.stream().map(Words::quote).toList());
      terminal.note("the features are " + names + "; --features or --ignore chooses others");
    }
  }

  /** Tells the user what is odd about the tables, and returns those sentences. */
  static List<String> warn(
      List<Finding> findings, List<String> telltales, List<String> compared, Terminal terminal) {
    List<String> warnings = new ArrayList<>(findings.stream().map(Finding::text).toList());
    advice(telltales, compared).ifPresent(warnings::add);
    warnings.forEach(warning -> terminal.note("warning: " + warning));
    return warnings;
  }

  /** Says how to leave out the features that tell the tables apart, if any would remain. */
  static Optional<String> advice(List<String> telltales, List<String> compared) {
    if (telltales.isEmpty() || telltales.containsAll(compared)) {
      return Optional.empty();
    }
    return Optional.of(
        "If %s only %s when or where a row was recorded, pass %s. A change that comes with %s then goes unseen."
            .formatted(
                Words.quoteAll(telltales),
                telltales.size() == 1 ? "says" : "say",
                ShellWords.option("--ignore", String.join(",", telltales)),
                telltales.size() == 1 ? "it" : "them"));
  }
}
