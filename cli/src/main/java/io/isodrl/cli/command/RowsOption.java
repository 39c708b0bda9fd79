package io.isodrl.cli.command;

import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's rows go: to a file if one is named, and else to standard output. */
public final class RowsOption {
  private static final int SHOWN = 10;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the rows to this file: as JSON lines if it ends in .jsonl, and gzipped if in .gz.")
  private @Nullable Path path;

  public Consumer<TableWriter> open(Terminal terminal, List<String> inputs) {
    if (path == null) {
      return csv -> csv.writeTo(terminal.out(), csv.size());
    }
    OutputFile file = FileNames.output(path, inputs);
    return csv -> csv.writeTo(file);
  }

  /** As {@link #open}, for rows that would push a summary off a person's screen. */
  public Consumer<TableWriter> openBrief(Terminal terminal, List<String> inputs) {
    if (path != null || !terminal.readByEye()) {
      return open(terminal, inputs);
    }
    return csv -> {
      int shown = csv.size() > 2 * SHOWN ? SHOWN : csv.size();
      csv.writeTo(terminal.out(), shown);
      if (shown < csv.size()) {
        terminal
            .out()
            .println(
                "... and "
                    + Words.count(csv.size() - shown, "more row")
                    + "; --out FILE writes them all");
        terminal.out().flush();
      }
    };
  }

  public Optional<String> name() {
    return Optional.ofNullable(path).map(Path::toString);
  }

  public boolean isFile() {
    return path != null;
  }

  /** Returns the stream for a summary, which must not mix with the rows. */
  public PrintWriter summary(Terminal terminal) {
    return isFile() ? terminal.out() : terminal.err();
  }
}
