package io.isodrl.cli.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** An open file whose header is known and whose rows can be read once. */
public final class CsvFile implements AutoCloseable {
  private static final int SAMPLE_STEP = 1 << 16;

  private final String name;
  private final ReadOptions options;
  private final Terminal terminal;
  private final TextSource text;
  private final String sample;
  private final Reader whole;
  private final Layout layout;
  private final Header header;

  private CsvFile(
      String name, InputStream bytes, List<String> wanted, ReadOptions options, Terminal terminal)
      throws IOException {
    this.name = name;
    this.options = options;
    this.terminal = terminal;
    text = new TextSource(bytes, options.encoding);
    sample = sample(text.reader());
    PushbackReader rewound = new PushbackReader(text.reader(), sample.length() + 1);
    rewound.unread(sample.toCharArray());
    whole = rewound;
    Layout found = Layout.sniff(sample, wanted, text::decode);
    if (found == null) {
      throw sample.length() >= Limits.LINE
          ? Limits.longLine(name)
          : sample.contains("\"") ? badQuote(1) : new BadInput(name + ": the file is empty.");
    }
    layout = found;
    header = new Header(name, layout.names());
    if (layout.names().size() > Limits.COLUMNS) {
      throw Limits.manyColumns(name);
    }
  }

  /** Opens a file, or standard input for "-". The wanted names help to tell header from title. */
  public static CsvFile open(
      String file, List<String> wanted, ReadOptions options, Terminal terminal) {
    String name = file.equals("-") ? "standard input" : file;
    try {
      InputStream bytes = ByteSource.open(file, terminal);
      try {
        return new CsvFile(name, bytes, wanted, options, terminal);
      } catch (IOException | RuntimeException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw BadInput.of(name, e);
    }
  }

  /** Reads enough for the layout: many lines, or a few very long ones. */
  private static String sample(Reader reader) throws IOException {
    StringBuilder sample = new StringBuilder();
    char[] buffer = new char[SAMPLE_STEP];
    long lines = 0;
    while (lines < 2 * Layout.SAMPLED_LINES
        && sample.length() <= (lines > 4 ? 1 << 20 : Limits.LINE)) {
      int read = reader.read(buffer);
      if (read < 0) {
        break;
      }
      sample.append(buffer, 0, read);
      lines += CharBuffer.wrap(buffer, 0, read).chars().filter(c -> c == '\n' || c == '\r').count();
    }
    return sample.toString();
  }

  public boolean has(String column) {
    return header.has(column);
  }

  /** Returns the named columns that hold a number in one of the first rows. */
  public List<String> numericColumns() {
    return IntStream.range(0, header.names().size())
        .filter(
            c ->
                layout.rows().stream()
                    .anyMatch(row -> c < row.size() && NumberCells.looksNumeric(row.get(c))))
        .mapToObj(header.names()::get)
        .filter(column -> !column.isBlank() && !column.matches("Unnamed: \\d+"))
        .toList();
  }

  /** Returns whether a column is empty in all of the first rows. */
  public boolean isBlank(String column) {
    int c = header.indexOf(column);
    return layout.rows().stream().allMatch(row -> c >= row.size() || row.get(c).isBlank());
  }

  /** Returns a column's name as the header spells it. */
  public String spelling(String column) {
    return header.names().get(header.indexOf(column));
  }

  /** Reads the given columns of every row, and no others. */
  public Table read(List<String> numeric, List<String> texts) {
    RowCollector rows =
        new RowCollector(header, layout, options, text::decode, indices(numeric), indices(texts));
    try {
      Layout.parser(layout.separator(), sample)
          .allowUnclosedQuote(false)
          .build(rows, whole)
          .forEach(kept -> {});
    } catch (UncheckedIOException e) {
      throw BadInput.of(name, requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw explain(e, rows.line());
    } finally {
      close();
    }
    Consumer<String> notes = note -> terminal.note(name + ": " + note);
    Table table = rows.finish(notes);
    if (layout.titles() > 0) {
      notes.accept(
          "skipped "
              + Table.count(layout.titles(), "line")
              + " of text above the header, which is line "
              + layout.line());
    }
    if (text.sawLegacy()) {
      notes.accept("read text that is not UTF-8 as windows-1252; --encoding names another");
    }
    return table;
  }

  private BadInput explain(CsvParseException fault, long line) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    if (cause instanceof BadInput own) {
      return own;
    }
    if (cause instanceof OutOfMemoryError full) {
      throw full;
    }
    return String.valueOf(cause.getMessage()).contains("buffer size")
        ? Limits.longLine(name)
        : badQuote(line);
  }

  private BadInput badQuote(long line) {
    return new BadInput(
        name
            + ", line "
            + line
            + ": a quote is not closed, or text follows its closing. Double each quote inside a"
            + " quoted cell.");
  }

  private int[] indices(List<String> columns) {
    return columns.stream().mapToInt(header::indexOf).distinct().toArray();
  }

  @Override
  public void close() {
    try {
      whole.close();
    } catch (IOException e) {
      throw BadInput.of(name, e);
    }
  }
}
