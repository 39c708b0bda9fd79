package io.isodrl.files;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes rows as CSV, in which text cannot become a formula. A list is joined by bars. */
final class CsvRows {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@\\uff1d\\uff0b\\uff0d\\uff20]");
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile(" *[-+]\\d*+[.,]?\\d*+(?<=\\d)([eE][-+]?\\d+)?%?");

  private CsvRows() {}

  static void write(List<TableWriter.Cells> columns, int rows, Writer out) throws IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new QuoteOtherSeparators())
            .build(out);
    csv.writeRecord(columns.stream().map(column -> guard(column.name())).toList());
    String[] cells = new String[columns.size()];
    for (int row = 0; row < rows; row++) {
      for (int c = 0; c < cells.length; c++) {
        cells[c] = spell(columns.get(c).cells().apply(row));
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static String spell(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN() ? "" : NumberOutput.toString(number, true);
    }
    if (cell instanceof List<?> items) {
      return guard(
          items.stream()
              .map(item -> item.toString().replace("\\", "\\\\").replace("|", "\\|"))
              .collect(joining("|")));
    }
    return cell instanceof String text ? guard(text) : cell.toString();
  }

  /** A leading apostrophe tells a spreadsheet that the cell is text. */
  private static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() && !SIGNED_NUMBER.matcher(text).matches()
        ? "'" + text
        : text;
  }

  /** A spreadsheet in another locale would start a new cell at these, unless they are quoted. */
  private static final class QuoteOtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int column, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
