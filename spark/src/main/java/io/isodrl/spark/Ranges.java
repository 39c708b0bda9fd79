package io.isodrl.spark;

import io.isodrl.engine.distributed.KeptBuckets;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The ranges of score into which the rows of the kept buckets are shuffled. */
final class Ranges implements Serializable {
  private static final long serialVersionUID = 1;

  final KeptBuckets kept;

  /** The lowest score of each range but the first. Equal scores therefore share a range. */
  private final double[] boundaries;

  Ranges(KeptBuckets kept, double[] sampledScores, long rowsPerRange) {
    this.kept = kept;
    double[] sample = Arrays.stream(sampledScores).filter(kept::holds).sorted().toArray();
    int ranges = (int) Math.min(sample.length, (kept.rows() - 1) / rowsPerRange + 1);
    boundaries =
        IntStream.range(1, ranges)
            .mapToDouble(range -> sample[(int) ((long) sample.length * range / ranges)])
            .distinct()
            .toArray();
  }

  int count() {
    return boundaries.length + 1;
  }

  int rangeOf(double score) {
    int found = Arrays.binarySearch(boundaries, score);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
