package io.isodrl.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The excess risk of rows that are shuffled against their order.
 *
 * <p>A partial order's solve grows faster than its rows, and this should cost a fraction of the
 * solve that it comments on. That excess falls as a power of the number of rows, between 0 and ½.
 * So for many rows it is found on two smaller samples, and carried on along the line through them.
 */
final class Shuffling {
  /** So many rows are shuffled whole. They take a twentieth of a second in five columns. */
  private static final int MAX_WHOLE = 10_000;

  /** One great risk that lands on top can double a shuffle's excess, so the median counts. */
  private static final int MIN_SHUFFLES = 3;

  /** Few rows are noisier, and cheap. */
  private static final int MAX_SHUFFLES = 9;

  /** The larger sample is at least this share of the rows, and the smaller this share of that. */
  private static final int STEP = 16;

  /**
   * In d columns the power is about 1/d, and more with ties. Two samples give it only roughly, so
   * it is taken to be at least this over d.
   */
  private static final double LEAST_POWER = 0.8;

  private final Solver solver;
  private final Sample sample;
  private final Order order;
  private final UncertaintySet set;
  private final SplittableRandom random;

  Shuffling(Solver solver, Sample sample, Order order, UncertaintySet set, long seed) {
    this.solver = solver;
    this.sample = sample;
    this.order = order;
    this.set = set;
    random = new SplittableRandom(seed);
  }

  double excess() {
    double[] masses = sample.masses().orElse(null);
    int[] rows =
        IntStream.range(0, sample.size())
            .filter(i -> masses == null || masses[i] > 0 || order instanceof Order.Edges)
            .toArray();
    if (rows.length <= MAX_WHOLE || order instanceof Order.Edges) {
      return medianExcess(rows, rows.length);
    }
    int larger = Math.max(MAX_WHOLE, rows.length / STEP);
    double atLarger = medianExcess(rows, larger);
    double power = Math.log(medianExcess(rows, larger / STEP) / atLarger) / Math.log(STEP);
    double least = order.columns() == 0 ? 0 : LEAST_POWER / Math.max(2, order.columns());
    power = power > least ? Math.min(0.5, power) : least;
    return atLarger * Math.pow((double) larger / rows.length, power);
  }

  private double medianExcess(int[] rows, int size) {
    double[] excesses = new double[size < MAX_WHOLE / 2 ? MAX_SHUFFLES : MIN_SHUFFLES];
    for (int k = 0; k < excesses.length; k++) {
      int[] places = draw(rows, size);
      Arrays.sort(places);
      int[] drawn = draw(rows, size);
      double[] risks = pick(sample.risks(), drawn);
      Sample shuffled =
          sample
              .masses()
              .map(all -> Sample.of(risks, pick(all, drawn)))
              .orElseGet(() -> Sample.of(risks));
      excesses[k] = solver.worstCase(shuffled, order.among(places), set).excessRisk();
    }
    Arrays.sort(excesses);
    return excesses[excesses.length / 2];
  }

  /** Returns some rows in random order, by the first steps of a Fisher–Yates shuffle. */
  private int[] draw(int[] rows, int size) {
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i, rows.length);
      int row = rows[other];
      rows[other] = rows[i];
      rows[i] = row;
    }
    return Arrays.copyOf(rows, size);
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
  }
}
