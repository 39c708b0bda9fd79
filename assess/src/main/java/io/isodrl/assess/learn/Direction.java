package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.data.Phase;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The direction of a shift: a classifier's log odds that a row is the target's, corrected for the
 * sizes of the two tables. Each row is scored by a model that did not see it.
 *
 * <p>A logistic model is best for a smooth drift in many columns, and trees for anything else, such
 * as "more rush hours". Both are fitted, and the one with the lower held-out loss is kept.
 *
 * <p>What can be learned is limited by the smaller table. So the models are fitted and judged on at
 * most ten source rows for each of the target's, and only the one that is kept scores the others.
 *
 * @param scores the log ratios of the source's rows and then the target's
 * @param credits each feature's part in the gap between the two tables' mean scores
 */
public record Direction(double[] scores, double[] credits) {
  private static final int LEAF = 40;

  /** A small table has smaller leaves: this share of the smaller side, but not below a few rows. */
  private static final int LEAVES_A_SIDE = 8;

  private static final int MIN_LEAF = 5;

  private static final int SOURCES_A_TARGET = 10;

  /** A smaller source is not thinned, since it costs little. */
  private static final int MIN_SOURCES = 2000;

  /** The folds for a target that is small beside the source, which take half the time of five. */
  private static final int BATCH_FOLDS = 3;

  /** With fewer rows, the smaller table cannot spare half of them from a fit. */
  private static final int HALVED_FROM = 5000;

  /** The rows of each side and fold over which a feature's part is averaged. */
  private static final int CREDITED = 10_000;

  /** If equal rows are repeats, they stay in one fold unless they are a good part of the tables. */
  public static Direction learn(Features features, boolean hasRepeats, long seed, Phase phase) {
    int sources = features.sources();
    int targets = features.size() - sources;
    int leaf = Math.max(MIN_LEAF, Math.min(LEAF, Math.min(sources, targets) / LEAVES_A_SIDE));
    int many = hasRepeats ? Math.max(leaf, (int) (Copies.COMMON_SHARE * features.size())) : leaf;
    int[] from = Folds.thin(IntStream.range(0, sources).toArray(), sourcesUsed(sources, targets));
    int[] to =
        Folds.thin(IntStream.range(sources, features.size()).toArray(), CrossFit.MAX_TRAINING);
    int count = foldsFor(from.length, to.length, sources);
    Folds folds = new Folds(features.fingerprints(seed), sources, count, many);
    List<CrossFit.Fold> parts =
        IntStream.range(0, count).mapToObj(k -> fold(folds, k, from, to)).toList();
    double[] isTarget = new double[features.size()];
    Arrays.fill(isTarget, sources, isTarget.length, 1);
    CrossFit models =
        new CrossFit(
            features, parts, isTarget, Objective.LOGISTIC, logOdds(to.length, from.length));
    CrossFit.Fit linear = models.linear(phase.between(0, 0.2));
    CrossFit.Fit trees = models.trees(new Booster.Shape(16, 4, leaf, 0.15), phase.between(0.2, 1));
    CrossFit.Fit best = trees.loss() < linear.loss() ? trees : linear;
    double[] scores = best.values();
    BitSet unused = new BitSet();
    unused.set(0, features.size());
    Arrays.stream(Sorting.join(from, to)).forEach(unused::clear);
    int[] others = unused.stream().toArray();
    phase
        .quiet()
        .map(count, k -> score(best.predictors().get(k), folds.among(others, k, true), scores));
    folds.unifyCopies(scores);
    double[] credits = new double[features.columns().size()];
    for (double[] part :
        phase
            .quiet()
            .map(parts.size(), k -> gap(best.predictors().get(k), parts.get(k), sources))) {
      Arrays.setAll(credits, c -> credits[c] + part[c]);
    }
    return new Direction(scores, credits);
  }

  /** Returns how many of a source's rows the models learn from. */
  static int sourcesUsed(int sources, int targets) {
    long enough = Math.max(MIN_SOURCES, (long) SOURCES_A_TARGET * targets);
    return (int) Math.min(Math.min(sources, CrossFit.MAX_TRAINING), enough);
  }

  private static int foldsFor(int sourcesUsed, int targetsUsed, int sources) {
    int usual =
        CrossFit.foldsFor(
            Math.min(sourcesUsed, targetsUsed) < HALVED_FROM ? 0 : sourcesUsed + targetsUsed);
    return sourcesUsed < sources ? Math.min(usual, BATCH_FOLDS) : usual;
  }

  private static CrossFit.Fold fold(Folds folds, int k, int[] from, int[] to) {
    int[] sources = folds.among(from, k, false);
    int[] targets = folds.among(to, k, false);
    return new CrossFit.Fold(
        Sorting.join(sources, targets),
        folds.among(Sorting.join(from, to), k, true),
        logOdds(targets.length, sources.length));
  }

  /** Writes a model's predictions into the scores of some rows, and returns the scores. */
  private static double[] score(CrossFit.Predictor model, int[] rows, double[] scores) {
    double[] values = model.predict(rows);
    for (int k = 0; k < rows.length; k++) {
      scores[rows[k]] = values[k];
    }
    return scores;
  }

  /** Half a row more on each side keeps the odds finite where one side has none. */
  private static double logOdds(int targets, int sources) {
    return Math.log((targets + 0.5) / (sources + 0.5));
  }

  private static double[] gap(CrossFit.Predictor model, CrossFit.Fold fold, int sources) {
    int[] from =
        Folds.thin(Arrays.stream(fold.heldOut()).filter(r -> r < sources).toArray(), CREDITED);
    int[] to =
        Folds.thin(Arrays.stream(fold.heldOut()).filter(r -> r >= sources).toArray(), CREDITED);
    int[] rows = from.length == 0 || to.length == 0 ? new int[0] : Sorting.join(from, to);
    return model.credits(
        rows,
        Arrays.stream(rows)
            .mapToDouble(r -> r < sources ? -1.0 / from.length : 1.0 / to.length)
            .toArray());
  }

  /** Returns a feature's share in that gap. */
  public double share(int feature) {
    double total = Arrays.stream(credits).filter(credit -> credit > 0).sum();
    return credits[feature] > 0 ? credits[feature] / total : 0;
  }
}
