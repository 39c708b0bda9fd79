package io.isodrl.spark;

import io.isodrl.engine.total.PoolAdjacentViolators;
import io.isodrl.engine.total.SortedScores;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Rows, or runs of rows that are pooled: the lowest score, the mean risk and the mass of each. */
final class Blocks implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] scores;
  final double[] risks;
  final double[] masses;
  int size;

  Blocks(int capacity) {
    this(new double[capacity], new double[capacity], new double[capacity], 0);
  }

  private Blocks(double[] scores, double[] risks, double[] masses, int size) {
    this.scores = scores;
    this.risks = risks;
    this.masses = masses;
    this.size = size;
  }

  static Blocks of(PoolAdjacentViolators levels) {
    return new Blocks(levels.starts(), levels.finish(), levels.masses(), levels.count())
        .slice(0, levels.count());
  }

  static Blocks join(List<Blocks> parts) {
    Blocks all = new Blocks(Math.toIntExact(parts.stream().mapToLong(part -> part.size).sum()));
    for (Blocks part : parts) {
      for (int i = 0; i < part.size; i++) {
        all.add(part.scores[i], part.risks[i], part.masses[i]);
      }
    }
    return all;
  }

  void add(double score, double risk, double mass) {
    scores[size] = score;
    risks[size] = risk;
    masses[size++] = mass;
  }

  Blocks slice(int from, int to) {
    return new Blocks(
        Arrays.copyOfRange(scores, from, to),
        Arrays.copyOfRange(risks, from, to),
        Arrays.copyOfRange(masses, from, to),
        to - from);
  }

  /** Returns these in order, with one block for each distinct score. */
  Blocks sorted() {
    SortedScores sorted = new SortedScores(Arrays.copyOf(scores, size), 1);
    double[] keys = sorted.keys();
    int[] order = sorted.indices();
    Blocks merged = new Blocks(size);
    for (int from = 0, to; from < size; from = to) {
      double first = risks[order[from]];
      double mass = 0;
      double sum = 0;
      for (to = from; to < size && keys[to] == keys[from]; to++) {
        mass += masses[order[to]];
        sum += masses[order[to]] * (risks[order[to]] - first);
      }
      merged.add(keys[from], first + sum / mass, mass);
    }
    return merged;
  }
}
