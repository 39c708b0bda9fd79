package io.isodrl.engine.kernel;

/**
 * Where {@link Kernels#sumRuns} writes the least and the greatest values that it has seen. Those of
 * the masses mean nothing where none are given, and none means anything where there is a NaN.
 */
public final class Extremes {
  public static final int MIN_RISK = 0;
  public static final int MAX_RISK = 1;
  public static final int MIN_MASS = 2;
  public static final int MAX_MASS = 3;
  public static final int COUNT = 4;

  private Extremes() {}
}
