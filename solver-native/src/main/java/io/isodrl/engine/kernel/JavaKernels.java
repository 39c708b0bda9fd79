package io.isodrl.engine.kernel;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.LevelTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The kernels in plain Java. */
public final class JavaKernels implements Kernels {
  public static final JavaKernels INSTANCE = new JavaKernels();

  /** Sums are closed every so many points, so that equal terms do not pile up equal roundings. */
  private static final int BLOCK = 256;

  private JavaKernels() {}

  @Override
  public boolean hasVectors() {
    return false;
  }

  @Override
  public void sumRuns(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      int run,
      BucketTable table,
      double[] extremes,
      int offset) {
    double min = risks[from];
    double max = min;
    for (int start = from; start < to; ) {
      int end = start + Math.min(run, to - start);
      double mass = 0;
      double sum = 0;
      double squares = 0;
      for (int i = start; i < end; i++) {
        double p = masses == null ? 1 : masses[i];
        mass += p;
        sum += p * risks[i];
        squares += p * risks[i] * risks[i];
        if (!(risks[i] >= min && risks[i] <= max)) {
          min = risks[i] < min ? risks[i] : min;
          max = risks[i] > max ? risks[i] : max;
        }
      }
      table.set(start / run, end - start, mass, sum, squares);
      start = end;
    }
    extremes[offset + Extremes.MIN_RISK] = min;
    extremes[offset + Extremes.MAX_RISK] = max;
    if (masses != null) {
      findExtremes(masses, from, to, extremes, offset + Extremes.MIN_MASS);
    }
  }

  private static void findExtremes(double[] values, int from, int to, double[] out, int offset) {
    double min = values[from];
    double max = min;
    for (int i = from; i < to; i++) {
      double value = values[i];
      if (!(value >= min && value <= max)) {
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    out[offset] = min;
    out[offset + 1] = max;
  }

  @Override
  public void sumBuckets(
      double[] scores,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      ScoreGrid grid,
      BucketTable table,
      char @Nullable [] tags) {
    table.clear(((grid.buckets() - 1) | grid.turnMask) + 1);
    // Finding a batch's buckets apart from adding to them lets the CPU overlap many points.
    int[] batch = table.batch();
    for (int start = from, count; start < to; start += count) {
      Workers.checkInterrupt();
      count = Math.min(batch.length, to - start);
      System.arraycopy(scores, start, table.batchScores(), 0, count);
      grid.findBuckets(table.batchScores(), count, batch);
      for (int k = 0; k < count && tags != null; k++) {
        tags[start + k] = (char) grid.tagOf(batch[k]);
      }
      addBatch(table, batch, count, risks, masses, start);
    }
  }

  /** Four buckets are looked up before any is written, so that their cache misses overlap. */
  private static void addBatch(
      BucketTable table,
      int[] batch,
      int count,
      double[] risks,
      double @Nullable [] masses,
      int from) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      int first = batch[k];
      int second = batch[k + 1];
      int third = batch[k + 2];
      int fourth = batch[k + 3];
      addPoint(table, first, risks, masses, from + k);
      addPoint(table, second, risks, masses, from + k + 1);
      addPoint(table, third, risks, masses, from + k + 2);
      addPoint(table, fourth, risks, masses, from + k + 3);
    }
    for (; k < count; k++) {
      addPoint(table, batch[k], risks, masses, from + k);
    }
  }

  private static void addPoint(
      BucketTable table, int bucket, double[] risks, double @Nullable [] masses, int point) {
    table.add(bucket, masses == null ? 1 : masses[point], risks[point]);
  }

  @Override
  public void listBuckets(double[] scores, int from, int count, ScoreGrid grid, int[] buckets) {
    for (int k = 0; k < count; k++) {
      buckets[k] = grid.bucketOf(scores[from + k]);
    }
  }

  @Override
  public int findTags(char[] tags, int from, int to, byte[] wanted, int[] matches) {
    int found = 0;
    for (int start = from, count; start < to; start += count) {
      count = Math.min(Long.SIZE, to - start);
      long hits = 0;
      for (int i = start + count - 1; i >= start; i--) {
        hits = 2 * hits + wanted[tags[i] & (wanted.length - 1)];
      }
      for (; hits != 0; hits &= hits - 1) {
        matches[found++] = start + Long.numberOfTrailingZeros(hits);
      }
    }
    return found;
  }

  @Override
  public boolean spreadLevels(double[] scores, int size, LevelTable table, double[] out) {
    return false;
  }

  @Override
  public boolean sortKeys(double[] keys, int[] items, int from, int to) {
    return false;
  }

  @Override
  public void poolBlocks(BlockStack stack, int count) {
    stack.pushEach(count);
  }

  @Override
  public boolean poolPoints(
      double[] risks, double @Nullable [] masses, int from, int to, double sign, double[] values) {
    System.arraycopy(risks, from, values, from, to - from);
    return false;
  }

  @Override
  public @Nullable NativeTree openTree(int nodes, int leaves, int columns, int coarse) {
    return null;
  }

  @Override
  public ToIntFunction<double[]> levelSearch(LowerEnvelope envelope) {
    return envelope::levelAt;
  }

  @Override
  public void fill(double[] out, int from, int to, double value) {
    Arrays.fill(out, from, to, value);
  }

  @Override
  public void sumResponse(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      PowerTerms terms,
      double tilt,
      double pivot,
      double[] sums,
      int offset) {
    Arrays.fill(sums, offset, offset + Sums.COUNT, 0);
    if (terms.power != 1) {
      for (int i = from; i < to; i++) {
        terms.addTerms(masses == null ? 1 : masses[i], tilt * (risks[i] - pivot), sums, offset);
      }
      return;
    }
    for (int start = from; start < to; ) {
      int end = start + Math.min(BLOCK, to - start);
      addKl(risks, masses, start, end, terms, tilt, pivot, sums, offset);
      start = end;
    }
  }

  private static void addKl(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      PowerTerms terms,
      double tilt,
      double pivot,
      double[] sums,
      int offset) {
    double gains = 0;
    double work = 0;
    double penalty = 0;
    double slopes = 0;
    double slopesU = 0;
    double slopesUu = 0;
    for (int i = from; i < to; i++) {
      double mass = masses == null ? 1 : masses[i];
      double u = tilt * (risks[i] - pivot);
      if (u > terms.logCap || u < terms.logFloor) {
        terms.addTerms(mass, u, sums, offset);
        continue;
      }
      double remainder = mass * PowerTerms.remainder(u);
      double gain = mass * u + remainder;
      double slopeU = (mass + gain) * u;
      gains += gain;
      work += gain * u;
      penalty += gain * u - remainder;
      slopes += mass + gain;
      slopesU += slopeU;
      slopesUu += slopeU * u;
    }
    sums[offset + Sums.GAIN] += gains;
    sums[offset + Sums.WORK] += work;
    sums[offset + Sums.PENALTY] += penalty;
    sums[offset + Sums.SLOPE] += slopes;
    sums[offset + Sums.SLOPE_U] += slopesU;
    sums[offset + Sums.SLOPE_UU] += slopesUu;
  }
}
