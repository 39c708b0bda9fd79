package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.outcome.Calibration;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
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
 *
 * @param onSource the expected loss of each source row
 */
public record ExpectedLoss(
    List<String> columns,
    List<Bins> bins,
    long seed,
    Copies copies,
    ExpectedLoss.Start start,
    ExpectedLoss.Trees trees,
    double[] onSource) {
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

  /**
   * What the model says of one table.
   *
   * @param values each row's expected loss
   * @param plain the plain estimate of their mean
   * @param isCalibrated whether that is of calibrated probabilities, and not of trees
   * @param equalRowsAreRepeats see {@link Copies#areRepeatsIn}
   * @param draws the number of independent outcomes that the rows are taken to have
   */
  public record Prediction(
      double[] values,
      double plain,
      boolean isCalibrated,
      boolean equalRowsAreRepeats,
      int draws) {}

  /** What the trees add to. It has a calibration for each fold, if there are probabilities. */
  record Start(double mean, List<Calibration> calibrations) {
    double[] of(@Nullable Forecasts forecasts, byte[] folds) {
      return Vectors.of(
          folds.length, row -> forecasts == null ? mean : calibrated(forecasts, row, folds[row]));
    }

    /** A row that lacks a probability starts from the mean. */
    private double calibrated(Forecasts forecasts, int row, byte fold) {
      double risk =
          fold == Copies.EVERY_FOLD
              ? calibrations.stream().mapToDouble(one -> one.expectedRisk(forecasts, row)).sum()
                  / calibrations.size()
              : calibrations.get(fold).expectedRisk(forecasts, row);
      return Double.isNaN(risk) ? mean : risk;
    }
  }

  /** Each fold's trees, and any plain ones. They work in units of the losses' {@code spread}. */
  record Trees(double spread, List<Forest> forests, @Nullable Forest plain) {
    double[] addTo(double[] starts, Features features, byte[] folds, Phase phase) {
      IntFunction<int[]> scoredBy =
          k ->
              IntStream.range(0, folds.length)
                  .filter(row -> folds[row] == k || folds[row] == Copies.EVERY_FOLD)
                  .toArray();
      List<int[]> scored = IntStream.range(0, forests.size()).mapToObj(scoredBy).toList();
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
  }

  /**
   * Learns from the source.
   *
   * @param bins of each of its sorted columns, which are the features
   * @param forecasts the source's probabilities, if the tables to be scored have them too
   */
  public static ExpectedLoss learn(
      Solver solver,
      SortedTable sorted,
      List<Bins> bins,
      double[] risks,
      @Nullable Forecasts forecasts,
      long seed,
      Phase phase) {
    Table source = sorted.table();
    List<String> columns = sorted.names();
    long[] hashes = Hashes.ofRows(source, columns, seed);
    Copies copies = Copies.find(hashes, risks);
    double spread = Math.max(Double.MIN_NORMAL, Vectors.deviation(risks));
    Start start =
        new Start(
            Vectors.mean(risks),
            forecasts == null
                ? List.of()
                : phase.quiet().map(copies.folds(), k -> calibrate(solver, forecasts, copies, k)));
    byte[] folds = copies.scoringFolds(hashes);
    double[] starts = start.of(forecasts, folds);
    double[] left = Vectors.of(risks.length, row -> (risks[row] - starts[row]) / spread);
    Features features = features(source, columns, bins, phase.quiet());
    IntFunction<List<Forest>> grow =
        part ->
            part == 0
                ? stopped(features, left, copies, phase)
                : List.of(plain(features, left, copies));
    List<List<Forest>> grown = phase.quiet().map(forecasts == null ? 2 : 1, grow);
    Trees trees = new Trees(spread, grown.get(0), forecasts == null ? grown.get(1).get(0) : null);
    double[] onSource = trees.addTo(starts, features, folds, phase.quiet());
    return new ExpectedLoss(columns, bins, seed, copies, start, trees, onSource);
  }

  /** A source of one draw leaves a fold nothing to learn from but that draw. */
  private static Calibration calibrate(Solver solver, Forecasts forecasts, Copies copies, int k) {
    int[] others = copies.rowsOfFold(k, false);
    return Calibration.learn(
        solver, forecasts, others.length > 0 ? others : copies.rowsOfFold(k, true));
  }

  private static List<Forest> stopped(
      Features features, double[] left, Copies copies, Phase phase) {
    List<CrossFit.Fold> folds = new ArrayList<>();
    for (int k = 0; k < copies.folds(); k++) {
      int[] training = Folds.thin(copies.rowsOfFold(k, false), CrossFit.MAX_TRAINING);
      int[] heldOut = Folds.thin(copies.rowsOfFold(k, true), CrossFit.MAX_TRAINING);
      folds.add(new CrossFit.Fold(training, heldOut, 0));
    }
    return new CrossFit(features, folds, left, Objective.SQUARED, 0)
        .forests(shape(STOPPED_LEAVES, STOPPED_RATE, copies), phase);
  }

  private static Forest plain(Features features, double[] left, Copies copies) {
    int[] training = Folds.thin(IntStream.range(0, left.length).toArray(), CrossFit.MAX_TRAINING);
    Booster.Shape shape = shape(PLAIN_LEAVES, PLAIN_RATE, copies);
    return new Booster(
            features, training, Sorting.pick(left, training), 0, Objective.SQUARED, shape)
        .grow(PLAIN_TREES);
  }

  private static Booster.Shape shape(int leaves, double rate, Copies copies) {
    return new Booster.Shape(
        leaves, Integer.MAX_VALUE, (int) Math.round(MIN_LEAF * copies.repetition()), rate);
  }

  private static Features features(
      Table table, List<String> columns, List<Bins> bins, Phase phase) {
    return new Features(
        phase.map(columns.size(), c -> new Feature(bins.get(c), table.column(columns.get(c)))),
        table.size());
  }

  /** Scores the rows of a table. It reads no label. */
  public Prediction predict(Table table, Outcomes outcomes, Phase phase) {
    long[] hashes = Hashes.ofRows(table, columns, seed);
    byte[] folds = copies.scoringFolds(hashes);
    Forest plainTrees = trees.plain;
    double[] starts = start.of(plainTrees == null ? (Forecasts) outcomes : null, folds);
    Features features = features(table, columns, bins, phase.quiet());
    double[] values = trees.addTo(starts, features, folds, phase);
    boolean areRepeats = copies.areRepeatsIn(hashes);
    int draws = areRepeats ? Copies.countDistinct(hashes) : hashes.length;
    if (plainTrees == null) {
      return new Prediction(values, Vectors.mean(starts), true, areRepeats, draws);
    }
    int[] some = Folds.thin(IntStream.range(0, values.length).toArray(), PLAIN_ROWS);
    double plain =
        start.mean + trees.spread * Vectors.mean(plainTrees.predict(features, some, phase));
    double rest = Vectors.mean(values) - Vectors.mean(Sorting.pick(values, some));
    return new Prediction(values, plain + rest, false, areRepeats, draws);
  }
}
