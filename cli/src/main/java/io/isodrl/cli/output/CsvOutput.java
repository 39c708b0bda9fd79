package io.isodrl.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/** Columns to write as CSV. Numbers keep full precision, and text cannot become a formula. */
public final class CsvOutput {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@\\uff1d\\uff0b\\uff0d\\uff20]");
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile(" *[-+]\\d*+[.,]?\\d*+(?<=\\d)([eE][-+]?\\d+)?%?");

  private final int size;
  private final List<String> names = new ArrayList<>();
  private final List<IntFunction<String>> columns = new ArrayList<>();

  public CsvOutput(int size) {
    this.size = size;
  }

  public CsvOutput integers(String name, IntUnaryOperator values) {
    return add(name, i -> Integer.toString(values.applyAsInt(i)));
  }

  public CsvOutput numbers(String name, IntToDoubleFunction values) {
    return add(name, i -> spell(values.applyAsDouble(i)));
  }

  private static String spell(double value) {
    return Double.isNaN(value) ? "" : NumberOutput.toString(value, true);
  }

  public int size() {
    return size;
  }

  public CsvOutput texts(String name, IntFunction<String> values) {
    return add(name, i -> guard(values.apply(i)));
  }

  private CsvOutput add(String name, IntFunction<String> cells) {
    names.add(guard(name));
    columns.add(cells);
    return this;
  }

  /** A leading apostrophe tells a spreadsheet that the cell is text. */
  private static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() && !SIGNED_NUMBER.matcher(text).matches()
        ? "'" + text
        : text;
  }

  public void writeTo(OutputFile file) {
    file.write(out -> writeTo(new OutputStreamWriter(out, UTF_8)));
  }

  public void writeTo(Writer out) {
    writeTo(out, size);
  }

  /** Writes the header and the first rows. */
  public void writeTo(Writer out, int rows) {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new QuoteOtherSeparators())
            .build(out);
    csv.writeRecord(names);
    String[] cells = new String[columns.size()];
    for (int i = 0; i < rows; i++) {
      for (int c = 0; c < cells.length; c++) {
        cells[c] = columns.get(c).apply(i);
      }
      csv.writeRecord(cells);
    }
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A spreadsheet in another locale would start a new cell at these, unless they are quoted. */
  private static final class QuoteOtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int column, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
