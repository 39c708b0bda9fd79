package io.isodrl.engine.bucket;

import io.isodrl.engine.data.Buffers;
import java.io.Serializable;
import java.util.Arrays;

/** For each bucket of points: their number, and the sums W = Σp, S = Σpr and Q = Σpr². */
public final class BucketTable implements Serializable {
  private static final long serialVersionUID = 1;
  public static final int ROW = 4;

  /** A large array's data lie 16 bytes into a cache line; from here on, no row straddles two. */
  private static final int START = 2;

  private static final int BATCH = 128;

  /** Scratch for the Java kernel that fills this table. Most tables never need it. */
  private int[] batch = Buffers.NO_INTS;

  private double[] batchScores = Buffers.NO_DOUBLES;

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

  /** Makes this a table of buckets that are all about to be set. */
  public BucketTable resize(int buckets) {
    this.buckets = buckets;
    rows = Buffers.atLeast(rows, row(buckets));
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

  public void set(int bucket, double count, double mass, double sum, double squares) {
    int row = row(bucket);
    rows[row] = count;
    rows[row + 1] = mass;
    rows[row + 2] = sum;
    rows[row + 3] = squares;
  }

  /** Makes this a copy of another table with the buckets in reverse order. */
  public BucketTable reverse(BucketTable other) {
    resize(other.buckets);
    for (int bucket = 0; bucket < buckets; bucket++) {
      System.arraycopy(other.rows, row(buckets - 1 - bucket), rows, row(bucket), ROW);
    }
    return this;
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

  public double totalMass() {
    return total(1, 0, buckets);
  }

  public double totalSum() {
    return total(2, 0, buckets);
  }

  public double totalSquares() {
    return total(3, 0, buckets);
  }

  /** Sums a column by halves, so that the error grows with the logarithm of its length. */
  private double total(int column, int from, int to) {
    if (to - from > 32) {
      int middle = (from + to) >>> 1;
      return total(column, from, middle) + total(column, middle, to);
    }
    double total = 0;
    for (int bucket = from; bucket < to; bucket++) {
      total += rows[row(bucket) + column];
    }
    return total;
  }

  /** Returns where a bucket starts in the {@link #rows}. */
  public static int row(int bucket) {
    return START + ROW * bucket;
  }

  public int[] batch() {
    batch = Buffers.atLeast(batch, BATCH);
    return batch;
  }

  public double[] batchScores() {
    batchScores = Buffers.atLeast(batchScores, BATCH);
    return batchScores;
  }

  public double[] rows() {
    return rows;
  }
}
