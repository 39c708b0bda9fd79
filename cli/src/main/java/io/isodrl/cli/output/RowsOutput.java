package io.isodrl.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.GZIPOutputStream;

/**
 * Columns to write. A name that ends in .jsonl gives JSON lines, and any other CSV; .gz packs it.
 */
public final class RowsOutput {
  /** A column whose cells are an Integer, a Double, a String or a list of those. */
  record Column(String name, IntFunction<Object> cells) {}

  private final int size;
  private final List<Column> columns = new ArrayList<>();

  public RowsOutput(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  public RowsOutput integers(String name, IntUnaryOperator values) {
    return add(name, values::applyAsInt);
  }

  /** Adds numbers, which keep full precision. NaN is a missing cell. */
  public RowsOutput numbers(String name, IntToDoubleFunction values) {
    return add(name, values::applyAsDouble);
  }

  public RowsOutput texts(String name, IntFunction<String> values) {
    return add(name, values::apply);
  }

  public RowsOutput lists(String name, IntFunction<List<String>> values) {
    return add(name, values::apply);
  }

  private RowsOutput add(String name, IntFunction<Object> cells) {
    columns.add(new Column(name, cells));
    return this;
  }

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
          }
        });
  }

  /** Writes the header and the first rows as CSV. */
  public void writeTo(Writer out, int rows) {
    try {
      CsvRows.write(columns, rows, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
