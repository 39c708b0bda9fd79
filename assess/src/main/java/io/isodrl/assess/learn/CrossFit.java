package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.data.Phase;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Fits a model once for each fold, and scores every row by the fit that did not see it.
 *
 * <p>The same held-out loss chooses the penalty of a linear model and the number of trees. That is
 * one choice among a few dozen, which flatters the loss too little to matter.
 *
 * @param responses one for each of the first rows, which the folds divide among them
 */
record CrossFit(
    Features features,
    List<CrossFit.Fold> folds,
    double[] responses,
    Objective objective,
    double baseline) {
  private static final int FOLDS = 5;

  /** From this many rows two folds will do, which take a quarter of the time of five. */
  private static final int MANY_ROWS = 50_000;

  /** A fit to more rows than this is hardly better, so larger tables are thinned. */
  static final int MAX_TRAINING = 240_000;

  /** From the strongest, for many columns of noise, to one that only keeps separation finite. */
  private static final double[] PENALTIES = {400, 20, 1};

  /** Trees are added this many at a time, until a batch does not lower the held-out loss. */
  private static final int BATCH = 10;

  private static final int MAX_TREES = 100;

  /** The rows of one fit, and the fitted value that they give with no feature at all. */
  record Fold(int[] training, int[] heldOut, double baseline) {}

  /** One fold's model. */
  interface Predictor {
    /** Returns how far above its baseline the model puts each row. */
    double[] predict(int[] rows);

    /** Returns each column's part in the weighted sum of the predictions at some rows. */
    double[] credits(int[] rows, double[] weights);
  }

  /** The models of all folds, what they predict for the rows held out, and the loss of that. */
  record Fit(List<Predictor> predictors, double[] values, double loss) {}

  /** Returns how many folds so many rows need. */
  static int foldsFor(int rows) {
    return rows < MANY_ROWS ? FOLDS : 2;
  }

  /** Weakens the penalty of a ridge regression for as long as that helps. */
  Fit linear(Phase phase) {
    List<RidgePath> paths = folds.stream().map(RidgePath::new).toList();
    Fit best = ridge(paths, PENALTIES[0], phase.between(0, 0.5));
    for (int p = 1; p < PENALTIES.length; p++) {
      Fit next = ridge(paths, PENALTIES[p], phase.quiet());
      if (!(next.loss < best.loss)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Fit ridge(List<RidgePath> paths, double penalty, Phase phase) {
    List<Predictor> models = phase.map(folds.size(), k -> paths.get(k).next(penalty));
    double[] values = new double[responses.length];
    double loss = judge(values, k -> models.get(k).predict(folds.get(k).heldOut), phase.quiet());
    return new Fit(models, values, loss);
  }

  /** Boosts by one batch of trees, and then for as long as that helps. */
  Fit trees(Booster.Shape shape, Phase phase) {
    List<Booster> boosters = phase.quiet().map(folds.size(), k -> booster(folds.get(k), shape));
    List<BinnedRows> heldOut =
        phase.quiet().map(folds.size(), k -> new BinnedRows(features, folds.get(k).heldOut));
    Fit best = addBatch(boosters, heldOut, 0, new double[responses.length], phase);
    for (int grown = BATCH; grown < MAX_TREES; grown += BATCH) {
      Fit next = addBatch(boosters, heldOut, grown, best.values.clone(), phase);
      if (!(next.loss < best.loss)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** As {@link #trees}, for a caller that scores other tables: each fold's trees. */
  List<Forest> forests(Booster.Shape shape, Phase phase) {
    return trees(shape, phase).predictors.stream().map(one -> ((Boosted) one).forest).toList();
  }

  private Booster booster(Fold fold, Booster.Shape shape) {
    double[] known = Sorting.pick(responses, fold.training);
    return new Booster(features, fold.training, known, fold.baseline, objective, shape);
  }

  private Fit addBatch(
      List<Booster> boosters, List<BinnedRows> heldOut, int from, double[] values, Phase phase) {
    int to = from + BATCH;
    double loss =
        judge(
            values,
            k -> boosters.get(k).grow(BATCH).predict(heldOut.get(k)),
            phase.between((double) from / MAX_TREES, (double) to / MAX_TREES));
    return new Fit(
        boosters.stream()
            .<Predictor>map(booster -> new Boosted(booster.forest(), features))
            .toList(),
        values,
        loss);
  }

  /** Adds to {@code values} what each fold's model says of its held-out rows, and sums the loss. */
  private double judge(double[] values, IntFunction<double[]> added, Phase phase) {
    return phase
        .map(folds.size(), k -> judge(values, folds.get(k).heldOut, added.apply(k)))
        .stream()
        .reduce(0.0, Double::sum);
  }

  private double judge(double[] values, int[] rows, double[] added) {
    double loss = 0;
    for (int j = 0; j < rows.length; j++) {
      values[rows[j]] += added[j];
      loss += objective.loss(baseline + values[rows[j]], responses[rows[j]]);
    }
    return loss;
  }

  /** One fold's ridge regressions, each of which starts from the last. */
  private final class RidgePath {
    private final Fold fold;
    private double[] beta = new double[0];

    RidgePath(Fold fold) {
      this.fold = fold;
    }

    /** The design is built anew, since those of all the folds would be large in a wide table. */
    Predictor next(double penalty) {
      Design design = new Design(features, fold.training);
      double[] start =
          beta.length > 0
              ? beta
              : Arrays.copyOf(new double[] {fold.baseline}, design.coefficients());
      beta =
          new RidgeFit(design, Sorting.pick(responses, fold.training), objective, penalty)
              .from(start);
      double[] above = beta.clone();
      above[0] -= fold.baseline;
      return new Linear(features, above);
    }
  }

  private record Linear(Features features, double[] beta) implements Predictor {
    @Override
    public double[] predict(int[] rows) {
      return Tiles.map(rows, tile -> new Design(features, tile).times(beta), Phase.SERIAL);
    }

    @Override
    public double[] credits(int[] rows, double[] weights) {
      return new Design(features, rows).credits(weights, beta);
    }
  }

  private record Boosted(Forest forest, Features features) implements Predictor {
    @Override
    public double[] predict(int[] rows) {
      return forest.predict(features, rows);
    }

    @Override
    public double[] credits(int[] rows, double[] weights) {
      return forest.credits(features, rows, weights);
    }
  }
}
