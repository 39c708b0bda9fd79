package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.Uncheck;

/**
 * Writes columns as CSV or as JSON lines, with full precision. In CSV, no text can become a
 * spreadsheet's formula. Each cell is asked for as it is written, so nothing is copied.
 */
public final class TableWriter {
  /** A column whose cells are a Long, a Double, a String or a list of those. */
  record Cells(String name, IntFunction<Object> cells) {}

  private final int size;
  private final List<Cells> columns = new ArrayList<>();

  /** Starts so many rows, with no column yet. */
  public TableWriter(int size) {
    this.size = size;
  }

  /**
   * Starts with a table's columns: numbers as they are, and other cells as their {@link
   * Column#text}.
   */
  public static TableWriter of(Table table) {
    TableWriter writer = new TableWriter(table.size());
    for (String name : table.names()) {
      Column column = table.column(name);
      if (column.kind() == Column.Kind.NUMBERS) {
        writer.numbers(name, column::number);
      } else {
        writer.texts(name, column::text);
      }
    }
    return writer;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Adds whole numbers. */
  public TableWriter integers(String name, IntToLongFunction values) {
    return add(name, values::applyAsLong);
  }

  /** Adds numbers, which keep full precision. NaN is a missing cell. */
  public TableWriter numbers(String name, IntToDoubleFunction values) {
    return add(name, values::applyAsDouble);
  }

  /** Adds texts. */
  public TableWriter texts(String name, IntFunction<String> values) {
    return add(name, values::apply);
  }

  /** Adds lists of texts, which CSV joins by bars. */
  public TableWriter lists(String name, IntFunction<List<String>> values) {
    return add(name, values::apply);
  }

  private TableWriter add(String name, IntFunction<Object> cells) {
    columns.add(new Cells(name, cells));
    return this;
  }

  /** Writes JSON lines if the file's name ends in .jsonl, and else CSV. A further .gz packs it. */
  public void writeTo(OutputFile file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    file.write(
        out -> {
          try (OutputStream bytes =
              name.endsWith(".gz") ? new GZIPOutputStream(out, 1 << 16) : out) {
            Writer text = new OutputStreamWriter(bytes, UTF_8);
            if (name.matches(".*\\.(jsonl|ndjson)(\\.gz)?")) {
              JsonRows.write(columns, size, text);
            } else {
              CsvRows.write(columns, size, text);
            }
          } catch (UncheckedIOException wrapped) {
            throw requireNonNull(wrapped.getCause());
          }
        });
  }

  /** Writes the header and the first rows as CSV. */
  public void writeTo(Writer out, int rows) {
    Uncheck.run(() -> CsvRows.write(columns, rows, out));
  }
}
