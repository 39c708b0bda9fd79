package io.isodrl.engine.data;

/** Scratch arrays that grow to the largest size asked for. A grown array starts out empty. */
public final class Buffers {
  public static final double[] NO_DOUBLES = {};
  public static final int[] NO_INTS = {};
  public static final long[] NO_LONGS = {};

  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private Buffers() {}

  public static double[] atLeast(double[] buffer, int length) {
    return buffer.length >= length ? buffer : new double[grown(buffer.length, length)];
  }

  public static int[] atLeast(int[] buffer, int length) {
    return buffer.length >= length ? buffer : new int[grown(buffer.length, length)];
  }

  public static long[] atLeast(long[] buffer, int length) {
    return buffer.length >= length ? buffer : new long[grown(buffer.length, length)];
  }

  /** Grows by at least half, so that creeping sizes settle after a few steps. */
  public static int grown(int current, int needed) {
    return (int) Math.max(needed, Math.min(MAX_LENGTH, current + (long) current / 2));
  }
}
