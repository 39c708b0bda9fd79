package io.isodrl.cli.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user can say about how files were saved. */
public final class ReadOptions {
  enum Decimal {
    POINT,
    COMMA
  }

  @Option(
      names = "--skip-incomplete",
      description = "Drop rows with a missing or non-numeric cell, and say how many.")
  boolean skipIncomplete;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark; the other mark may then group thousands.")
  @Nullable Decimal decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, if not UTF-8, UTF-16 or windows-1252.")
  @Nullable Charset encoding;

  public ReadOptions() {}

  /** Returns these options for a file in which no row may be dropped. */
  public ReadOptions strict() {
    ReadOptions strict = new ReadOptions();
    strict.encoding = encoding;
    return strict;
  }
}
