package io.isodrl.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.TreeMap;

/** The textbook fit by score, which shares no code with the engine. */
final class PlainPooling {
  private PlainPooling() {}

  static double[] sortAndPool(double[] scores, double[] risks, double[] masses) {
    TreeMap<Double, double[]> groups = new TreeMap<>();
    for (int i = 0; i < scores.length; i++) {
      if (masses[i] > 0) {
        double[] group =
            groups.computeIfAbsent(scores[i] + 0.0, score -> new double[] {score, 0, 0});
        group[1] += masses[i];
        group[2] += masses[i] * risks[i];
      }
    }
    Deque<double[]> stack = new ArrayDeque<>();
    for (double[] block : groups.values()) {
      while (!stack.isEmpty() && stack.peek()[2] / stack.peek()[1] > block[2] / block[1]) {
        double[] before = stack.pop();
        block = new double[] {before[0], before[1] + block[1], before[2] + block[2]};
      }
      stack.push(block);
    }
    TreeMap<Double, Double> steps = new TreeMap<>();
    steps.put(Double.NEGATIVE_INFINITY, stack.getLast()[2] / stack.getLast()[1]);
    stack.forEach(block -> steps.put(block[0], block[2] / block[1]));
    return Arrays.stream(scores).map(score -> steps.floorEntry(score + 0.0).getValue()).toArray();
  }
}
