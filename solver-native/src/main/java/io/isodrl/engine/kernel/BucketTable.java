package io.isodrl.engine.kernel;

import io.isodrl.engine.data.Buffers;
import java.io.Serializable;
import java.util.Arrays;

/** For each bucket of points: their number, and the sums W = Σp, S = Σpr and Q = Σpr². */
public final class BucketTable implements Serializable {
  private static final long serialVersionUID = 1;
  static final int ROW = 4;

  /** A large array's data lie 16 bytes into a cache line; from here on, no row straddles two. */
  private static final int START = 2;

  /** Scratch for the kernel that fills this table. */
  final int[] batch = new int[128];

  private double[] rows = Buffers.NO_DOUBLES;
  private int buckets;

  /** Makes this a table of empty buckets. */
  public BucketTable clear(int buckets) {
    this.buckets = buckets;
    if (rows.length >= row(buckets)) {
      Arrays.fill(rows, 0, row(buckets), 0);
    } else {
      rows = Buffers.atLeast(rows, row(buckets));
    }
    return this;
  }

  public void add(int bucket, double mass, double risk) {
    add(bucket, 1, mass, mass * risk, mass * risk * risk);
  }

  public void add(int bucket, double count, double mass, double sum, double squares) {
    double[] table = rows;
    int row = row(bucket);
    table[row] += count;
    table[row + 1] += mass;
    table[row + 2] += sum;
    table[row + 3] += squares;
  }

  /** Reads the rows of a batch in a loop so short that their cache misses overlap. */
  void fetchBatch(int count) {
    long bits = 0;
    for (int k = 0; k < count; k++) {
      bits |= Double.doubleToRawLongBits(rows[row(batch[k])]);
    }
    // The padding takes the result, or the compiler would drop the loop.
    rows[0] = bits & 1;
  }

  /** Adds a table of the same size. */
  public void addAll(BucketTable other) {
    double[] mine = rows;
    double[] theirs = other.rows;
    for (int i = 0; i < row(buckets); i++) {
      mine[i] += theirs[i];
    }
  }

  public int buckets() {
    return buckets;
  }

  public double count(int bucket) {
    return rows[row(bucket)];
  }

  public double mass(int bucket) {
    return rows[row(bucket) + 1];
  }

  public double sum(int bucket) {
    return rows[row(bucket) + 2];
  }

  public double squares(int bucket) {
    return rows[row(bucket) + 3];
  }

  private static int row(int bucket) {
    return START + ROW * bucket;
  }

  double[] rows() {
    return rows;
  }
}
