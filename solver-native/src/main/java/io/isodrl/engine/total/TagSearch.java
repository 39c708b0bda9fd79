package io.isodrl.engine.total;

import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * Finds the points of the kept buckets again, from the 16-bit tag that each got while it was
 * summed. Reading those is a quarter of reading the scores, and only a match has its bucket worked
 * out.
 */
final class TagSearch {
  /** Matches handled at once: few enough that their scores stay in the cache. */
  private static final int STEP = 1 << 10;

  private final Kernels kernels;
  private final ScoreGrid grid;
  private char[] tags = {};

  /** 1 for each tag of a kept bucket. Its length is a power of two. */
  private byte[] wanted = {};

  TagSearch(Kernels kernels, ScoreGrid grid) {
    this.kernels = kernels;
    this.grid = grid;
  }

  /** Makes room for the tags of so many points. */
  void reserve(int size) {
    if (tags.length < size) {
      tags = new char[Buffers.grown(tags.length, size)];
    }
  }

  char[] tags() {
    return tags;
  }

  void mark(HullFilter filter, Ties ties) {
    int length = Math.max(1, 2 * Integer.highestOneBit(grid.tagOf(grid.buckets() - 1)));
    if (wanted.length < length) {
      wanted = new byte[length];
    }
    Arrays.fill(wanted, 0, length, (byte) 0);
    for (int kept = 0; kept < filter.count(); kept++) {
      int bucket = filter.bucket(kept);
      wanted[grid.tagOf(bucket)] |= (byte) (ties.isTied(bucket) ? 0 : 1);
    }
  }

  /** Hands the points of one part to the survivors, in input order. One thread's own. */
  final class Collector {
    /** For each bucket, where this part's next point goes, or -1 if it is pruned. */
    private int[] cursors = Buffers.NO_INTS;

    private int[] matches = Buffers.NO_INTS;
    private int[] places = Buffers.NO_INTS;
    private double[] matchScores = Buffers.NO_DOUBLES;

    void pruneAll() {
      cursors = Buffers.atLeast(cursors, grid.buckets());
      Arrays.fill(cursors, 0, grid.buckets(), -1);
    }

    void keep(int bucket, int firstPlace) {
      cursors[bucket] = firstPlace;
    }

    void collect(
        double[] scores, double sign, Points points, int from, int end, Survivors survivors) {
      matches = Buffers.atLeast(matches, Math.min(Workers.SLICE, end - from));
      places = Buffers.atLeast(places, Math.min(STEP, end - from));
      matchScores = Buffers.atLeast(matchScores, Math.min(STEP, end - from));
      for (int to; from < end; from = to) {
        Workers.checkInterrupt();
        to = Workers.sliceEnd(from, end);
        int found = kernels.findTags(tags, from, to, wanted, matches);
        for (int first = 0; first < found; first += STEP) {
          int count = Math.min(STEP, found - first);
          // Each loop that misses the cache is kept short, so that its misses overlap.
          for (int k = 0; k < count; k++) {
            matchScores[k] = scores[matches[first + k]];
          }
          count = place(first, count);
          for (int k = 0; k < count; k++) {
            survivors.put(places[k], matchScores[k] * sign + 0.0, matches[first + k], points);
          }
        }
      }
    }

    /**
     * Drops the matches that only share a tag with a kept bucket, and returns how many are left.
     */
    private int place(int first, int count) {
      kernels.listBuckets(matchScores, 0, count, grid, places);
      int left = 0;
      for (int k = 0; k < count; k++) {
        int bucket = places[k];
        if (cursors[bucket] >= 0) {
          matches[first + left] = matches[first + k];
          matchScores[left] = matchScores[k];
          places[left++] = cursors[bucket]++;
        }
      }
      return left;
    }
  }
}
