package io.isodrl.bench.experiment;

import io.isodrl.arrays.Sorting;
import io.isodrl.conformal.DensityRatio;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.support.simulation.Rows;
import io.isodrl.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** White wines as the source and red as the target, with each feature divided by its maximum. */
final class Wine {
  static final double RADIUS = 0.895;
  static final double BANDWIDTH = 0.125;
  private static final int RATIO_ROWS = 50;

  private final Rows white;
  private final Rows red;

  Wine(Path folder) {
    white = read(folder.resolve("winequality-white.csv"));
    red = read(folder.resolve("winequality-red.csv"));
    List<double[]> all =
        Stream.of(white, red).flatMap(side -> Arrays.stream(side.features())).toList();
    for (int c = 0; c < all.get(0).length; c++) {
      int column = c;
      double largest = all.stream().mapToDouble(row -> row[column]).max().orElseThrow();
      all.forEach(row -> row[column] /= largest);
    }
  }

  private static Rows read(Path path) {
    try (TableFile file = TableFile.open(path, ReadOptions.defaults())) {
      Table table = file.read(file.columns().stream().map(ColumnSpec::numbers).toList());
      List<double[]> features =
          table.without(List.of("quality")).names().stream()
              .map(name -> table.column(name).borrow())
              .toList();
      return new Rows(Sorting.transpose(features), table.column("quality").borrow());
    }
  }

  Trial trial(
      boolean intercept,
      BiFunction<double[][], double[][], DensityRatio> estimator,
      SplittableRandom random) {
    Rows source = white.shuffled(random);
    Rows target = red.shuffled(random);
    DensityRatio ratio =
        estimator.apply(
            source.slice(0, RATIO_ROWS).features(), target.slice(0, RATIO_ROWS).features());
    return new Trial(
        source.slice(RATIO_ROWS, RATIO_ROWS + 3800),
        target.slice(RATIO_ROWS, RATIO_ROWS + 1000),
        intercept,
        ratio,
        null);
  }

  /** Fits kernels to four fifths of each side, and evaluates them on the other white wines. */
  double estimateRadius(SplittableRandom random) {
    Rows source = white.shuffled(random);
    int fitted = source.size() * 4 / 5;
    return DensityRatio.kernel(
            source.slice(0, fitted).features(),
            Rows.draw(red.features(), red.size() * 4 / 5, random),
            BANDWIDTH)
        .estimateRadius(source.slice(fitted, source.size()).features());
  }
}
