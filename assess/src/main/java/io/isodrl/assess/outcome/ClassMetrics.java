package io.isodrl.assess.outcome;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A classifier's metrics on weighted rows. With two classes they are the positive one's. With more
 * they are plain means over the classes that are true or predicted somewhere.
 */
final class ClassMetrics {
  private final Classes classes;
  private final double[] truths;
  private final double[] guesses;
  private final double[] hits;

  /** Takes the source's classes, and their number with any new ones. */
  ClassMetrics(Classes classes, int count) {
    this.classes = classes;
    truths = new double[count];
    guesses = new double[count];
    hits = new double[count];
  }

  static ClassMetrics of(
      Classes classes, int count, int[] labels, int[] predictions, double[] weights) {
    ClassMetrics counts = new ClassMetrics(classes, count);
    for (int row = 0; row < labels.length; row++) {
      counts.add(labels[row], predictions[row], weights[row]);
    }
    return counts;
  }

  void add(int label, int prediction, double weight) {
    truths[label] += weight;
    guesses[prediction] += weight;
    hits[label] += label == prediction ? weight : 0;
  }

  /** Returns the metrics that need no probabilities, in a map that more can be added to. */
  Map<String, Double> ofPredictions() {
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("accuracy", Arrays.stream(hits).sum() / Arrays.stream(truths).sum());
    metrics.put("precision", overClasses(k -> ratio(hits[k], guesses[k])));
    metrics.put("recall", overClasses(k -> ratio(hits[k], truths[k])));
    metrics.put("f1", overClasses(k -> ratio(2 * hits[k], truths[k] + guesses[k])));
    return metrics;
  }

  /** In a mean, a class that is never predicted counts as 0. By itself it has no precision. */
  private double ratio(double part, double whole) {
    return whole == 0 && classes.size() != 2 ? 0 : part / whole;
  }

  /** With one class in sight it is unknown which the metrics should be about. */
  double overClasses(IntToDoubleFunction metric) {
    if (classes.size() == 1) {
      return Double.NaN;
    }
    return classes.size() == 2
        ? metric.applyAsDouble(classes.positive())
        : IntStream.range(0, truths.length)
            .filter(k -> truths[k] + guesses[k] > 0)
            .mapToDouble(metric)
            .filter(value -> !Double.isNaN(value))
            .average()
            .orElse(Double.NaN);
  }
}
