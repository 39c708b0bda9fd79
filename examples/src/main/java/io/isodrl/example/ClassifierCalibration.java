package io.isodrl.example;

import io.isodrl.conformal.RobustCalibrator;
import io.isodrl.conformal.Threshold;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Label sets that still hold the true label nine times in ten when hard inputs become common. */
public final class ClassifierCalibration {
  private ClassifierCalibration() {}

  public static void main(String[] arguments) {
    SplittableRandom random = new SplittableRandom(1);
    double[] difficulty = random.doubles(5000).toArray();
    // A row's score is one minus the probability that the model gave to its true label.
    double[] scores = Arrays.stream(difficulty).map(d -> d * random.nextDouble()).toArray();

    Order order = Order.byScore(difficulty);
    RobustCalibrator calibrator =
        RobustCalibrator.of(Solvers.fastest(), order, UncertaintySet.cvar(0.5));
    Threshold threshold = calibrator.search(scores, 0.1);
    threshold.warning().ifPresent(System.err::println);
    int[] labels = threshold.labels(new double[] {1 - 0.55, 1 - 0.35, 1 - 0.1});

    System.out.printf("%.4f%n", threshold.value());
    Arrays.stream(labels).forEach(System.out::println);
  }
}
