package io.isodrl.files.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a file's text divides into cells.
 *
 * @param separator the character between cells
 * @param padded whether spaces may stand around quotes, which is slower to allow
 * @param backslash whether a quote inside a cell is written \" and not doubled
 */
record Dialect(char separator, boolean padded, boolean backslash) {
  /** Returns the dialect with a given separator that reads most of a sample into even rows. */
  static Dialect of(char separator, String sample, boolean backslash) {
    boolean padded =
        separator > ' '
            && (sample.contains(separator + " \"")
                || sample.contains("  \"")
                || sample.contains("\" "));
    Dialect doubled = new Dialect(separator, padded, false);
    Dialect escaped = new Dialect(separator, padded, true);
    return backslash
            || (sample.contains("\\\"") && escaped.evenLines(sample) > doubled.evenLines(sample))
        ? escaped
        : doubled;
  }

  private long evenLines(String sample) {
    List<Line> lines = lines(sample, 1, Integer.MAX_VALUE);
    return IntStream.range(1, lines.size())
        .filter(k -> lines.get(k).cells().size() == lines.get(k - 1).cells().size())
        .count();
  }

  /** Returns a parser that leaves rows of the wrong width, and empty ones, to its handler. */
  <T> CsvReader<T> parse(CsvCallbackHandler<T> handler, Reader text, boolean isWhole) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(padded)
        .allowUnclosedQuote(!isWhole)
        .maxBufferSize(Limits.LINE)
        .build(handler, backslash ? new BackslashQuotes(text) : text);
  }

  /** Returns the first lines of a sample that are not blank, from a given one on. */
  List<Line> lines(String sample, int firstLine, int limit) {
    List<Line> lines = new ArrayList<>();
    try {
      for (Line line : parse(new LineCollector(), new StringReader(sample), false)) {
        if (line.number() >= firstLine && line.width() > 0) {
          lines.add(line);
        }
        if (lines.size() == limit) {
          break;
        }
      }
    } catch (CsvParseException stopped) {
      // Either the dialect is wrong, or reading the file will report this fault with its line.
    }
    return lines;
  }
}
