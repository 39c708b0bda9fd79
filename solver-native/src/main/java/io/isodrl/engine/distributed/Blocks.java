package io.isodrl.engine.distributed;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.sort.SortedScores;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/** Rows, or runs of rows that are pooled: the lowest score, the mean risk and the mass of each. */
public final class Blocks implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] scores;
  final double[] risks;
  final double[] masses;
  int size;

  public Blocks(int capacity) {
    this(new double[capacity], new double[capacity], new double[capacity], 0);
  }

  private Blocks(double[] scores, double[] risks, double[] masses, int size) {
    this.scores = scores;
    this.risks = risks;
    this.masses = masses;
    this.size = size;
  }

  static Blocks of(Levels levels) {
    return new Blocks(levels.starts(), levels.means(), levels.masses(), levels.count())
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

  /** Adds those of another's blocks whose scores pass a test. */
  public void addAll(Blocks other, DoublePredicate test) {
    for (int i = 0; i < other.size; i++) {
      if (test.test(other.scores[i])) {
        add(other.scores[i], other.risks[i], other.masses[i]);
      }
    }
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public boolean isFull() {
    return size == scores.length;
  }

  /** Returns the borrowed scores. As the other two arrays, it may be longer than the size. */
  public double[] scores() {
    return scores;
  }

  public double[] risks() {
    return risks;
  }

  public double[] masses() {
    return masses;
  }

  public Blocks slice(int from, int to) {
    return new Blocks(
        Arrays.copyOfRange(scores, from, to),
        Arrays.copyOfRange(risks, from, to),
        Arrays.copyOfRange(masses, from, to),
        to - from);
  }

  /** Returns these in order, with one block for each distinct score. */
  public Blocks sorted() {
    SortedScores sorted = new SortedScores(Kernels.fastest()).of(scores, size, 1);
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
