package io.isodrl.files.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.cell.CellText;
import io.isodrl.files.cell.DecimalMark;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.files.source.TextSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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

  /** Takes the file too if it holds just the text's bytes. */
  public CsvSource(String name, TextSource text, @Nullable Path file, ReadSettings options) {
    this.file = file;
    this.options = options;
    this.text = text;
    Layout found = Layout.sniff(text.sample(), options, text::decode);
    if (found == null) {
      throw text.sample().length() >= Limits.LINE
          ? Limits.longLine(name)
          : text.sample().contains("\"")
              ? badQuote(name, "line 1")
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
      log.marks.add(DecimalMark.COMMA);
    }
    log.expectsCommas |= layout.dialect().separator() == ';';
    long lastHeaderLine = guess.lastLine(options);
    RowCollector collector = new RowCollector(header, lastHeaderLine, layout.cells(), columns, log);
    rows = collector;
    try {
      if (hasFastRoute()) {
        boolean isFirstPart = !log.isBatched() && log.rows() == 0;
        int room = log.room();
        new ChunkedRows(text, layout.dialect(), collector, options, log.isBatched())
            .read(isFirstPart ? () -> expectRows(columns, lastHeaderLine, room) : () -> {});
      } else {
        layout.dialect().parse(collector, text.reader(text.bytes()), true).forEach(kept -> {});
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e);
    }
    collector.finish();
    guess.report(options, log);
    if (layout.rowNames() == RowNames.PRESENT) {
      log.notes.add(
          "took the first cell of each row for its name, since the header is one cell short");
    }
    text.report(log);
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

  /**
   * The fast route needs each separator, quote and line end to be one byte that is no part of a
   * number or a letter.
   */
  private boolean hasFastRoute() {
    Dialect dialect = layout.dialect();
    return options.chunkSize > 0
        && Set.of(ISO_8859_1, UTF_8).contains(text.charset())
        && ",;\t| ".indexOf(dialect.separator()) >= 0
        && !dialect.padded()
        && !dialect.backslash();
  }

  @Override
  public String where() {
    return rows == null ? "" : rows.where();
  }

  @Override
  public String decode(String raw) {
    return text.decode(raw);
  }

  private BadFile explain(CsvParseException fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    TableSource.rethrowUnlessDamage(cause);
    if (cause instanceof OutOfMemoryError full) {
      throw full;
    }
    return String.valueOf(cause.getMessage()).contains("buffer size")
        ? Limits.longLine(header.file())
        : badQuote(header.file(), where());
  }

  private static BadFile badQuote(String file, String where) {
    return new BadFile(
        file
            + ", "
            + where
            + ": a quote is not closed, or text follows its closing. Double each quote inside a"
            + " quoted cell, or pass "
            + Advice.option("backslash")
            + " if they are written \\\".");
  }

  @Override
  public void close() throws IOException {
    text.bytes().close();
  }
}
