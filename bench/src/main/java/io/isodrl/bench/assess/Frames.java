package io.isodrl.bench.assess;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.data.Column;
import io.isodrl.assess.data.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Turns the benchmarks' own tidy files into tables. */
final class Frames {
  private static final Pattern NUMBER = Pattern.compile("(-?[\\d.]+([eE][-+]?\\d+)?)?");

  private Frames() {}

  /** Returns the cells of each line of a file, which may be gzipped. */
  static List<List<String>> lines(Path file, char separator) {
    try (InputStream bytes = Files.newInputStream(file);
        CsvReader<CsvRecord> csv =
            CsvReader.builder()
                .fieldSeparator(separator)
                .detectBomHeader(true)
                .ofCsvRecord(
                    file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes)) {
      return csv.stream().map(CsvRecord::getFields).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns rows as a table, in which a column holds numbers if all its filled cells are. */
  static Frame of(List<String> names, List<List<String>> rows) {
    Frame table = Frame.named("table");
    for (String name : names) {
      int place = names.indexOf(name);
      List<String> cells = rows.stream().map(row -> row.get(place)).toList();
      table =
          table.with(
              cells.stream().allMatch(NUMBER.asMatchPredicate())
                  ? Column.of(
                      name,
                      Column.Kind.NUMBERS,
                      cells.stream()
                          .mapToDouble(
                              cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                          .toArray())
                  : Column.ofTexts(name, cells.toArray(String[]::new)));
    }
    return table;
  }

  /** Returns a table less some of its columns. */
  static Frame without(Frame table, List<String> leftOut) {
    Frame kept = Frame.named(table.name());
    for (String name : table.names()) {
      kept = leftOut.contains(name) ? kept : kept.with(table.column(name));
    }
    return kept;
  }

  static Dataset dataset(Frame frame) {
    Dataset dataset = Dataset.named(frame.name());
    for (String name : frame.names()) {
      Column column = frame.column(name);
      dataset =
          column.kind() == Column.Kind.TEXTS
              ? dataset.texts(
                  name,
                  Arrays.stream(column.numbers()).mapToObj(column::describe).toArray(String[]::new))
              : dataset.numbers(name, column.numbers());
    }
    return dataset;
  }
}
