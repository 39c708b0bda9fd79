package io.isodrl.bench.assess;

import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.learn.Booster;
import io.isodrl.assess.learn.Feature;
import io.isodrl.assess.learn.Features;
import io.isodrl.assess.learn.NormalScores;
import io.isodrl.assess.learn.Objective;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The peer: direct loss estimation as NannyML describes it, with LightGBM's default trees.
 *
 * @param estimate the mean over the target of trees that regress the risk on all the columns
 * @param bound that, plus three standard errors of a mean of as many source risks
 */
record DirectLossEstimate(double estimate, double bound) {
  private static final int TREES = 100;
  private static final Booster.Shape SHAPE = new Booster.Shape(31, Integer.MAX_VALUE, 20, 0.1);

  static DirectLossEstimate of(Table source, Table target, double[] risks) {
    int size = source.size();
    NormalScores scores = new NormalScores(size + target.size());
    Features features =
        new Features(
            target.names().stream()
                .map(name -> new Feature(Ranks.of(source, target, name), size, scores))
                .toList(),
            size);
    double mean = Arrays.stream(risks).average().orElseThrow();
    double spread =
        Math.sqrt(Arrays.stream(risks).map(risk -> (risk - mean) * (risk - mean)).sum() / size);
    double[] standard = Arrays.stream(risks).map(risk -> (risk - mean) / spread).toArray();
    Booster trees =
        new Booster(
            features, IntStream.range(0, size).toArray(), standard, 0, Objective.SQUARED, SHAPE);
    double[] predicted =
        trees.grow(TREES).predict(features, IntStream.range(size, size + target.size()).toArray());
    double estimate = mean + spread * Arrays.stream(predicted).average().orElseThrow();
    return new DirectLossEstimate(estimate, estimate + 3 * spread / Math.sqrt(target.size()));
  }
}
