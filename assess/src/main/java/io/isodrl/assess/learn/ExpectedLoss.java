package io.isodrl.assess.learn;

import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.outcome.Calibration;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model of a row's loss, learned from the source alone. Immutable.
 *
 * <p>It starts from the source's mean loss or, for a classifier, from the loss that its calibrated
 * probabilities expect. Boosted trees fit what is left, and stop when the held-out loss does. There
 * is one such model for each fold, and a row of any table is scored by one that has not seen it.
 *
 * <p>Stopping early serves the typical row, where a strong shift rests on rare ones. So there is
 * also a <em>plain estimate</em> of a table's mean loss: that of the calibrated probabilities alone
 * or, without them, of larger trees that are not stopped.
 */
public final class ExpectedLoss {
  /** The leaves of each tree that is stopped, and the share of its step that it takes. */
  private static final int STOPPED_LEAVES = 16;

  private static final double STOPPED_RATE = 0.15;

  /** The plain trees go as far as LightGBM's default ones, in half as many steps. */
  private static final int PLAIN_TREES = 50;

  private static final int PLAIN_LEAVES = 31;
  private static final double PLAIN_RATE = 0.2;

  /** The fewest draws in a leaf. */
  private static final int MIN_LEAF = 20;

  /** The plain trees' difference from the others is averaged over at most this many rows. */
  private static final int PLAIN_ROWS = 100_000;

  /** What the model says of one table. */
  public static final class Prediction {
    /** Each row's expected loss. Not to be changed. */
    public final double[] values;

    /** The plain estimate of their mean. */
    public final double plain;

    /** Whether that is of calibrated probabilities, and not of trees. */
    public final boolean isCalibrated;

    /** See {@link Copies#areRepeatsIn}. */
    public final boolean equalRowsAreRepeats;

    /** The number of independent outcomes that the rows are taken to have. */
    public final int draws;

    private Prediction(
        double[] values, double plain, boolean isCalibrated, long[] hashes, Copies ofSource) {
      this.isCalibrated = isCalibrated;
      this.values = values;
      this.plain = plain;
      equalRowsAreRepeats = ofSource.areRepeatsIn(hashes);
      draws = equalRowsAreRepeats ? Copies.countDistinct(hashes) : hashes.length;
    }
  }

  private final List<String> columns;
  private final List<Bins> bins;
  private final long seed;
  private final Copies copies;
  private final double mean;

  /** The trees work in units of the losses' standard deviation. */
  private final double spread;

  /** One for each fold, or none if there are no probabilities. */
  private final List<Calibration> calibrations;

  private final List<Forest> forests;
  private final @Nullable Forest plainTrees;
  private final double[] onSource;

  /**
   * Learns from the source.
   *
   * @param columns the features, each of which has its {@code bins}
   * @param forecasts the source's probabilities, if the tables to be scored have them too
   */
  public ExpectedLoss(
      Solver solver,
      Table source,
      List<String> columns,
      List<Bins> bins,
      double[] risks,
      @Nullable Forecasts forecasts,
      long seed,
      Phase phase) {
    this.columns = columns;
    this.bins = bins;
    this.seed = seed;
    long[] hashes = Hashes.ofRows(source, columns, seed);
    copies = new Copies(hashes, risks);
    mean = Vectors.mean(risks);
    spread = Math.max(Double.MIN_NORMAL, Vectors.deviation(risks));
    calibrations =
        forecasts == null
            ? List.of()
            : phase.quiet().map(copies.folds, k -> calibrate(solver, forecasts, k));
    byte[] folds = copies.scoringFolds(hashes);
    double[] starts = starts(forecasts, folds);
    double[] left = new double[risks.length];
    Arrays.setAll(left, row -> (risks[row] - starts[row]) / spread);
    Features features = features(source, phase.quiet());
    List<List<Forest>> grown =
        phase
            .quiet()
            .map(
                forecasts == null ? 2 : 1,
                part ->
                    part == 0 ? stopped(features, left, phase) : List.of(plain(features, left)));
    forests = grown.get(0);
    plainTrees = forecasts == null ? grown.get(1).get(0) : null;
    onSource = addTrees(starts, features, folds, phase.quiet());
  }

  private int[] rowsOfFold(int k, boolean isHeldOut) {
    byte[] folds = copies.heldOutIn;
    return IntStream.range(0, folds.length).filter(row -> (folds[row] == k) == isHeldOut).toArray();
  }

  /** A source of one draw leaves a fold nothing to learn from but that draw. */
  private Calibration calibrate(Solver solver, Forecasts forecasts, int k) {
    int[] others = rowsOfFold(k, false);
    return new Calibration(solver, forecasts, others.length > 0 ? others : rowsOfFold(k, true));
  }

  private List<Forest> stopped(Features features, double[] left, Phase phase) {
    List<CrossFit.Fold> folds =
        IntStream.range(0, copies.folds)
            .mapToObj(
                k ->
                    new CrossFit.Fold(
                        Folds.thin(rowsOfFold(k, false), CrossFit.MAX_TRAINING),
                        Folds.thin(rowsOfFold(k, true), CrossFit.MAX_TRAINING),
                        0))
            .toList();
    return new CrossFit(features, folds, left, Objective.SQUARED, 0)
        .forests(shape(STOPPED_LEAVES, STOPPED_RATE), phase);
  }

  private Forest plain(Features features, double[] left) {
    int[] training = Folds.thin(IntStream.range(0, left.length).toArray(), CrossFit.MAX_TRAINING);
    Booster booster =
        new Booster(
            features,
            training,
            Sorting.pick(left, training),
            0,
            Objective.SQUARED,
            shape(PLAIN_LEAVES, PLAIN_RATE));
    return booster.grow(PLAIN_TREES);
  }

  private Booster.Shape shape(int leaves, double rate) {
    return new Booster.Shape(
        leaves, Integer.MAX_VALUE, (int) Math.round(MIN_LEAF * copies.repetition), rate);
  }

  private Features features(Table table, Phase phase) {
    return new Features(
        phase.map(columns.size(), c -> new Feature(bins.get(c), table.column(columns.get(c)))),
        table.size());
  }

  /** Returns what the trees add to. A row that lacks a probability starts from the mean. */
  private double[] starts(@Nullable Forecasts forecasts, byte[] folds) {
    double[] starts = new double[folds.length];
    Arrays.setAll(starts, row -> forecasts == null ? mean : calibrated(forecasts, row, folds[row]));
    return starts;
  }

  private double calibrated(Forecasts forecasts, int row, byte fold) {
    double risk =
        fold == Copies.EVERY_FOLD
            ? calibrations.stream().mapToDouble(one -> one.expectedRisk(forecasts, row)).sum()
                / calibrations.size()
            : calibrations.get(fold).expectedRisk(forecasts, row);
    return Double.isNaN(risk) ? mean : risk;
  }

  private double[] addTrees(double[] starts, Features features, byte[] folds, Phase phase) {
    List<int[]> scored =
        IntStream.range(0, forests.size())
            .mapToObj(
                k ->
                    IntStream.range(0, folds.length)
                        .filter(row -> folds[row] == k || folds[row] == Copies.EVERY_FOLD)
                        .toArray())
            .toList();
    List<double[]> added =
        phase.map(forests.size(), k -> forests.get(k).predict(features, scored.get(k)));
    double[] values = starts.clone();
    for (int k = 0; k < forests.size(); k++) {
      int[] rows = scored.get(k);
      for (int j = 0; j < rows.length; j++) {
        values[rows[j]] += spread * added.get(k)[j] / (folds[rows[j]] == k ? 1 : forests.size());
      }
    }
    return values;
  }

  public Copies copies() {
    return copies;
  }

  /** Returns the expected loss of each source row. Not to be changed. */
  public double[] onSource() {
    return onSource;
  }

  /** Scores the rows of a table. It reads no label. */
  public Prediction predict(Table table, Outcomes outcomes, Phase phase) {
    long[] hashes = Hashes.ofRows(table, columns, seed);
    byte[] folds = copies.scoringFolds(hashes);
    double[] starts = starts(plainTrees == null ? (Forecasts) outcomes : null, folds);
    Features features = features(table, phase.quiet());
    double[] values = addTrees(starts, features, folds, phase);
    if (plainTrees == null) {
      return new Prediction(values, Vectors.mean(starts), true, hashes, copies);
    }
    int[] some = Folds.thin(IntStream.range(0, values.length).toArray(), PLAIN_ROWS);
    double plain = mean + spread * Vectors.mean(plainTrees.predict(features, some, phase));
    return new Prediction(
        values,
        plain + (Vectors.mean(values) - Vectors.mean(Sorting.pick(values, some))),
        false,
        hashes,
        copies);
  }
}
