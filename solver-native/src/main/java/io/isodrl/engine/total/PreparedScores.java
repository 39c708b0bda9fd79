package io.isodrl.engine.total;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.ScorePlacement;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/** Scores that are sorted once, and cut into buckets that keep equal scores together. Immutable. */
public final class PreparedScores implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  final ScorePlacement placement;
  final double[] scores;
  final double sign;
  final int[] indices;
  final double[] keys;
  final int[] bucketOf;
  final int[] starts;

  PreparedScores(double[] scores, double sign, Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    this.scores = scores;
    this.sign = sign;
    placement = new ScorePlacement(kernels).of(scores, scores.length, sign);
    SortedScores sorted = new SortedScores(kernels).of(scores, sign);
    indices = sorted.indices();
    keys = sorted.keys();
    int size = scores.length;
    // Kept points need no sorting here, so buckets may be twice as long.
    int length = 2 * (size / ScorePlan.bucketsFor(size));
    int[] cuts = new int[2 * (size / length) + 3];
    bucketOf = new int[size];
    int bucket = 0;
    for (int i = 0; i < size; i++) {
      boolean startsLongTie = i < size - length && keys[i + length] == keys[i];
      if (i > 0 && keys[i] != keys[i - 1] && (i - cuts[bucket] >= length || startsLongTie)) {
        Workers.checkInterrupt();
        cuts[++bucket] = i;
      }
      bucketOf[indices[i]] = bucket;
    }
    cuts[bucket + 1] = size;
    starts = Arrays.copyOf(cuts, bucket + 2);
  }

  @Override
  public Fit project(Points points) {
    return new PreparedWalk(this, kernels, workers).project(points);
  }
}
