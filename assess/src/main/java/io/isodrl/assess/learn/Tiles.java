package io.isodrl.assess.learn;

import io.isodrl.shared.Workers;
import java.util.Arrays;
import java.util.function.Function;

/** Scores any number of rows a few at a time, so that what a model copies of them stays small. */
final class Tiles {
  /** So many rows of some tens of columns stay in a core's cache. */
  private static final int ROWS = 4096;

  private Tiles() {}

  static double[] map(int[] rows, Function<int[], double[]> model) {
    double[] values = new double[rows.length];
    for (int from = 0; from < rows.length; from += ROWS) {
      Workers.checkCaller();
      double[] tile =
          model.apply(Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ROWS)));
      System.arraycopy(tile, 0, values, from, tile.length);
    }
    return values;
  }
}
