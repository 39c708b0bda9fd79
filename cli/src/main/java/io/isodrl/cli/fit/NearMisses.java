package io.isodrl.cli.fit;

import io.isodrl.arrays.Float32;
import io.isodrl.solver.IsotonicModel;
import java.util.stream.IntStream;

/**
 * Finds the rows that fall a whole level because they, or the rows of the fit, have been through
 * float32. There 0.7 becomes 0.699999988, which is short of a level that starts at 0.7.
 */
final class NearMisses {
  private NearMisses() {}

  /** Returns those rows' places, given their predictions. */
  static int[] among(IsotonicModel model, double[][] rows, double[] fitted) {
    return IntStream.range(0, rows.length)
        .parallel()
        .filter(row -> isNearMiss(model, rows[row], fitted[row]))
        .toArray();
  }

  /**
   * A level must start at the very twin, so that two doubles which are merely close do not count.
   */
  private static boolean isNearMiss(IsotonicModel model, double[] row, double fitted) {
    double[] moved = new double[row.length];
    for (int c = 0; c < row.length; c++) {
      double step = Math.copySign(Float32.ROUNDING, model.isDescending(c) ? -row[c] : row[c]);
      moved[c] = row[c] * (1 + step);
    }
    if (model.predict(moved) == fitted) {
      return false;
    }
    double[] justShort = new double[row.length];
    for (int c = 0; c < row.length; c++) {
      double sign = model.isDescending(c) ? -1 : 1;
      moved[c] = sign * highestTwin(sign * row[c]);
      justShort[c] = moved[c] == row[c] ? row[c] : Math.nextAfter(moved[c], row[c]);
    }
    return model.predict(moved) > model.predict(justShort);
  }

  /** Returns the highest of a number, its float32, and the short decimal that stands for that. */
  private static double highestTwin(double value) {
    float single = (float) value;
    // Whole numbers, such as times and ids, are meant as they are written.
    return value == Math.rint(value) || Float.isInfinite(single)
        ? value
        : Math.max(value, Math.max(single, Double.parseDouble(Float.toString(single))));
  }
}
