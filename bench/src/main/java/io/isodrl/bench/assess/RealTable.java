package io.isodrl.bench.assess;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.isodrl.assess.data.Column;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Sorting;
import io.isodrl.assess.study.DesignMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.apache.commons.numbers.gamma.InverseErfc;

/** A public data set: its features, the same as rows of numbers, and its response. */
final class RealTable {
  final Frame features;
  final double[][] design;
  final double[] responses;

  private RealTable(
      List<String> names, List<List<String>> rows, String response, List<String> leftOut) {
    Frame kept = Frame.named("table");
    for (String name : names) {
      if (!name.equals(response) && !leftOut.contains(name)) {
        kept = kept.with(column(name, names.indexOf(name), rows));
      }
    }
    features = kept;
    design = new DesignMatrix(kept, kept.select(new int[0]), kept.names()).standardized();
    responses = column(response, names.indexOf(response), rows).numbers();
  }

  static RealTable airfoil(Path folder) throws IOException {
    List<String> names = List.of("frequency", "angle", "chord", "speed", "thickness", "y");
    return new RealTable(names, read(folder.resolve("airfoil.tsv"), '\t'), "y", List.of());
  }

  static RealTable housing(Path folder) throws IOException {
    return headed(read(folder.resolve("california-housing.csv"), ','), "median_house_value");
  }

  static RealTable bike(Path folder) throws IOException {
    return headed(
        read(folder.resolve("bike-hours.csv"), ','),
        "cnt",
        "instant",
        "dteday",
        "casual",
        "registered");
  }

  static RealTable wine(Path folder) throws IOException {
    return headed(read(folder.resolve("winequality-white.csv"), ';'), "quality");
  }

  private static RealTable headed(List<List<String>> lines, String response, String... leftOut) {
    return new RealTable(lines.get(0), lines.subList(1, lines.size()), response, List.of(leftOut));
  }

  private static List<List<String>> read(Path file, char separator) throws IOException {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder().fieldSeparator(separator).detectBomHeader(true).ofCsvRecord(file)) {
      return csv.stream().map(CsvRecord::getFields).toList();
    }
  }

  private static Column column(String name, int place, List<List<String>> rows) {
    String[] cells = rows.stream().map(row -> row.get(place)).toArray(String[]::new);
    return Character.isLetter(cells[0].charAt(0))
        ? Column.ofTexts(name, cells)
        : Column.of(
            name,
            Column.Kind.NUMBERS,
            Arrays.stream(cells)
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray());
  }

  int size() {
    return responses.length;
  }

  /** Returns the normal quantile of each row's rank in a column. A missing cell ranks as 0. */
  double[] z(String name) {
    double[] cells =
        Arrays.stream(features.column(name).numbers()).map(x -> Double.isNaN(x) ? 0 : x).toArray();
    return Arrays.stream(Sorting.rankShares(cells))
        .map(share -> -Math.sqrt(2) * InverseErfc.value(2 * share))
        .toArray();
  }

  double[] flag(String name, DoublePredicate isSet) {
    return Arrays.stream(features.column(name).numbers())
        .map(cell -> isSet.test(cell) ? 1 : 0)
        .toArray();
  }
}
