package io.isodrl.cli.table.source;

import io.isodrl.cli.table.cell.DateOrder;
import io.isodrl.cli.table.cell.Mark;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user can say about how files were saved. A null leaves it to the file. */
public final class ReadOptions {
  /** An answer to a question about a file. */
  public enum Answer {
    YES,
    NO
  }

  @Option(
      names = "--skip-incomplete",
      description = "Drop rows that lack a number where one is needed, and say how many.")
  public boolean skipIncomplete;

  @Option(names = "--no-header", description = "The first row is data. Name columns as '#1', '#2'.")
  public boolean noHeader;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark; the other mark may then group thousands.")
  public @Nullable Mark decimal;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      description = "day-first, month-first or year-first, for dates that read more than one way.")
  public @Nullable DateOrder dates;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, if not UTF-8, UTF-16 or windows-1252.")
  public @Nullable Charset encoding;

  @Option(
      names = "--row-names",
      paramLabel = "yes|no",
      description = "Whether each row starts with a name that the header leaves out, as R writes.")
  public @Nullable Answer rowNames;

  @Option(names = "--backslash", description = "A quote inside a quoted cell is written \\\".")
  public boolean backslash;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet. Given again, the target's, and then that of --labels.")
  private List<String> sheets = List.of();

  public ReadOptions() {}

  public @Nullable String sheet() {
    return sheets.isEmpty() ? null : sheets.get(0);
  }

  /** Moves on from the source's sheet to the target's. The source must be open by then. */
  public void nextSheet() {
    sheets = sheets.size() > 1 ? sheets.subList(1, sheets.size()) : sheets;
  }

  /**
   * Returns the options for a second file, which has a header and in which no row may be dropped.
   */
  public ReadOptions strict() {
    ReadOptions strict = new ReadOptions();
    strict.encoding = encoding;
    return strict;
  }

  /**
   * Returns the options for a file that we wrote and a person filled in. Of all these, only a third
   * sheet is about it. To be asked after {@link #nextSheet}.
   */
  public ReadOptions forLabels() {
    ReadOptions options = new ReadOptions();
    options.sheets = sheets.stream().skip(1).toList();
    return options;
  }
}
