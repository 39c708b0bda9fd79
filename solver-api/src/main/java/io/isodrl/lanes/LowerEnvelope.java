package io.isodrl.lanes;

import static io.isodrl.lanes.Lanes.FAN;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the highest level among the rows at or below a point, by branch and bound. Immutable.
 *
 * <p>The rows are the leaves of a tree: cut by level into slabs, and each slab into {@link Boxes}.
 * A branch knows its highest level and the corner of its rows, and is opened only if that corner is
 * below the point and that level is better than the best so far. Keys count downwards here, so that
 * a row's key covers the probe of each point above it. They hold only the bin of each coordinate,
 * so a leaf is compared exactly before it is believed. Building takes O(n log n).
 */
public final class LowerEnvelope {
  /** More slabs have tighter corners, but each must be ruled out in turn. */
  private static final int SLABS = 16;

  /** Keeps a column's cuts in the first-level cache. */
  private static final int MAX_BINS = 1024;

  private static final int SAMPLE_PER_BIN = 4;

  private final double[][] rows;
  private final double[] signs;
  private final Lanes lanes;
  private final Layers layers;

  /** By lane: where each bin but the first starts, as {@link #ordered} bits. */
  private final long[][] cuts;

  private final int[] rowAt;
  private final long[] corners;
  private final int[] highest;

  /**
   * Takes rows, which are borrowed, and the level of each.
   *
   * @param signs -1 for a column that counts downwards, and otherwise 1
   * @param levels from 0 up; a row with 0 or less has no effect
   */
  public LowerEnvelope(double[][] rows, double[] signs, int[] levels) {
    this.rows = rows;
    this.signs = signs;
    lanes = new Lanes(signs.length);
    int[] places = new int[Math.max(0, Arrays.stream(levels).max().orElse(0)) + 2];
    for (int level : levels) {
      places[Math.max(0, level) + 1] += level > 0 ? 1 : 0;
    }
    for (int level = 1; level < places.length; level++) {
      places[level] += places[level - 1];
    }
    rowAt = new int[places[places.length - 1]];
    cuts = new long[lanes.count()][];
    Arrays.setAll(cuts, this::cutsOf);
    layers = new Layers(rowAt.length);
    corners = new long[layers.size()];
    for (int row = 0; row < levels.length; row++) {
      if (levels[row] > 0) {
        int leaf = places[levels[row]]++;
        rowAt[leaf] = row;
        corners[leaf] = key(rows[row]);
      }
    }
    int slab = Math.max(FAN, Integer.highestOneBit(rowAt.length / SLABS));
    for (int from = 0, to; from < rowAt.length; from = to) {
      to = from + Math.min(slab, rowAt.length - from);
      Boxes.arrange(lanes, corners, rowAt, from, to);
    }
    layers.fillCorners(lanes, corners);
    highest = highestLevels(levels);
  }

  private long[] cutsOf(int column) {
    int bins = Integer.highestOneBit(Math.min(Math.min(MAX_BINS, lanes.largest()), rows.length));
    long[] sample = new long[SAMPLE_PER_BIN * bins];
    Arrays.setAll(sample, i -> ordered(rows[Scatter.position(i, rows.length)], column));
    Arrays.sort(sample);
    long[] starts = new long[bins];
    Arrays.setAll(starts, bin -> sample[SAMPLE_PER_BIN * bin]);
    return starts;
  }

  /** Maps a coordinate to a long that never falls as it rises, halved so that differences fit. */
  private long ordered(double[] point, int column) {
    long bits = Double.doubleToRawLongBits(point[column] * signs[column] + 0.0);
    return (bits ^ ((bits >> 63) >>> 1)) >> 1;
  }

  /** Returns the bins of a point, which count downwards from at most 1,024. */
  public long key(double[] point) {
    long key = 0;
    for (int lane = 0; lane < cuts.length; lane++) {
      long[] starts = cuts[lane];
      long coordinate = ordered(point, lane);
      int bin = 0;
      for (int step = starts.length / 2; step > 0; step /= 2) {
        bin += step & (int) (~(coordinate - starts[bin + step]) >> 63);
      }
      key |= lanes.place(starts.length - bin, lane);
    }
    return key;
  }

  private int[] highestLevels(int[] levels) {
    int[] tree = new int[layers.size()];
    for (int leaf = 0; leaf < rowAt.length; leaf++) {
      tree[leaf] = levels[rowAt[leaf]];
    }
    for (int layer = 1; layer < layers.count(); layer++) {
      for (int child = 0; child < FAN * layers.groups(layer - 1); child++) {
        int branch = layers.start(layer) + child / FAN;
        tree[branch] = Math.max(tree[branch], tree[layers.start(layer - 1) + child]);
      }
    }
    return tree;
  }

  public Lanes lanes() {
    return lanes;
  }

  /** Returns the number of columns, of which the first few have lanes. */
  public int width() {
    return signs.length;
  }

  public double sign(int column) {
    return signs[column];
  }

  /** Returns the number of rows that have an effect. */
  public int leaves() {
    return rowAt.length;
  }

  public double[] rowOf(int leaf) {
    return rows[rowAt[leaf]];
  }

  public long keyOf(int leaf) {
    return corners[leaf];
  }

  public int levelOf(int leaf) {
    return highest[leaf];
  }

  /** Returns the highest level of a row at or below a point, or else 0. */
  public int levelAt(double[] point) {
    return search(layers.count() - 1, 0, point, lanes.probe(key(point)), 0, -1);
  }

  /**
   * Returns, in order, the rows without which some answer would change: those with no other row of
   * their level or more beneath them. Of equal rows it keeps the first.
   */
  public int[] boundary() {
    return IntStream.range(0, rowAt.length)
        .filter(this::isOnBoundary)
        .map(leaf -> rowAt[leaf])
        .sorted()
        .toArray();
  }

  private boolean isOnBoundary(int leaf) {
    int row = rowAt[leaf];
    int below = highest[leaf] - 1;
    return search(layers.count() - 1, 0, rows[row], lanes.probe(corners[leaf]), below, row)
        == below;
  }

  /** Given a row as {@code self}, passes over it and its later copies, and stops at any gain. */
  private int search(int layer, int branch, double[] point, long probe, int best, int self) {
    int first = layers.start(layer) + FAN * branch;
    for (int open = lanes.covering(corners, first, probe); open != 0; ) {
      long top = 0;
      for (int k = 0; k < FAN; k++) {
        top = Math.max(top, ((long) highest[first + k] * FAN + k) & -(open >> k & 1));
      }
      if (top / FAN <= best) {
        break;
      }
      open ^= 1 << (top % FAN);
      int child = FAN * branch + (int) (top % FAN);
      int found =
          layer > 0
              ? search(layer - 1, child, point, probe, best, self)
              : counts(rowAt[child], point, self) ? highest[child] : best;
      if (found > best && self >= 0) {
        return found;
      }
      best = found;
    }
    return best;
  }

  private boolean counts(int row, double[] point, int self) {
    boolean isEqual = true;
    for (int c = 0; c < point.length; c++) {
      if (rows[row][c] * signs[c] > point[c] * signs[c]) {
        return false;
      }
      isEqual &= rows[row][c] == point[c];
    }
    return !(isEqual && self >= 0 && row >= self);
  }
}
