package io.isodrl.cli.input;

import io.isodrl.cli.command.ShellWords;
import io.isodrl.files.ReadOptions;
import io.isodrl.text.Words;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What a user can say about how files were saved, and the opening of files by it. */
public final class ReadingOptions {
  enum Answer {
    YES,
    NO
  }

  @Option(
      names = "--skip-incomplete",
      description = "Drop rows that lack a number where one is needed, and say how many.")
  private boolean skipIncomplete;

  @Option(names = "--no-header", description = "The first row is data. Name columns as '#1', '#2'.")
  private boolean noHeader;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark; the other mark may then group thousands.")
  private ReadOptions.@Nullable Decimal decimal;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      converter = DateOrder.class,
      description = "day-first, month-first or year-first, for dates that read more than one way.")
  private ReadOptions.@Nullable Dates dates;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, if not UTF-8, UTF-16 or windows-1252.")
  private @Nullable Charset encoding;

  @Option(
      names = "--row-names",
      paramLabel = "yes|no",
      description = "Whether each row starts with a name that the header leaves out, as R writes.")
  private @Nullable Answer rowNames;

  @Option(names = "--backslash", description = "A quote inside a quoted cell is written \\\".")
  private boolean backslash;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description =
          "A workbook's sheet. With several tables, repeat it: the source's, the target's, then"
              + " that of each --labels.")
  private List<String> sheets = List.of();

  static final class DateOrder implements CommandLine.ITypeConverter<ReadOptions.Dates> {
    @Override
    public ReadOptions.Dates convert(String text) {
      return Stream.of(ReadOptions.Dates.values())
          .filter(order -> order.name().equalsIgnoreCase(text.replace('-', '_')))
          .findFirst()
          .orElseThrow(
              () ->
                  new CommandLine.TypeConversionException(
                      "expected day-first, month-first or year-first but was "
                          + Words.quote(text)));
    }
  }

  /** Returns the options that leave everything to the file, and give advice as flags. */
  public static ReadOptions plain() {
    return ReadOptions.defaults()
        .withExecutor(ForkJoinPool.commonPool())
        .withOptionNames(
            option ->
                switch (option) {
                  case "stream" -> "isodrl sketch";
                  case "temporary-folder" -> "ISODRL_JAVA_OPTS=-Djava.io.tmpdir=FOLDER";
                  // The library hands this value over in quotes, which only a POSIX shell reads.
                  default ->
                      option.startsWith("by '")
                          ? ShellWords.option("--by", option.substring(4, option.length() - 1))
                          : "--" + option;
                });
  }

  /**
   * Returns the options for a second file, which has a header and in which no row may be dropped.
   */
  ReadOptions forEdges() {
    return encoding == null ? plain() : plain().withEncoding(encoding);
  }

  /** Returns the options for a command's first table, counted from 0, or its second. */
  public ReadOptions forTable(int table) {
    ReadOptions options = forEdges();
    options = skipIncomplete ? options.withSkipIncomplete() : options;
    options = noHeader ? options.withNoHeader() : options;
    options = backslash ? options.withBackslash() : options;
    options = decimal == null ? options : options.withDecimal(decimal);
    options = dates == null ? options : options.withDates(dates);
    options = rowNames == null ? options : options.withRowNames(rowNames == Answer.YES);
    return sheets.isEmpty()
        ? options
        : options.withSheet(sheets.get(Math.min(table, sheets.size() - 1)));
  }

  /**
   * Returns the options for a file that we wrote and a person filled in, maybe in another locale
   * than the tables'.
   */
  public ReadOptions forLabels(int file) {
    ReadOptions options =
        (decimal == null ? plain() : plain().withUsualDecimal(decimal)).withShortRows();
    return sheets.size() < 3
        ? options
        : options.withSheet(sheets.get(Math.min(2 + file, sheets.size() - 1)));
  }

  public boolean hasHeader() {
    return !noHeader;
  }
}
