package io.isodrl.cli;

import io.isodrl.assess.data.BadCell;
import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.TablePair;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Progress;
import io.isodrl.cli.terminal.Terminal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Stream;

/** A source and a target that have been read, and the way from a library's words to the user's. */
final class Tables {
  /** Fewer rows are done before a bar could be seen. */
  private static final int PROGRESS_FROM = 10_000;

  private final TablePair.Side source;
  private final TablePair.Side target;

  Tables(TablePair pair) {
    List<TablePair.Side> sides = pair.finish();
    source = sides.get(0);
    target = sides.get(1);
  }

  Frame source() {
    return source.frame();
  }

  Frame target() {
    return target.frame();
  }

  Table sourceTable() {
    return source.table();
  }

  Table targetTable() {
    return target.table();
  }

  /** Runs a job on every core with a progress bar, and names a bad cell by its row in its file. */
  <T> T work(Terminal terminal, String task, Function<Crew, T> job) {
    boolean isLong = source().size() + (long) target().size() >= PROGRESS_FROM;
    try (Progress progress = new Progress(isLong ? terminal : terminal.unwatched(), task, 100)) {
      return job.apply(new Crew(ForkJoinPool.commonPool(), progress::reach));
    } catch (BadCell bad) {
      int row =
          Stream.of(source, target)
              .filter(side -> side.frame().name().equals(bad.table()))
              .mapToInt(side -> side.table().rowNumber(bad.index()))
              .findFirst()
              .orElse(bad.index() + 1);
      throw new BadInput(Header.place(bad.table(), row, bad.column()) + bad.problem() + ".");
    }
  }

  /** Says how to leave out the features that tell the tables apart, if any would remain. */
  static Optional<String> advice(List<String> telltales, List<String> features) {
    if (telltales.isEmpty() || telltales.containsAll(features)) {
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
