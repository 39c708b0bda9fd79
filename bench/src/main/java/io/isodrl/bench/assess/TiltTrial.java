package io.isodrl.bench.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.conformal.DensityRatio;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.solver.Solvers;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One trial of both methods, with the truths that they are after.
 *
 * <p>The model is least squares, judged by its absolute error. To classify, it is a logistic
 * regression of "the response is above its median", judged by its error rate.
 */
final class TiltTrial {
  static final double ALPHA = 0.1;

  final double truth;
  final Assessment result;
  final DirectLossEstimate peer;
  final double radiusError;
  final double coverage;
  final double plainCoverage;

  /** The mean width of the intervals, or size of the label sets, over the least that covers. */
  final double width;

  TiltTrial(Tilt tilt, boolean classifies, SplittableRandom random) {
    RealTable table = tilt.table;
    Population population = new Population(tilt, random);
    double[] labels = classifies ? aboveMedian(table.responses) : table.responses;
    double[] predictions =
        classifies ? chances(table, labels, population.training) : line(table, population.training);
    double[] scores =
        IntStream.range(0, labels.length)
            .mapToDouble(i -> Math.abs(labels[i] - predictions[i]))
            .toArray();
    double[] risks =
        classifies ? Arrays.stream(scores).map(score -> score > 0.5 ? 1 : 0).toArray() : scores;
    Table all = table.features.with(Column.of("prediction", Column.Kind.NUMBERS, predictions));
    Table source = all.select(population.source);
    Table target = all.select(population.target);
    result =
        Assessor.of(Solvers.fastest())
            .withAlpha(ALPHA)
            .assess(
                source.with(
                    Column.of("y", Column.Kind.NUMBERS, Sorting.pick(labels, population.source))),
                target,
                classifies
                    ? Loss.error("y", List.of("prediction"))
                    : Loss.absolute("y", "prediction"));
    truth = population.mean(row -> risks[row]);
    peer = DirectLossEstimate.of(source, target, Sorting.pick(risks, population.source));
    radiusError = Math.abs(result.radius() - population.radius());
    double threshold = result.threshold().orElseThrow();
    double plain = SplitConformal.threshold(Sorting.pick(scores, population.source), ALPHA).value();
    coverage = population.mean(row -> scores[row] <= threshold ? 1 : 0);
    plainCoverage = population.mean(row -> scores[row] <= plain ? 1 : 0);
    double best = population.quantile(scores, 1 - ALPHA);
    width =
        classifies
            ? population.mean(row -> setSize(predictions[row], threshold))
                / population.mean(row -> setSize(predictions[row], best))
            : threshold / best;
  }

  private static double setSize(double chance, double threshold) {
    return (chance <= threshold ? 1 : 0) + (1 - chance <= threshold ? 1 : 0);
  }

  private static double[] aboveMedian(double[] responses) {
    return Arrays.stream(Sorting.rankShares(responses)).map(share -> share > 0.5 ? 1 : 0).toArray();
  }

  private static double[] line(RealTable table, int[] training) {
    LeastSquares model =
        LeastSquares.fit(
            rows(table, Arrays.stream(training)), Sorting.pick(table.responses, training));
    return Arrays.stream(table.design).mapToDouble(model::predict).toArray();
  }

  private static double[] chances(RealTable table, double[] labels, int[] training) {
    double[][] low = rows(table, Arrays.stream(training).filter(row -> labels[row] == 0));
    double[][] high = rows(table, Arrays.stream(training).filter(row -> labels[row] == 1));
    return Arrays.stream(DensityRatio.logistic(low, high).logRatios(table.design))
        .map(log -> 1 / (1 + Math.exp(-log) * low.length / high.length))
        .toArray();
  }

  private static double[][] rows(RealTable table, IntStream chosen) {
    return chosen.mapToObj(row -> table.design[row]).toArray(double[][]::new);
  }
}
