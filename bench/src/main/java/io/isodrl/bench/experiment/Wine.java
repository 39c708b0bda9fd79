package io.isodrl.bench.experiment;

import io.isodrl.assess.study.Rows;
import io.isodrl.cli.table.Draft;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.Use;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.conformal.DensityRatio;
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

  Wine(Path folder, Terminal terminal) {
    white = read(folder.resolve("winequality-white.csv"), terminal);
    red = read(folder.resolve("winequality-red.csv"), terminal);
    List<double[]> all =
        Stream.of(white, red).flatMap(side -> Arrays.stream(side.features())).toList();
    for (int c = 0; c < all.get(0).length; c++) {
      int column = c;
      double largest = all.stream().mapToDouble(row -> row[column]).max().orElseThrow();
      all.forEach(row -> row[column] /= largest);
    }
  }

  private static Rows read(Path path, Terminal terminal) {
    try (TableFile file =
        TableFile.open(path.toString(), List.of("quality"), new ReadOptions(), terminal)) {
      List<String> names = file.header().names();
      Draft draft = file.want(names, Use.NUMBERS).read();
      names.forEach(draft::needNumbers);
      Table table = draft.finish();
      List<double[]> features =
          names.stream().filter(name -> !name.equals("quality")).map(table::finite).toList();
      return new Rows(table.rows(features), table.finite("quality"));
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
