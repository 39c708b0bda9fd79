package io.isodrl.engine.bucket;

import io.isodrl.engine.data.Buffers;
import io.isodrl.lanes.Scatter;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A map from scores to buckets that never decreases, and fills the buckets about evenly.
 *
 * <p>A score's <em>key</em> is the bit pattern of |score − center| + softening, signed. It is
 * linear near the center and logarithmic beyond the softening, so that heavy tails and infinities
 * need no special case. The keys of a sample are cut into equal cells, and each cell gets buckets
 * in proportion to its share of the sample. A poor fit costs time, never accuracy.
 */
public final class ScoreGrid implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int FRACTION_BITS = 20;

  /** Keeps the cells in the first-level cache; more would only follow the sample's noise. */
  public static final int MAX_CELLS = 256;

  private static final int SAMPLE_PER_CELL = 16;

  /** How many sampled scores are sorted to find the median and the quartiles. */
  private static final int PROBES = 31;

  // The public fields are for the C kernel, which repeats bucketOf. Only this class sets them.
  public double sign;
  public double center;
  public double softening;

  /** Signed scores are clamped to the sample's range, whose lowest key is {@code low}. */
  public double min;

  public double max;
  public long low;
  public int shift;
  public int tagShift;

  /** Point i goes to its score's bucket XOR (i AND this): zero unless buckets take turns. */
  public int turnMask;

  /** For each cell, its first bucket in the high half and its number of buckets in the low. */
  public long[] cells = Buffers.NO_LONGS;

  private int cellCount;
  private int buckets;
  private double[] sample = Buffers.NO_DOUBLES;
  private int sampleSize;
  private final double[] probes = new double[PROBES];

  /**
   * Fits the grid to the first {@code size} scores, which count downwards if {@code sign} is -1.
   */
  public ScoreGrid fit(double[] scores, int size, double sign, int buckets) {
    int cellLimit = Math.max(4, Math.min(MAX_CELLS, Integer.highestOneBit(buckets / 64)));
    this.sign = sign;
    turnMask = 0;
    draw(scores, size, Math.min(size, cellLimit * SAMPLE_PER_CELL));
    double median = probes[PROBES / 2];
    double spread = probes[3 * PROBES / 4] - probes[PROBES / 4];
    spread = spread > 0 && Double.isFinite(spread) ? spread : 1;
    double smallest = Double.MAX_VALUE;
    min = sample[0];
    max = sample[0];
    for (int i = 0; i < sampleSize; i++) {
      min = sample[i] < min ? sample[i] : min;
      max = sample[i] > max ? sample[i] : max;
      double magnitude = Math.abs(sample[i]);
      smallest = magnitude > 0 && magnitude < smallest ? magnitude : smallest;
    }
    if (crowding(0, smallest, cellLimit) < crowding(median, spread, cellLimit)) {
      crowding(0, smallest, cellLimit);
    }
    shareOut(buckets);
    return this;
  }

  /**
   * Makes bins of about equal width from {@code min} to {@code max}. Each is {@code turns} buckets,
   * a power of two, which points take in turn so that equal scores do not wait for each other.
   */
  public ScoreGrid span(double min, double max, int bins, int turns) {
    sign = 1;
    turnMask = turns - 1;
    this.min = min;
    this.max = max;
    sample = Buffers.atLeast(sample, 2);
    sample[0] = min;
    sample[1] = max;
    sampleSize = 2;
    crowding(min, max - min, 1);
    shareOut(bins * turns);
    return this;
  }

  public int buckets() {
    return buckets;
  }

  public int bucketOf(double score) {
    return bucketAt(position(score * sign));
  }

  /** Finds the buckets of some scores, and overwrites them in a loop that the JIT vectorises. */
  public void findBuckets(double[] scores, int count, int[] out) {
    for (int k = 0; k < count; k++) {
      scores[k] = Math.min(max, Math.max(min, scores[k] * sign));
    }
    for (int k = 0; k < count; k++) {
      out[k] = bucketAt((key(scores[k]) - low) >>> shift) ^ (k & turnMask);
    }
  }

  private int bucketAt(long position) {
    long cell = cells[(int) (position >>> FRACTION_BITS)];
    long fraction = position & ((1 << FRACTION_BITS) - 1);
    return (int) ((cell >>> 32) + ((fraction * (int) cell) >>> FRACTION_BITS));
  }

  /** Returns a bucket's leading 16 bits, which are cheap to keep for every point. */
  public int tagOf(int bucket) {
    return bucket >>> tagShift;
  }

  private long key(double signedScore) {
    long offset = Double.doubleToRawLongBits(signedScore - center);
    long negative = offset >> 63;
    long size =
        Double.doubleToRawLongBits(Math.abs(signedScore - center) + softening)
            - Double.doubleToRawLongBits(softening);
    return (size ^ negative) - negative;
  }

  private long position(double signedScore) {
    return (key(signedScore >= min ? (signedScore <= max ? signedScore : max) : min) - low)
        >>> shift;
  }

  /** Samples finite scores. */
  private void draw(double[] scores, int size, int wanted) {
    sample = Buffers.atLeast(sample, wanted);
    sample[0] = 0;
    sampleSize = 0;
    for (int i = 0; i < wanted; i++) {
      double score = scores[Scatter.position(i, size)];
      if (Double.isFinite(score)) {
        sample[sampleSize++] = score * sign;
      }
    }
    sampleSize = Math.max(1, sampleSize);
    for (int i = 0; i < PROBES; i++) {
      double probe = sample[i % sampleSize];
      int j = i;
      for (; j > 0 && probes[j - 1] > probe; j--) {
        probes[j] = probes[j - 1];
      }
      probes[j] = probe;
    }
  }

  /** Adopts a key, counts the sample in its cells, and returns the sum of the squared counts. */
  private long crowding(double center, double softening, int cellLimit) {
    this.center = center;
    this.softening = softening;
    low = key(min);
    long last = key(max);
    int positionBits = FRACTION_BITS + Integer.numberOfTrailingZeros(cellLimit);
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(last - low) - positionBits);
    cellCount = (int) ((last - low) >>> shift >>> FRACTION_BITS) + 1;
    cells = cells.length < cellLimit ? new long[cellLimit] : cells;
    Arrays.fill(cells, 0);
    long squares = 0;
    for (int i = 0; i < sampleSize; i++) {
      squares += 2 * cells[(int) (position(sample[i]) >>> FRACTION_BITS)]++ + 1;
    }
    return squares;
  }

  /** Turns the cells' counts into buckets. Each cell counts one more, as the sample may miss it. */
  private void shareOut(int buckets) {
    this.buckets = buckets;
    tagShift = Math.max(0, Character.SIZE - Integer.numberOfLeadingZeros(buckets - 1));
    long seen = 0;
    long first = 0;
    for (int cell = 0; cell < cellCount; cell++) {
      seen += cells[cell] + 1;
      long end = seen * buckets / (sampleSize + cellCount);
      cells[cell] = first << 32 | (end - first);
      first = end;
    }
  }
}
