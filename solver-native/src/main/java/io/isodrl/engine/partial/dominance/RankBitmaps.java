package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.Arrays;

/**
 * Searches a small part for arcs, 64 deficits at a time and with hardly a branch.
 *
 * <p>A column's ranks are cut into bins, and each bin has a bitmap of the deficits in it or above.
 * Each label has one of the deficits with that label or less. What is in the query's bitmap for
 * every column, and in the label's, is nearly always an arc, and is then compared exactly. A bitmap
 * ends in a summary of its words, and the summaries are intersected first.
 */
final class RankBitmaps implements Pseudoflow.Arcs {
  /** Beyond this {@link CornerTrees} are as fast, and do not suffer from crowded bins. */
  static final int MAX_DEFICITS = 1 << 16;

  /** So many exact comparisons in vain, for each node, cost as much as a search in the trees. */
  private static final int MAX_FALSE_CANDIDATES = 16;

  /** The bitmap of this label holds every deficit, and serves the higher labels too. */
  private static final int SHARED_LABEL = 1024;

  /** Columns that the search looks at. Any others are left to the exact comparison. */
  private static final int COLUMNS = 6;

  /** More bins would spare few comparisons, and crowd the cache. */
  private static final int BINS = 64;

  private final PackedRanks packed;
  private final int[][] ranks;
  private final Deficits deficits;

  /** By column, bin and word. */
  private long[] atLeast = Buffers.NO_LONGS;

  /** By node and column: where the bitmap of its bin starts. */
  private int[] bitmapOf = Buffers.NO_INTS;

  /** By label and word. */
  private long[] atMost = Buffers.NO_LONGS;

  private int[] labels = Buffers.NO_INTS;
  private long falseCandidates;
  private int builtLabels;
  private int words;

  /** A bitmap's words, and after them a summary with a bit for each word that is not 0. */
  private int length;

  RankBitmaps(PackedRanks packed, Deficits deficits) {
    this.packed = packed;
    this.ranks = packed.ranks;
    this.deficits = deficits;
  }

  /** Starts on the present deficits. */
  RankBitmaps index() {
    falseCandidates = 0;
    int size = deficits.partSize();
    int columns = Math.min(COLUMNS, ranks.length);
    int bins = Math.min(BINS, size);
    words = (deficits.count() + Long.SIZE - 1) / Long.SIZE;
    length = words + (words + Long.SIZE - 1) / Long.SIZE;
    atLeast = Buffers.atLeast(atLeast, columns * bins * length);
    bitmapOf = Buffers.atLeast(bitmapOf, COLUMNS * size);
    Arrays.fill(atLeast, 0, columns * bins * length, 0);
    for (int c = 0; c < columns; c++) {
      indexColumn(c, bins);
    }
    for (int c = columns; c < COLUMNS; c++) {
      for (int node = 0; node < size; node++) {
        bitmapOf[COLUMNS * node + c] = bitmapOf[COLUMNS * node];
      }
    }
    return this;
  }

  private void indexColumn(int c, int bins) {
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int node = 0; node < deficits.partSize(); node++) {
      int rank = ranks[c][deficits.row(node)];
      low = Math.min(low, rank);
      high = Math.max(high, rank);
    }
    long scale = (((long) bins << 32) - 1) / (high - low + 1);
    int first = c * bins * length;
    for (int node = 0; node < deficits.partSize(); node++) {
      int bin = (int) (((ranks[c][deficits.row(node)] - low) * scale) >>> 32);
      bitmapOf[COLUMNS * node + c] = first + bin * length;
    }
    for (int leaf = 0; leaf < deficits.count(); leaf++) {
      int bitmap = bitmapOf[COLUMNS * deficits.nodeAt(leaf) + c];
      atLeast[bitmap + (leaf >>> 6)] |= 1L << leaf;
      atLeast[bitmap + words + (leaf >>> 12)] |= 1L << (leaf >>> 6);
    }
    for (int i = first + (bins - 1) * length - 1; i >= first; i--) {
      atLeast[i] |= atLeast[i + length];
    }
  }

  /** Returns whether the searches so far show that the bins rule out too little. */
  boolean isTooCoarse() {
    return falseCandidates > (long) MAX_FALSE_CANDIDATES * deficits.partSize();
  }

  @Override
  public void restart(int[] labels) {
    this.labels = labels;
    builtLabels = 0;
  }

  @Override
  public int findLower(int node, int label) {
    if (deficits.leafOf(node) >= 0) {
      return -1;
    }
    int lower = Math.min(label - 1, SHARED_LABEL);
    while (builtLabels <= lower) {
      build(builtLabels++);
    }
    long[] bits = atLeast;
    int l = lower * length;
    int a = bitmapOf[COLUMNS * node];
    int b = bitmapOf[COLUMNS * node + 1];
    int c = bitmapOf[COLUMNS * node + 2];
    int d = bitmapOf[COLUMNS * node + 3];
    int e = bitmapOf[COLUMNS * node + 4];
    int f = bitmapOf[COLUMNS * node + 5];
    int firstWord = deficits.leafAfter(node) >>> 6;
    long later = -1L << firstWord;
    for (int s = words + (firstWord >>> 6); s < length; s++, later = -1) {
      long summary =
          bits[a + s] & bits[b + s] & bits[c + s] & bits[d + s] & bits[e + s] & bits[f + s];
      for (summary &= later & atMost[l + s]; summary != 0; summary &= summary - 1) {
        int w = Long.SIZE * (s - words) + Long.numberOfTrailingZeros(summary);
        long found =
            bits[a + w] & bits[b + w] & bits[c + w] & bits[d + w] & bits[e + w] & bits[f + w];
        int head = firstArc(node, label, w, found & atMost[l + w]);
        if (head >= 0) {
          return head;
        }
      }
    }
    return -1;
  }

  private int firstArc(int node, int label, int word, long candidates) {
    for (; candidates != 0; candidates &= candidates - 1) {
      int head = deficits.nodeAt(Long.SIZE * word + Long.numberOfTrailingZeros(candidates));
      if (packed.precedes(deficits.row(node), deficits.row(head)) && labels[head] < label) {
        return head;
      }
      falseCandidates++;
    }
    return -1;
  }

  @Override
  public void raised(int node, int label) {
    int leaf = deficits.leafOf(node);
    if (leaf >= 0 && label < builtLabels && label != SHARED_LABEL) {
      int first = label * length;
      atMost[first + (leaf >>> 6)] &= ~(1L << leaf);
      if (atMost[first + (leaf >>> 6)] == 0) {
        atMost[first + words + (leaf >>> 12)] &= ~(1L << (leaf >>> 6));
      }
    }
  }

  private void build(int label) {
    int first = label * length;
    if (atMost.length < first + length) {
      atMost = Arrays.copyOf(atMost, Buffers.grown(atMost.length, first + length));
    }
    Arrays.fill(atMost, first + words, first + length, 0);
    int limit = label == SHARED_LABEL ? Integer.MAX_VALUE : label + 1;
    for (int w = 0; w < words; w++) {
      long members = 0;
      for (int leaf = Long.SIZE * w;
          leaf < Math.min(deficits.count(), Long.SIZE * (w + 1));
          leaf++) {
        members |= (long) ((labels[deficits.nodeAt(leaf)] - limit) >>> 31) << leaf;
      }
      atMost[first + w] = members;
      atMost[first + words + (w >>> 6)] |= (members == 0 ? 0L : 1L) << w;
    }
  }
}
