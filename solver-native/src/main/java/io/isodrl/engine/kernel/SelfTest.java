package io.isodrl.engine.kernel;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.LevelTable;
import io.isodrl.engine.bucket.ScoreGrid;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * Tries kernels on one small problem, against the same steps in Java. It guards against a compiler,
 * a loader or a CPU that no test has seen, and is part of a program's first call, so it is brief.
 */
final class SelfTest {
  /** Enough to be pinned, and no multiple of a vector's length. */
  private static final int SIZE = 523;

  private static final int RUN = 16;
  private static final int BUCKETS = 32;
  private static final int TREE_NODES = 40;
  private static final int COLUMNS = 3;

  /** Sums are added up in another order, and are of about a thousand. */
  private static final double TOLERANCE = 1e-9;

  private static final Kernels JAVA = JavaKernels.INSTANCE;

  /** The whole numbers below the size, shuffled. */
  private final double[] scores = new double[SIZE];

  private final double[] risks = new double[SIZE];
  private final double[] masses = new double[SIZE];

  /** Says which kernel gave what. */
  static final class Difference extends Exception {
    private static final long serialVersionUID = 1;

    Difference(String message) {
      super(message);
    }
  }

  private SelfTest() {
    for (int i = 0; i < SIZE; i++) {
      scores[i] = i * 211 % SIZE;
      risks[i] = (i + i * i % 97) / (double) SIZE;
      masses[i] = 1 + i % 5 / 4.0;
    }
  }

  /** Runs the test to its end, and leaves an interrupt for the caller's own work. */
  static void run(Kernels kernels) throws Difference {
    boolean isInterrupted = false;
    try {
      while (true) {
        isInterrupted |= Thread.interrupted();
        try {
          new SelfTest().compare(kernels);
          return;
        } catch (CancellationException interrupted) {
          // It starts again.
        }
      }
    } catch (RuntimeException strayed) {
      throw new Difference("a kernel's output led to " + strayed);
    } finally {
      if (isInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void compare(Kernels kernels) throws Difference {
    expect("sumRuns", runs(kernels), runs(JAVA));
    expect("sumResponse", response(kernels), response(JAVA));
    ScoreGrid grid = new ScoreGrid().fit(scores, SIZE, 1, BUCKETS);
    expect("listBuckets", buckets(kernels, grid), buckets(JAVA, grid));
    char[] tags = new char[SIZE];
    expect("sumBuckets", table(kernels, grid, tags), table(JAVA, grid, new char[SIZE]));
    expect("findTags", matches(kernels, tags), matches(JAVA, tags));
    compareSorting(kernels);
    compareLevels(kernels);
    compareSearch(kernels);
  }

  private double[] runs(Kernels kernels) {
    BucketTable table = new BucketTable().clear(SIZE / RUN + 1);
    double[] extremes = new double[Extremes.COUNT];
    kernels.sumRuns(risks, masses, 0, SIZE, RUN, table, extremes, 0);
    double[] both = Arrays.copyOf(table.rows(), table.rows().length + extremes.length);
    System.arraycopy(extremes, 0, both, table.rows().length, extremes.length);
    return both;
  }

  private double[] response(Kernels kernels) {
    PowerTerms terms = new PowerTerms();
    terms.set(1, -1, 1, Math.E);
    double[] sums = new double[Sums.COUNT];
    kernels.sumResponse(risks, masses, 0, SIZE, terms, 2.5, 0.6, sums, 0);
    return sums;
  }

  private double[] buckets(Kernels kernels, ScoreGrid grid) {
    int[] buckets = new int[SIZE];
    kernels.listBuckets(scores, 0, SIZE, grid, buckets);
    return widen(buckets, SIZE);
  }

  private double[] table(Kernels kernels, ScoreGrid grid, char[] tags) {
    BucketTable table = new BucketTable();
    kernels.sumBuckets(scores, risks, masses, 0, SIZE, grid, table, tags);
    return table.rows();
  }

  private static double[] matches(Kernels kernels, char[] tags) {
    int[] matches = new int[SIZE];
    return widen(matches, kernels.findTags(tags, 0, SIZE, new byte[] {0, 1, 0, 0}, matches));
  }

  /** Each key is its own rank, and carries that as its item. */
  private void compareSorting(Kernels kernels) throws Difference {
    double[] keys = scores.clone();
    int[] items = new int[SIZE];
    double[] ranks = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      items[i] = (int) scores[i];
      ranks[i] = i;
    }
    double[] expected = kernels.sortKeys(keys, items, 0, SIZE) ? ranks : scores;
    expect("sortKeys", keys, expected);
    expect("sortKeys", widen(items, SIZE), expected);
  }

  /** Three kernels lead to the fitted values of the risks in their own order. */
  private void compareLevels(Kernels kernels) throws Difference {
    BlockStack levels = pooled(JAVA);
    double[] fitted = fitted(levels);
    expect("poolBlocks", fitted(pooled(kernels)), fitted);
    double[] values = new double[SIZE];
    boolean isPooled = kernels.poolPoints(risks, masses, 0, SIZE, 1, values);
    expect("poolPoints", values, isPooled ? fitted : risks);
    double[] means = new double[levels.levels()];
    for (int level = 0; level < means.length; level++) {
      means[level] = fitted[(int) levels.starts[level]];
    }
    double[] byScore = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      byScore[i] = fitted[(int) scores[i]];
    }
    LevelTable table = new LevelTable();
    table.grid.fit(scores, SIZE, 1, BUCKETS);
    if (kernels.spreadLevels(scores, SIZE, table.of(levels.starts, means, means.length), values)) {
      expect("spreadLevels", values, byScore);
    }
  }

  private BlockStack pooled(Kernels kernels) {
    BlockStack stack = new BlockStack();
    stack.resize(SIZE);
    for (int i = 0; i < SIZE; i++) {
      stack.set(i, masses[i], masses[i] * risks[i], i);
    }
    kernels.poolBlocks(stack, SIZE);
    return stack;
  }

  private static double[] fitted(BlockStack stack) {
    double[] values = new double[SIZE];
    for (int level = stack.levels() - 1, end = SIZE; level >= 0; level--) {
      int start = (int) stack.starts[level];
      Arrays.fill(values, start, end, stack.sums[level] / stack.masses[level]);
      end = start;
    }
    return values;
  }

  /** Lists the nodes above each one, as the bits of a number. */
  private void compareSearch(Kernels kernels) throws Difference {
    try (NativeTree tree = kernels.openTree(TREE_NODES, TREE_NODES, COLUMNS, 0)) {
      if (tree == null) {
        return;
      }
      int[] nodes = new int[TREE_NODES];
      double[] expected = new double[TREE_NODES];
      for (int node = 0; node < TREE_NODES; node++) {
        nodes[node] = node;
        for (int other = 0; other < TREE_NODES; other++) {
          expected[node] += isAbove(other, node) ? 1L << other : 0;
        }
      }
      tree.fill(
          (node, keys, offset) -> {
            for (int column = 0; column < COLUMNS; column++) {
              keys[offset + column] = key(node, column);
            }
          },
          nodes);
      tree.label(nodes, TREE_NODES, 0);
      double[] found = new double[TREE_NODES];
      for (int node = 0; node < TREE_NODES; node++) {
        long next = tree.findAbove(node, 1);
        for (int step = 0; next >= 0 && step < TREE_NODES; step++, next = tree.findNext()) {
          found[node] += 1L << (next / 2);
        }
      }
      expect("findAbove", found, expected);
    }
  }

  private boolean isAbove(int upper, int lower) {
    return key(upper, 0) >= key(lower, 0)
        && key(upper, 1) >= key(lower, 1)
        && key(upper, 2) >= key(lower, 2);
  }

  private char key(int node, int column) {
    return (char) (1 + scores[node * (column + 1)]);
  }

  private static double[] widen(int[] values, int count) {
    double[] wide = new double[count];
    for (int i = 0; i < count; i++) {
      wide[i] = values[i];
    }
    return wide;
  }

  private static void expect(String kernel, double[] found, double[] expected) throws Difference {
    if (found.length != expected.length) {
      throw new Difference(
          kernel + " gave " + found.length + " values where Java gives " + expected.length);
    }
    for (int i = 0; i < found.length; i++) {
      if (!(Math.abs(found[i] - expected[i]) <= TOLERANCE)) {
        throw new Difference(kernel + " gave " + found[i] + " where Java gives " + expected[i]);
      }
    }
  }
}
