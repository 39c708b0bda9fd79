package io.isodrl.assess.learn;

import static io.isodrl.assess.learn.Predictions.mean;
import static io.isodrl.assess.learn.Predictions.variance;

import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Sorting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates of the target's mean risk, from boosted trees that regress the risk on the features.
 *
 * <p>Trees that are stopped early understate every effect, and so does the classifier behind the
 * weights, so a small shift in a feature that decides the risk gets past both. A linear fit to the
 * trees' residuals removes that bias, and adds some noise. Early stopping also serves the typical
 * row, where a strong shift rests on rare ones. So the best guess is the mean of three: the trees
 * with and without the linear fit, each with its residual term shrunk by the rule of James and
 * Stein, and small trees that are not stopped.
 *
 * @param value the best guess
 * @param unshrunk the estimate of least bias, for a confidence bound
 * @param error the standard error of that
 */
public record RiskEstimate(double value, double unshrunk, double error) {
  private static final Booster.Shape SHAPE = new Booster.Shape(16, Integer.MAX_VALUE, 10, 0.15);
  private static final Booster.Shape SMALL = new Booster.Shape(8, Integer.MAX_VALUE, 5, 0.1);

  /** Up to this many target rows are shown to every fold's model, and more are dealt among them. */
  private static final int SHOWN_TO_ALL = 50_000;

  /** Takes the source's risks, and the share of the target that each source row stands for. */
  public static RiskEstimate of(
      Features features, double[] risks, double[] weights, long seed, Crew crew) {
    double unit =
        Math.scalb(1.0, Math.getExponent(Arrays.stream(risks).map(Math::abs).max().orElseThrow()));
    double[] scaled = Arrays.stream(risks).map(risk -> risk / unit).toArray();
    double mean = mean(scaled);
    double spread = Math.sqrt(variance(scaled));
    if (spread == 0) {
      return new RiskEstimate(risks[0], risks[0], 0);
    }
    Arrays.setAll(scaled, row -> (scaled[row] - mean) / spread);
    RiskEstimate standard = ofStandardized(features, scaled, weights, seed, crew);
    return new RiskEstimate(
        unit * (mean + spread * standard.value),
        unit * (mean + spread * standard.unshrunk),
        unit * spread * standard.error);
  }

  private static RiskEstimate ofStandardized(
      Features features, double[] risks, double[] weights, long seed, Crew crew) {
    long[] fingerprints = Arrays.copyOf(features.fingerprints(seed), risks.length);
    Folds folds = new Folds(fingerprints, risks.length, CrossFit.FOLDS, SHAPE.minRows());
    List<CrossFit.Fold> parts =
        IntStream.range(0, folds.count()).mapToObj(k -> fold(folds, k, risks)).toList();
    CrossFit.Fit fit =
        new CrossFit(features, parts, risks, Objective.SQUARED, 0).trees(SHAPE, crew);
    double[] residuals = new double[risks.length];
    for (CrossFit.Fold fold : parts) {
      for (int row : fold.heldOut) {
        residuals[row] = risks[row] - fold.baseline - fit.values[row];
      }
    }
    Predictions trees =
        new Predictions(residuals, onTarget(features, parts, fit, crew.quiet()), weights);
    Predictions refined = trees.stretched(risks).balanced(features);
    return new RiskEstimate(
        (trees.shrunk() + refined.shrunk() + unstopped(features, risks)) / 3,
        refined.corrected(),
        refined.error());
  }

  private static double unstopped(Features features, double[] risks) {
    int[] training = Folds.thin(IntStream.range(0, risks.length).toArray(), CrossFit.MAX_TRAINING);
    Booster booster =
        new Booster(features, training, Sorting.pick(risks, training), 0, Objective.SQUARED, SMALL);
    booster.grow(CrossFit.MAX_TREES);
    return mean(
        booster.predict(
            IntStream.range(risks.length, features.size).toArray(), 0, CrossFit.MAX_TREES));
  }

  private static CrossFit.Fold fold(Folds folds, int k, double[] risks) {
    int[] training = folds.otherSources(k, CrossFit.MAX_TRAINING);
    return new CrossFit.Fold(training, folds.heldOut(k), mean(Sorting.pick(risks, training)));
  }

  private static double[] onTarget(
      Features features, List<CrossFit.Fold> folds, CrossFit.Fit fit, Crew crew) {
    int targets = features.size - features.sources;
    int step = targets <= SHOWN_TO_ALL ? 1 : folds.size();
    List<double[]> predictions =
        crew.map(
            folds.size(),
            k ->
                fit.predictors
                    .get(k)
                    .predict(
                        IntStream.iterate(
                                features.sources + k % step,
                                row -> row < features.size,
                                row -> row + step)
                            .toArray()));
    double[] predicted = new double[targets];
    for (int k = 0; k < folds.size(); k++) {
      double[] values = predictions.get(k);
      for (int j = 0; j < values.length; j++) {
        predicted[k % step + j * step] += (folds.get(k).baseline + values[j]) * step / folds.size();
      }
    }
    return predicted;
  }
}
