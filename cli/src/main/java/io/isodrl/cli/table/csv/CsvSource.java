package io.isodrl.cli.table.csv;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.isodrl.cli.table.cell.CellText;
import io.isodrl.cli.table.cell.Cells;
import io.isodrl.cli.table.cell.Mark;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.Heading;
import io.isodrl.cli.table.source.Limits;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.table.source.TextSource;
import io.isodrl.cli.terminal.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Delimited text, whose layout is found from its first lines. */
public final class CsvSource implements TableSource {
  private final ReadOptions options;
  private final TextSource text;
  private final Layout layout;
  private final Header header;
  private @Nullable RowCollector rows;

  /** The wanted names help to tell the header from a title. */
  public CsvSource(String name, TextSource text, List<String> wanted, ReadOptions options) {
    this.options = options;
    this.text = text;
    Layout found = Layout.sniff(text.sample(), wanted, options, text::decode);
    if (found == null) {
      throw text.sample().length() >= Limits.LINE
          ? Limits.longLine(name)
          : text.sample().contains("\"")
              ? badQuote(name, "line 1")
              : new BadInput(name + ": the file is empty.");
    }
    layout = found;
    header = new Header(name, layout.heading().names());
    if (header.names().size() > Limits.COLUMNS) {
      throw Limits.manyColumns(name);
    }
    if (layout.rowNames() == RowNames.UNCLEAR) {
      throw new BadInput(
          name
              + ": each row has one cell more than the header, and its last is empty. Pass"
              + " --row-names yes if rows start with a name, as R writes them, or --row-names no if"
              + " they just end with a separator.");
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public void read(@Nullable Cells[] columns, Tally tally) throws IOException {
    Heading heading = layout.heading();
    long lastHeading = heading.lastLine(options);
    RowCollector collector = new RowCollector(header, lastHeading, layout.cells(), columns, tally);
    rows = collector;
    try {
      layout.dialect().parse(collector, text.reader(), true).forEach(kept -> {});
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e);
    }
    collector.finish();
    heading.report(options, tally);
    if (layout.rowNames() == RowNames.PRESENT) {
      tally.notes.add(
          "took the first cell of each row for its name, since the header is one cell short");
    }
    if (heading.rows().stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(CellText::hasDecimalComma)
        && layout.dialect().separator() != ',') {
      tally.marks.add(Mark.COMMA);
    }
    tally.expectsCommas |= layout.dialect().separator() == ';';
    text.report(tally);
  }

  @Override
  public String where() {
    return rows == null ? "" : rows.where();
  }

  @Override
  public String decode(String raw) {
    return text.decode(raw);
  }

  private BadInput explain(CsvParseException fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    if (cause instanceof BadInput own) {
      return own;
    }
    if (cause instanceof OutOfMemoryError full) {
      throw full;
    }
    return String.valueOf(cause.getMessage()).contains("buffer size")
        ? Limits.longLine(header.file())
        : badQuote(header.file(), where());
  }

  private static BadInput badQuote(String file, String where) {
    return new BadInput(
        file
            + ", "
            + where
            + ": a quote is not closed, or text follows its closing. Double each quote inside a"
            + " quoted cell, or pass --backslash if they are written \\\".");
  }

  @Override
  public void close() throws IOException {
    text.reader().close();
  }
}
