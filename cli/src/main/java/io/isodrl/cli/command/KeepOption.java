package io.isodrl.cli.command;

import io.isodrl.files.TableWriter;
import io.isodrl.table.Column;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The columns that a command copies from its table into a file of shifts. */
public final class KeepOption {
  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "COL",
      description = "Columns to copy into --out.")
  private List<String> pieces = List.of();

  /** Returns the names as they were split at commas. */
  public List<String> pieces() {
    return pieces;
  }

  public void check(@Nullable Path out) {
    if (!pieces.isEmpty() && out == null) {
      throw new BadInput("--keep goes with --out.");
    }
  }

  /** Adds the columns, under names that a reader cannot mistake for those of the file's own. */
  public static void copy(List<Column> columns, TableWriter file, List<String> own) {
    for (Column column : columns) {
      String name = column.name();
      file.texts(own.stream().anyMatch(name::equalsIgnoreCase) ? name + "_" : name, column::text);
    }
  }
}
