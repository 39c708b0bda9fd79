package io.isodrl.bench.speed;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * How inputs are made. Rows are x ~ N(0, I), with s = Σx/√d and q = 1 / (1 + exp(2.5 − s)). A score
 * is the row's only column.
 */
public enum Workload {
  /** A miss with probability q. */
  BINARY,
  /** q + e², with e ~ N(0, 1). */
  CONTINUOUS,
  /** Insurance claims on skewed, correlated columns. Nothing is tuned on this one. */
  CLAIMS,
  INCREASING,
  /** s + 10⁻⁴ e: among a million points, levels of a few. */
  LOW_NOISE,
  /** s + 10⁻⁶ e: among a million points, nearly every one is a level. */
  NEARLY_INCREASING,
  /** The running sum of e + 0.3. From here to the tides they go by position, as u = i / n. */
  WALK,
  /** ⌊10⁵u⌋ + 0.3e. */
  STEPS,
  /** sin 40u + 30u. */
  SMOOTH,
  /** A ramp in which each pair of neighbours is swapped. */
  ZIGZAG,
  /**
   * A rising trend with a daily cycle and rounded, autocorrelated noise. Nothing is tuned on it.
   */
  SENSOR,
  /** A ramp in which each block of 64 is reversed. */
  BLOCKS,
  /** i + 3(i mod 24). */
  SAWTOOTH,
  /** i + 5 sin(2πi/7). */
  WEEKLY,
  /** i + 50 sin(2πi/100). */
  RIPPLE,
  /** Steps of 1,000 equal risks, with a dip in every hundred. */
  PLATEAUS,
  /** 0 and 1 in turn. */
  ALTERNATING,
  /** |i − n/2|. */
  VALLEY,
  /** A slow rise under two tides, with rare surges, in whole centimetres. */
  TIDES,
  DECREASING,
  /** A long ramp that ends in one huge drop. */
  RAMP_DROP,
  CONSTANT,
  NOISE,
  /** Continuous risks on 100 distinct scores. */
  FEW_SCORES,
  /** The same on 3. */
  THREE_SCORES,
  /** As {@link #LOW_NOISE}, on scores that come sorted. */
  PRESORTED,
  /** Continuous risks on log-normal scores with σ = 10. */
  LOG_NORMAL,
  /** Continuous risks with log-normal masses, σ = 2. */
  UNEVEN_MASSES;

  private static final long SEED = 20_240_709;

  /** Makes the same input each time. With {@code sorted}, the points come in order of score. */
  public Input generate(int size, int columns, boolean sorted) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[][] data = new double[columns][size];
    for (double[] column : data) {
      Arrays.setAll(column, i -> random.nextGaussian());
    }
    if (sorted || this == PRESORTED) {
      Arrays.sort(data[0]);
    }
    double[] risks = new double[size];
    int top = 0;
    for (int i = 0; i < size; i++) {
      double s = 0;
      for (double[] column : data) {
        s += column[i] / Math.sqrt(columns);
        column[i] = coordinate(column[i], s);
      }
      risks[i] = risk(s, i, size, i == 0 ? 0 : risks[i - 1], random);
      top = risks[i] > risks[top] ? i : top;
    }
    if (goesByPosition() && !sorted) {
      deal(risks, data[0]);
    }
    if (this == RAMP_DROP) {
      risks[top] = -2.0 * size;
    }
    double[] masses =
        this == UNEVEN_MASSES
            ? DoubleStream.generate(() -> Math.exp(2 * random.nextGaussian())).limit(size).toArray()
            : null;
    return new Input(risks, masses, data);
  }

  private boolean goesByPosition() {
    return EnumSet.range(WALK, TIDES).contains(this);
  }

  /** Gives the point with the kth lowest score the kth risk. */
  private static void deal(double[] risks, double[] scores) {
    double[] inOrder = risks.clone();
    double[] ranked = Arrays.stream(scores).sorted().toArray();
    Arrays.setAll(risks, i -> inOrder[Arrays.binarySearch(ranked, scores[i])]);
  }

  private double coordinate(double x, double sumSoFar) {
    return switch (this) {
      case CLAIMS -> Math.exp(0.7 * x + 0.5 * sumSoFar);
      case FEW_SCORES -> Math.max(-50, Math.min(49, Math.floor(20 * x)));
      case THREE_SCORES -> Math.max(-1, Math.min(1, Math.rint(x)));
      case LOG_NORMAL -> Math.exp(10 * x);
      default -> x;
    };
  }

  /** Returns q. */
  public static double chanceAt(double s) {
    return 1 / (1 + Math.exp(2.5 - s));
  }

  private double risk(double s, int i, int size, double previous, SplittableRandom random) {
    double u = (double) i / size;
    double q = chanceAt(s);
    return switch (this) {
      case BINARY -> random.nextDouble() < q ? 1 : 0;
      case CLAIMS ->
          random.nextDouble() < 0.3 + 0.1 * Math.tanh(s) + 0.04 * Math.sin(5 * s)
              ? Math.exp(0.2 * s + random.nextGaussian())
              : 0;
      case INCREASING, RAMP_DROP -> s;
      case LOW_NOISE, PRESORTED -> s + 1e-4 * random.nextGaussian();
      case NEARLY_INCREASING -> s + 1e-6 * random.nextGaussian();
      case WALK -> previous + 0.3 + random.nextGaussian();
      case STEPS -> Math.floor(1e5 * u) + 0.3 * random.nextGaussian();
      case SMOOTH -> Math.sin(40 * u) + 30 * u;
      case ZIGZAG -> i ^ 1;
      case SENSOR ->
          Math.rint(
              0.8 * previous
                  + 0.2 * i
                  + 3 * Math.sin(i * Math.PI / 12)
                  + 2 * random.nextGaussian());
      case BLOCKS -> i ^ 63;
      case SAWTOOTH -> i + 3 * (i % 24);
      case WEEKLY -> i + 5 * Math.sin(2 * Math.PI * i / 7);
      case RIPPLE -> i + 50 * Math.sin(2 * Math.PI * i / 100);
      case PLATEAUS -> Math.floorDiv(i, 1000) - (i % 100 == 1 ? 1 : 0);
      case ALTERNATING -> i % 2;
      case VALLEY -> Math.abs(i - size / 2);
      case TIDES ->
          Math.rint(
              0.05 * i
                  + 120 * Math.sin(2 * Math.PI * i / 12.42)
                  + 40 * Math.sin(2 * Math.PI * i / 12)
                  + (random.nextInt(500) == 0 ? 80 * random.nextExponential() : 0));
      case DECREASING -> -s;
      case CONSTANT -> 0.3;
      case NOISE -> random.nextGaussian();
      case CONTINUOUS, FEW_SCORES, THREE_SCORES, LOG_NORMAL, UNEVEN_MASSES ->
          q + Math.pow(random.nextGaussian(), 2);
    };
  }
}
