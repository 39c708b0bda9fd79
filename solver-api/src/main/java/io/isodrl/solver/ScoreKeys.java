package io.isodrl.solver;

/**
 * A map from scores to integers that never decreases and depends on no data. Part of the stored
 * format of a sketch.
 *
 * <p>The bits of a double grow with its logarithm, so their leading bits make bins that are dense
 * near 0. Probabilities also pile up near 1, so from ½ to 2 the key follows the distance from 1.
 */
final class ScoreKeys {
  /** The keys of one power of two. The last bit of a double is dropped, so that all of them fit. */
  private static final long OCTAVE = 1L << 51;

  // By piece: below 0, from 0, from ½, from 1, and from 2. Padding to eight spares bounds checks.
  private static final double[] CENTRES = {0, 0, 1, 1, 0, 0, 0, 0};
  private static final double[] SOFTENINGS = {0, 0, 0x1p-54, 0x1p-54, 0, 0, 0, 0};
  private static final long[] FLIPS = {-1, 0, -1, 0, 0, 0, 0, 0};
  private static final long[] BASES = {0, 0, 2045 * OCTAVE, 107 * OCTAVE, 107 * OCTAVE, 0, 0, 0};

  /** The piece of each sign and exponent. */
  private static final byte[] PIECES = new byte[1 << 12];

  static {
    for (int exponent = 0; exponent < PIECES.length / 2; exponent++) {
      PIECES[exponent] = (byte) Math.max(1, Math.min(4, exponent - 1020));
    }
  }

  private ScoreKeys() {}

  /** Takes a score that is neither NaN nor −0.0. */
  static long of(double score) {
    int piece = PIECES[(int) (Double.doubleToRawLongBits(score) >>> 52) & 0xfff] & 7;
    double distance = Math.abs(score - CENTRES[piece]) + SOFTENINGS[piece];
    return BASES[piece] + ((Double.doubleToRawLongBits(distance) >> 1) ^ FLIPS[piece]);
  }
}
