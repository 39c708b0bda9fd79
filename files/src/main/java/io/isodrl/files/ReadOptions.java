package io.isodrl.files;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.message.Advice;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.jars.JarsOfOneVersion;
import io.isodrl.table.Sampling;
import io.isodrl.threads.Workers;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a caller can say about how a file was saved, and how to read it. Most files need none of it:
 * where one reads two ways, it is refused, and the message names the option that decides. It is
 * immutable and safe to share: each {@code with} method returns another.
 */
public final class ReadOptions {
  /** How the three fields of a date like 02/03/04 are meant. */
  public enum Dates {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /** The character before a number's decimals. The other one may group its thousands. */
  public enum Decimal {
    POINT,
    COMMA
  }

  final ReadSettings settings;
  private final UnaryOperator<String> optionNames;

  private ReadOptions(ReadSettings settings, UnaryOperator<String> optionNames) {
    this.settings = settings;
    this.optionNames = optionNames;
  }

  /** Returns the options that leave everything to the file, and use the calling thread alone. */
  public static ReadOptions defaults() {
    JarsOfOneVersion.require();
    return new ReadOptions(new ReadSettings(), ReadOptions::inJava);
  }

  /**
   * Drops the rows that lack a value which is needed, with a note. The others keep their numbers.
   */
  public ReadOptions withSkipIncomplete() {
    return with(next -> next.skipIncomplete = true);
  }

  /** Takes the cells that a short row lacks as missing, as suits a file that a person filled in. */
  public ReadOptions withShortRows() {
    return with(next -> next.padsShortRows = true);
  }

  /** Takes the first row for data. The columns are then named "#1", "#2" and so on. */
  public ReadOptions withNoHeader() {
    return with(next -> next.noHeader = true);
  }

  /** States the decimal mark. A cell that has the other is refused. */
  public ReadOptions withDecimal(Decimal mark) {
    return with(next -> next.decimal = requireNonNull(mark, "mark"));
  }

  /** States the decimal mark of the columns whose cells do not prove one. */
  public ReadOptions withUsualDecimal(Decimal mark) {
    return with(next -> next.usualDecimal = requireNonNull(mark, "mark"));
  }

  /** States how to read the dates of a column that allows more than one way. */
  public ReadOptions withDates(Dates order) {
    return with(next -> next.dates = requireNonNull(order, "order"));
  }

  /**
   * States the encoding of a text that has no byte-order mark, if it is not UTF-8, UTF-16 or
   * windows-1252.
   */
  public ReadOptions withEncoding(Charset encoding) {
    return with(next -> next.encoding = requireNonNull(encoding, "encoding"));
  }

  /** States whether each row starts with a name that the header leaves out, as R writes. */
  public ReadOptions withRowNames(boolean present) {
    return with(next -> next.rowNames = present);
  }

  /** States that a quote inside a quoted cell comes after a backslash, and is not doubled. */
  public ReadOptions withBackslash() {
    return with(next -> next.backslash = true);
  }

  /** Chooses a workbook's sheet, by its name or its number from 1. */
  public ReadOptions withSheet(String sheet) {
    return with(next -> next.sheet = requireNonNull(sheet, "sheet"));
  }

  /**
   * Names columns that the file may have, which helps to tell its header from a title, and to
   * choose a sheet.
   */
  public ReadOptions withExpectedColumns(List<String> names) {
    return expecting(names, false);
  }

  /**
   * As {@link #withExpectedColumns}, where no other will be asked for. That saves a pass over JSON,
   * whose other columns may then stay unknown.
   */
  public ReadOptions withOnlyColumns(List<String> names) {
    return expecting(names, true);
  }

  private ReadOptions expecting(List<String> names, boolean only) {
    return with(
        next -> {
          next.expected =
              Stream.concat(next.expected.stream(), List.copyOf(names).stream()).toList();
          next.onlyExpected = only;
        });
  }

  /**
   * Keeps only a sample of a long table as it is read, with a note. The memory is then that of the
   * sample. Every row is still checked, but which columns are measurements is settled by the first
   * ones: as many as the sample has, and at least 262,144. A stream of batches is not sampled.
   */
  public ReadOptions withSampling(Sampling sampling) {
    return with(next -> next.sampling = requireNonNull(sampling, "sampling"));
  }

  /**
   * Lets {@code executor} take parts of the work. The calling thread works too, and the table is
   * the same.
   */
  public ReadOptions withExecutor(Executor executor) {
    return with(next -> next.workers = new Workers(requireNonNull(executor, "executor")));
  }

  /**
   * Tells {@code listener}, on the calling thread, the length of each run of bytes that is read in
   * sequence.
   */
  public ReadOptions withProgress(LongConsumer listener) {
    return with(next -> next.progress = requireNonNull(listener, "listener"));
  }

  /**
   * Has messages name the options as the caller's own users know them, and not as Java methods.
   *
   * @param names is given an option and any value, in lower case with hyphens: "skip-incomplete",
   *     "no-header", "decimal comma", "dates day-first", "encoding", "row-names yes", "backslash"
   *     or "sheet". It is also asked for "by" (an order's categories), "categories", "ignore",
   *     "features" (columns that are asked for), "stream" and "temporary-folder". More may be
   *     added.
   */
  public ReadOptions withOptionNames(UnaryOperator<String> names) {
    return new ReadOptions(settings, requireNonNull(names, "names"));
  }

  ReadOptions with(Consumer<ReadSettings> change) {
    ReadSettings next = settings.copy();
    change.accept(next);
    return new ReadOptions(next, optionNames);
  }

  /** Returns a message in the caller's terms. */
  String spell(String message) {
    return Advice.spell(message, optionNames);
  }

  private static String inJava(String option) {
    String[] parts = option.split(" ", 2);
    String value = parts.length > 1 ? parts[1].toUpperCase(Locale.ROOT).replace('-', '_') : "";
    return switch (parts[0]) {
      case "by" -> "ColumnSpec.order(name, categories)";
      case "ignore" -> "ColumnSpec.ignored";
      case "categories" -> "ColumnSpec.categories";
      case "features" -> "a ColumnSpec";
      case "stream" -> "TableFile.stream";
      case "temporary-folder" -> "java.io.tmpdir";
      case "row-names" -> "ReadOptions.withRowNames(" + value.equals("YES") + ")";
      default ->
          "ReadOptions.with"
              + Pattern.compile("(?:^|-)(.)")
                  .matcher(parts[0])
                  .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT))
              + (value.isEmpty() ? "" : "(" + value + ")");
    };
  }
}
