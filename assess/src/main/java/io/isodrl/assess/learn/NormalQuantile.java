package io.isodrl.assess.learn;

import io.isodrl.table.shared.Vectors;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The normal quantile to four decimals, from a table, since it is needed for every cell. */
final class NormalQuantile {
  private static final int STEPS = 16_384;

  /** Beyond this share at either end, the curve bends too fast for straight lines. */
  private static final double TAIL = 0.003;

  private static final double[] TABLE = Vectors.of(STEPS + 1, k -> exact((double) k / STEPS));

  private NormalQuantile() {}

  static double of(double share) {
    if (share < TAIL || share > 1 - TAIL) {
      return exact(share);
    }
    int step = (int) (share * STEPS);
    return TABLE[step] + (share * STEPS - step) * (TABLE[step + 1] - TABLE[step]);
  }

  private static double exact(double share) {
    return -Math.sqrt(2) * InverseErfc.value(2 * share);
  }
}
