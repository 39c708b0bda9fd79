package io.isodrl.engine.kernel;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/** For each bucket of points: their number, and the sums W = Σp, S = Σpr and Q = Σpr². */
public final class BucketTable {
  static final int ROW = 4;

  private double[] rows = Buffers.NO_DOUBLES;
  private int buckets;

  /** Makes this a table of empty buckets. */
  public BucketTable clear(int buckets) {
    this.buckets = buckets;
    if (rows.length >= ROW * buckets) {
      Arrays.fill(rows, 0, ROW * buckets, 0);
    } else {
      rows = Buffers.atLeast(rows, ROW * buckets);
    }
    return this;
  }

  public void add(int bucket, double mass, double risk) {
    add(bucket, 1, mass, mass * risk, mass * risk * risk);
  }

  public void add(int bucket, double count, double mass, double sum, double squares) {
    double[] table = rows;
    int row = ROW * bucket;
    table[row] += count;
    table[row + 1] += mass;
    table[row + 2] += sum;
    table[row + 3] += squares;
  }

  /** Adds a table of the same size. */
  public void addAll(BucketTable other) {
    double[] mine = rows;
    double[] theirs = other.rows;
    for (int i = 0; i < ROW * buckets; i++) {
      mine[i] += theirs[i];
    }
  }

  public int buckets() {
    return buckets;
  }

  public double count(int bucket) {
    return rows[ROW * bucket];
  }

  public double mass(int bucket) {
    return rows[ROW * bucket + 1];
  }

  public double sum(int bucket) {
    return rows[ROW * bucket + 2];
  }

  public double squares(int bucket) {
    return rows[ROW * bucket + 3];
  }

  double[] rows() {
    return rows;
  }
}
