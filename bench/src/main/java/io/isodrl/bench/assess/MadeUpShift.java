package io.isodrl.bench.assess;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Dataset;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A generator of a source and a target. Rows start as independent standard normal features, with a
 * site or two after them if the shift has any.
 *
 * @param name what changes in the target
 * @param layout the columns
 * @param change turns a source row into a target row
 * @param meanLoss a row's expected loss
 * @param noise draws a loss of a given mean
 */
record MadeUpShift(
    String name, Layout layout, Change change, ToDoubleFunction<double[]> meanLoss, Noise noise) {
  /** Enough that the truth is good to about a thousandth. */
  private static final int TRUTH_ROWS = 2_000_000;

  /**
   * The columns of a row.
   *
   * @param numbers the normal features
   * @param hidden how many of those, from the first, neither table shows
   * @param codes the columns of sites
   * @param sites the number of sites in each, all equally likely
   * @param asTexts whether sites are written as texts, and not as numbers
   */
  record Layout(int numbers, int hidden, int codes, int sites, boolean asTexts) {
    static final Layout TEN = of(10);

    static Layout of(int numbers) {
      return new Layout(numbers, 0, 0, 0, false);
    }
  }

  @FunctionalInterface
  interface Change {
    Change NONE = (row, random) -> {};

    void apply(double[] row, SplittableRandom random);
  }

  @FunctionalInterface
  interface Noise {
    Noise NONE = (mean, random) -> mean;
    Noise EXPONENTIAL = (mean, random) -> mean * random.nextExponential();
    Noise MISS = (mean, random) -> random.nextDouble() < mean ? 1 : 0;

    double draw(double mean, SplittableRandom random);
  }

  /** One table's features, and its losses apart from them. */
  static final class Table {
    final Dataset features;
    final double[] losses;

    private Table(Dataset features, double[] losses) {
      this.features = features;
      this.losses = losses;
    }

    Dataset labelled() {
      return features.numbers("loss", losses);
    }
  }

  private double[] row(boolean isTarget, SplittableRandom random) {
    double[] row =
        Vectors.of(
            layout.numbers + layout.codes,
            c -> c < layout.numbers ? random.nextGaussian() : random.nextInt(layout.sites));
    (isTarget ? change : Change.NONE).apply(row, random);
    return row;
  }

  Table draw(int size, boolean isTarget, SplittableRandom random) {
    double[][] rows =
        IntStream.range(0, size).mapToObj(i -> row(isTarget, random)).toArray(double[][]::new);
    Dataset table = Dataset.named(isTarget ? "target" : "source");
    for (int c = layout.hidden; c < rows[0].length; c++) {
      int column = c;
      double[] cells = Vectors.of(size, i -> rows[i][column]);
      table =
          c >= layout.numbers && layout.asTexts
              ? table.texts(
                  "x" + c, Arrays.stream(cells).mapToObj(site -> "s" + site).toArray(String[]::new))
              : table.numbers("x" + c, cells);
    }
    return new Table(
        table, Vectors.of(size, i -> noise.draw(meanLoss.applyAsDouble(rows[i]), random)));
  }

  /** Returns the mean loss of the target's distribution. */
  double truth() {
    SplittableRandom random = new SplittableRandom(0);
    return IntStream.range(0, TRUTH_ROWS)
        .mapToDouble(i -> meanLoss.applyAsDouble(row(true, random)))
        .average()
        .orElseThrow();
  }
}
