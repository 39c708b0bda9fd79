package io.isodrl.bench.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.learn.DesignMatrix;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.InverseErfc;

/** A public data set: its features, the same as rows of numbers, and its response. */
final class RealTable {
  final Table features;
  final double[][] design;
  final double[] responses;

  private RealTable(Table all, String response, String... leftOut) {
    features = all.without(Stream.concat(Stream.of(leftOut), Stream.of(response)).toList());
    design =
        new DesignMatrix(features, features.select(new int[0]), features.names()).standardized();
    responses = all.column(response).numbers();
  }

  static RealTable airfoil(Path folder) {
    List<String> names = List.of("frequency", "angle", "chord", "speed", "thickness", "y");
    Table table = read(folder.resolve("airfoil.tsv"), ReadOptions.defaults().withNoHeader());
    return new RealTable(
        Table.of(
            "airfoil",
            IntStream.range(0, names.size())
                .mapToObj(c -> table.column("#" + (c + 1)).named(names.get(c)))
                .toList()),
        "y");
  }

  static RealTable housing(Path folder) {
    return new RealTable(
        read(folder.resolve("california-housing.csv"), ReadOptions.defaults()),
        "median_house_value");
  }

  static RealTable bike(Path folder) {
    return new RealTable(
        read(folder.resolve("bike-hours.csv"), ReadOptions.defaults()),
        "cnt",
        "instant",
        "dteday",
        "casual",
        "registered");
  }

  static RealTable wine(Path folder) {
    return new RealTable(
        read(folder.resolve("winequality-white.csv"), ReadOptions.defaults()), "quality");
  }

  private static Table read(Path path, ReadOptions options) {
    try (TableFile file = TableFile.open(path, options)) {
      return file.read();
    }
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
