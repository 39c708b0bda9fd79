package io.isodrl.bench.assess;

import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Sorting;
import io.isodrl.assess.study.DesignMatrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.InverseErfc;

/** A public data set: its features, the same as rows of numbers, and its response. */
final class RealTable {
  final Frame features;
  final double[][] design;
  final double[] responses;

  private RealTable(
      List<String> names, List<List<String>> rows, String response, List<String> leftOut) {
    Frame all = Frames.of(names, rows);
    features = Frames.without(all, Stream.concat(leftOut.stream(), Stream.of(response)).toList());
    design =
        new DesignMatrix(features, features.select(new int[0]), features.names()).standardized();
    responses = all.column(response).numbers();
  }

  static RealTable airfoil(Path folder) {
    List<String> names = List.of("frequency", "angle", "chord", "speed", "thickness", "y");
    return new RealTable(names, Frames.lines(folder.resolve("airfoil.tsv"), '\t'), "y", List.of());
  }

  static RealTable housing(Path folder) {
    return headed(
        Frames.lines(folder.resolve("california-housing.csv"), ','), "median_house_value");
  }

  static RealTable bike(Path folder) {
    return headed(
        Frames.lines(folder.resolve("bike-hours.csv"), ','),
        "cnt",
        "instant",
        "dteday",
        "casual",
        "registered");
  }

  static RealTable wine(Path folder) {
    return headed(Frames.lines(folder.resolve("winequality-white.csv"), ';'), "quality");
  }

  private static RealTable headed(List<List<String>> lines, String response, String... leftOut) {
    return new RealTable(lines.get(0), lines.subList(1, lines.size()), response, List.of(leftOut));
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
