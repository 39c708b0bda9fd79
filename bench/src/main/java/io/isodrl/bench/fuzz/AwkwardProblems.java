package io.isodrl.bench.fuzz;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws a problem from a seed, with each of its parts at some extreme. */
final class AwkwardProblems {
  /** Where the engine changes its algorithm, its batch or its slice. */
  private static final int[] SWITCHES = {16, 20, 32, 64, 128, 256, 512, 1024, 2048, 4096};

  private static final int[] LARGE_SWITCHES = {
    1 << 13, 3 << 12, 1 << 14, 1 << 15, 1 << 16, 1 << 17, 1 << 18
  };

  /** The verifier compares every pair of rows. */
  private static final int MAX_PARTIAL = 300;

  /** Now and then there are enough rows that their arcs are searched for, and not listed. */
  private static final int MAX_DENSE_PARTIAL = 2500;

  /** More rarely there are so many that they are renumbered, and their ranks outgrow 16 bits. */
  private static final int MAX_LARGE_PARTIAL = 90_000;

  private final SplittableRandom random;

  AwkwardProblems(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns a seed's problem, after its {@link Variation}. */
  static Problem varied(long seed) {
    return new Variation(seed).of(new AwkwardProblems(seed).draw());
  }

  Problem draw() {
    Problem.Kind kind =
        List.of(
                Problem.Kind.NONE,
                Problem.Kind.BY_ROW,
                Problem.Kind.COLUMNS,
                Problem.Kind.COLUMNS,
                Problem.Kind.COLUMNS,
                Problem.Kind.EDGES)
            .get(random.nextInt(6));
    int columns = kind == Problem.Kind.COLUMNS && random.nextBoolean() ? random.nextInt(2, 7) : 1;
    int size = size(columns > 1 || kind == Problem.Kind.EDGES);
    boolean isShuffled = kind == Problem.Kind.COLUMNS && (columns > 1 || random.nextInt(4) > 0);
    double[] position =
        IntStream.range(0, size)
            .mapToDouble(i -> isShuffled ? random.nextDouble() : (double) i / size)
            .toArray();
    double[][] rows = new double[size][columns];
    boolean[] descending = new boolean[columns];
    for (int c = 0; c < columns; c++) {
      DoubleUnaryOperator score = scores();
      double blur = c == 0 ? 0 : pick(0, 0.3, 1);
      descending[c] = random.nextInt(3) == 0;
      for (int i = 0; i < size; i++) {
        rows[i][c] = score.applyAsDouble((1 - blur) * position[i] + blur * random.nextDouble());
      }
    }
    double[] risks = Arrays.stream(position).map(shape(size)).map(units()).toArray();
    return new Problem(
        risks,
        masses(position),
        kind,
        rows,
        descending,
        kind == Problem.Kind.EDGES ? edges(size) : List.of(),
        set(),
        null,
        0);
  }

  private int size(boolean partial) {
    int roll = random.nextInt(1000);
    if (roll < 600) {
      return random.nextInt(1, 26);
    }
    if (partial && roll >= 998) {
      return random.nextInt(MAX_DENSE_PARTIAL, MAX_LARGE_PARTIAL);
    }
    if (partial && roll >= 985) {
      return random.nextInt(MAX_PARTIAL, MAX_DENSE_PARTIAL);
    }
    int[] switches = roll < 950 ? SWITCHES : LARGE_SWITCHES;
    int size = switches[random.nextInt(switches.length)] + random.nextInt(-9, 10);
    return partial && size > MAX_PARTIAL ? random.nextInt(1, MAX_PARTIAL) : size;
  }

  private DoubleUnaryOperator scores() {
    double steps = pick(2, 5, 100);
    double base = pick(1, -1e300, 0, 1e15);
    return switch (random.nextInt(8)) {
      case 0 -> x -> Math.floor(x * steps);
      case 1 -> x -> base + Math.floor(x * steps) * Math.ulp(base);
      case 2 -> x -> x < 0.2 ? Double.NEGATIVE_INFINITY : x > 0.7 ? Double.POSITIVE_INFINITY : x;
      case 3 -> x -> random.nextBoolean() ? 0.0 : -0.0;
      case 4 -> x -> Math.exp(1500 * (x - 0.5));
      case 5 -> x -> (2 * x - 1) * Double.MAX_VALUE;
      default -> x -> x;
    };
  }

  /** Returns risks in [0, 1] along the order. */
  private DoubleUnaryOperator shape(int size) {
    double noise = pick(0, 1e-12, 1e-4, 1e-3, 0.01, 0.5);
    double period = pick(2, 3, 7, 24, 64, 300) / size;
    double sway = Math.min(1, period * pick(1, 3, 50));
    return switch (random.nextInt(12)) {
      case 7 -> x -> (1 - sway) * x + sway * (x / period % 1);
      case 8 -> x -> (1 - sway) * x + sway * (1 + Math.sin(2 * Math.PI * x / period)) / 2;
      case 9 -> x -> (1 - sway) * x + sway * random.nextDouble();
      case 6 -> x -> (1 + Math.sin(40 * x) + 30 * x + noise * random.nextDouble()) / 33;
      case 0 -> x -> random.nextDouble() < x ? 1 : 0;
      case 1 -> x -> random.nextInt(4) / 3.0;
      case 2 -> x -> Math.exp(-60 * (1 - x) - noise * random.nextDouble());
      case 3 -> x -> x > 0.97 ? 0 : 1 - 1e-3 * (1 - x);
      case 4 -> x -> Math.pow(random.nextDouble(), 30);
      case 5 -> x -> (1 - noise) * Math.floor(4 * x) / 4 + noise * random.nextDouble();
      default -> x -> (1 - noise) * x + noise * random.nextDouble();
    };
  }

  private DoubleUnaryOperator units() {
    double offset = pick(1e6, -1e9, 1e15, 60);
    double scale = pick(1e-300, 1e-320, 1e300, -1, Double.MAX_VALUE, 1e-60, 1e60, 1e-18);
    return switch (random.nextInt(6)) {
      case 0 -> r -> r + offset;
      case 1 -> r -> r * scale;
      case 2 -> r -> (2 * r - 1) * scale;
      default -> r -> r;
    };
  }

  private double @Nullable [] masses(double[] position) {
    if (random.nextInt(3) == 0) {
      return null;
    }
    // With more decades, a set with no cap may need weights so large that the solver refuses it.
    double span = pick(0, 1, 6, 24, 80, 150);
    double scale = span > 24 ? 1 : pick(1, 1, 1e-30, 1e30, 1e-280, 1e280);
    double gapStart = random.nextDouble();
    double gapEnd = gapStart + pick(0, 0.1, 0.6);
    double zeros = pick(0, 0, 0.5);
    double[] masses =
        Arrays.stream(position)
            .map(
                x ->
                    (x > gapStart && x < gapEnd) || random.nextDouble() < zeros
                        ? 0
                        : scale * Math.pow(10, span * (random.nextDouble() - 0.5)))
            .toArray();
    masses[random.nextInt(masses.length)] = scale;
    return masses;
  }

  private List<int[]> edges(int size) {
    double backwards = pick(0, 0.05, 0.5);
    int reach = (int) pick(2, 5, size);
    return Stream.generate(
            () -> {
              int from = random.nextInt(size);
              int to = Math.min(size - 1, from + random.nextInt(reach));
              return random.nextDouble() < backwards ? new int[] {to, from} : new int[] {from, to};
            })
        .limit(random.nextInt(3 * size + 1))
        .toList();
  }

  private UncertaintySet set() {
    double cap =
        pick(
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            100,
            2,
            1 + 1e-3,
            1 + 1e-9,
            Math.nextUp(1.0));
    if (random.nextInt(5) == 0) {
      return UncertaintySet.bounds(pick(0, 0.5, 1 - 1e-9, random.nextDouble()), cap);
    }
    List<Divergence> divergences =
        List.of(
            Divergence.kl(),
            Divergence.kl(),
            Divergence.chiSquared(),
            Divergence.reverseKl(),
            Divergence.hellinger(),
            Divergence.totalVariation(),
            Divergence.cressieRead(pick(-2, -0.5, 0.01, 0.99, 1.5, 3, 10)));
    double radius =
        Math.pow(10, random.nextBoolean() ? random.nextDouble(-14, 6) : random.nextDouble(-2, 1));
    return UncertaintySet.ball(divergences.get(random.nextInt(divergences.size())), radius)
        .cappedAt(cap);
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
