package io.isodrl.assess.learn;

import io.isodrl.assess.data.Phase;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Scores any number of rows a few at a time, so that what a model copies of them stays small. */
final class Tiles {
  /** So many rows of some tens of columns stay in a core's cache. */
  private static final int ROWS = 4096;

  private Tiles() {}

  static double[] map(int[] rows, Function<int[], double[]> model, Phase phase) {
    double[] values = new double[rows.length];
    IntConsumer score =
        k -> {
          Workers.checkInterrupt();
          int from = k * ROWS;
          int[] tile = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ROWS));
          System.arraycopy(model.apply(tile), 0, values, from, tile.length);
        };
    phase.workers().run((rows.length + ROWS - 1) / ROWS, score);
    return values;
  }
}
