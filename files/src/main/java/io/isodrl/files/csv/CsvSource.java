package io.isodrl.files.csv;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.isodrl.files.ReadOptions.Decimal;
import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.cell.CellText;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Delimited text, whose layout is found from its first lines. */
public final class CsvSource implements TableSource {
  private final ReadSettings options;
  private final TextSource text;
  private final @Nullable Path file;
  private final Layout layout;
  private final ColumnNames header;
  private @Nullable RowCollector rows;

  /**
   * {@code file} holds the same bytes, uncompressed, and lets their lines be counted in advance.
   */
  public CsvSource(String name, InputStream bytes, @Nullable Path file, ReadSettings options)
      throws IOException {
    this.file = file;
    this.options = options;
    text = new TextSource(bytes, options.encoding);
    Layout found = Layout.sniff(text, options);
    if (found == null) {
      throw text.sample.length() >= Limits.LINE
          ? Limits.longLine(name, Limits.LINE)
          : text.sample.contains("\"")
              ? badQuote(name + ", line 1")
              : new BadFile(name + ": the file is empty.");
    }
    layout = found;
    header = new ColumnNames(name, layout.guess().names());
    if (header.names().size() > Limits.COLUMNS) {
      throw Limits.manyColumns(name);
    }
    if (layout.rowNames() == RowNames.UNCLEAR) {
      throw new BadFile(
          name
              + ": each row has one cell more than the header, and its last is empty. Pass "
              + Advice.option("row-names yes")
              + " if rows start with a name, as R writes them, or "
              + Advice.option("row-names no")
              + " if they just end with a separator.");
    }
  }

  @Override
  public ColumnNames header() {
    return header;
  }

  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) throws IOException {
    HeaderGuess guess = layout.guess();
    if (guess.rows().stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(CellText::hasDecimalComma)
        && layout.dialect().separator() != ',') {
      log.marks.add(Decimal.COMMA);
    }
    log.expectsCommas |= layout.dialect().separator() == ';';
    long lastHeaderLine = guess.lastLine(options);
    RowCollector collector = new RowCollector(header, lastHeaderLine, layout, text, columns, log);
    rows = collector;
    try {
      if (hasFastRoute()) {
        if (!log.isBatched() && log.rows() == 0) {
          expectRows(columns, lastHeaderLine, log.room());
        }
        new ChunkedRows(text.bytes, collector, options, log.isBatched()).read();
      } else {
        collector.parse(text.bytes).forEach(kept -> {});
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e, collector.charactersRead);
    }
    collector.finish();
    guess.report(options, log);
    if (layout.rowNames() == RowNames.PRESENT) {
      log.notes.add(
          "took the first cell of each row for its name, since the header is one cell short");
    }
    if (text.sawLegacy) {
      log.notes.add(
          "read text that is not UTF-8 as windows-1252; "
              + Advice.option("encoding")
              + " names another");
    }
  }

  /** Lines are taken for rows only if the first ones are. */
  private void expectRows(@Nullable CellCollector[] columns, long lastHeaderLine, int room) {
    List<Line> first = layout.guess().rows();
    if (file != null
        && !first.isEmpty()
        && first.get(first.size() - 1).number() - first.get(0).number() < first.size()) {
      long lines = LineCount.of(file, layout.cells(), room + lastHeaderLine, options.workers);
      long rows = Math.min(room, lines - lastHeaderLine);
      Arrays.stream(columns)
          .flatMap(Stream::ofNullable)
          .forEach(column -> column.expect(rows > 0 && rows <= Limits.ROWS ? (int) rows : 0));
    }
  }

  private boolean hasFastRoute() {
    Dialect dialect = layout.dialect();
    return options.chunkSize > 0
        && text.dividesAsBytes()
        && ",;\t| ".indexOf(dialect.separator()) >= 0
        && !dialect.padded()
        && !dialect.backslash();
  }

  @Override
  public String where() {
    return rows == null ? "" : rows.where();
  }

  /** An unclosed quote makes a row run on, until the limit or the heap stops it. */
  private BadFile explain(CsvParseException fault, long rowLength) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    TableSource.rethrowOwn(cause);
    String place = header.file() + ", " + where();
    if (cause instanceof OutOfMemoryError full) {
      if (rowLength < Limits.LINE / 16) {
        throw full;
      }
      return Limits.longLine(place, rowLength);
    }
    return rowLength > Limits.LINE - RowCollector.READ_AHEAD
        ? Limits.longLine(place, Limits.LINE)
        : badQuote(place);
  }

  private static BadFile badQuote(String place) {
    return new BadFile(
        place
            + ": a quote is not closed, or text follows its closing. Double each quote inside a"
            + " quoted cell, or pass "
            + Advice.option("backslash")
            + " if they are written \\\".");
  }

  @Override
  public void close() throws IOException {
    text.bytes.close();
  }
}
