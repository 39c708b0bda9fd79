package io.isodrl.engine;

import static io.isodrl.engine.PlainPooling.sortAndPool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Total orders whose levels are too many to prune, against the textbook fit. */
class ManyLevelsTest {
  /** Three chunks and a part of one. */
  private static final int SIZE = 13_001;

  private static final UncertaintySet SET = UncertaintySet.kl(0.3);

  private final SplittableRandom random = new SplittableRandom(21);

  enum Shape {
    SWAPPED_PAIRS,
    RARE_FALLS,
    SHORT_NOISE,
    LONG_NOISE,
    SAWTOOTH,
    WAVES,
    ALTERNATING,
    VALLEY,
    LATE_DROP;

    double at(int i, SplittableRandom random) {
      return switch (this) {
        case SWAPPED_PAIRS -> i ^ 1;
        case RARE_FALLS -> i + 0.3 * random.nextGaussian();
        case SHORT_NOISE -> Math.rint(i + 5 * random.nextGaussian());
        case LONG_NOISE -> i + 200 * random.nextGaussian();
        case SAWTOOTH -> i + 3 * (i % 100);
        case WAVES -> i + 2000 * Math.sin(i / 700.0) + random.nextDouble();
        case ALTERNATING -> i % 2;
        case VALLEY -> Math.abs(i - 4000) + 3 * random.nextDouble();
        case LATE_DROP -> i == 12_000 ? -2e7 : i ^ 3;
      };
    }
  }

  enum Scores {
    SHUFFLED,
    SORTED,
    REVERSED,
    SHUFFLED_TIES,
    SORTED_TIES,
    FEW_AND_STRAYS
  }

  private double[] risks(Shape shape) {
    return IntStream.range(0, SIZE).mapToDouble(i -> shape.at(i, random)).toArray();
  }

  private static double[] positions() {
    return IntStream.range(0, SIZE).asDoubleStream().toArray();
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value + 0.0).toArray();
  }

  @ParameterizedTest
  @EnumSource
  void everyShapeByIndexMatchesInBothDirections(Shape shape) {
    double[] risks = risks(shape);
    for (double[] masses : Arrays.asList(null, random.doubles(SIZE, 0.1, 9).toArray())) {
      check(risks, masses, Order.byIndex(), positions(), 1);
      check(times(-1, risks), masses, Order.byIndex().reversed(), positions(), -1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfScoreMatchesInBothDirections(Scores kind) {
    int[] ranks =
        IntStream.range(0, SIZE).map(i -> kind == Scores.REVERSED ? SIZE - 1 - i : i).toArray();
    for (int i = SIZE - 1; i > 0 && !kind.name().matches("SORTED.*|REVERSED"); i--) {
      int other = random.nextInt(i + 1);
      int rank = ranks[i];
      ranks[i] = ranks[other];
      ranks[other] = rank;
    }
    double[] scores =
        Arrays.stream(ranks)
            .mapToDouble(
                rank ->
                    switch (kind) {
                      case SHUFFLED_TIES, SORTED_TIES -> Math.floor(rank / 2.5) - 900;
                      case FEW_AND_STRAYS -> rank / 1000 - 3 + (rank % 4000 == 1 ? 1e-9 : 0);
                      default -> Math.cbrt(rank - 900);
                    })
            .toArray();
    double[] inOrder = risks(Shape.SHORT_NOISE);
    double[] risks = Arrays.stream(ranks).mapToDouble(rank -> inOrder[rank] + 1e7).toArray();
    for (double[] masses :
        Arrays.asList(null, random.ints(SIZE, 0, 4).asDoubleStream().toArray())) {
      check(risks, masses, Order.byScore(scores), scores, 1);
      check(times(-1, risks), masses, Order.byScore(scores).reversed(), scores, -1);
    }
  }

  /** One large point sets the units, so the others' cross products would underflow to a tie. */
  @ParameterizedTest
  @CsvSource({"1e-250, 1e-50", "1e-100, 1e-200", "1, 1e-260", "1e300, 1e300"})
  void levelsKeepTheirRelativeAccuracyAtAnyMagnitude(double scale, double mass) {
    double[] shape = Arrays.stream(risks(Shape.SHORT_NOISE)).map(risk -> risk + 100).toArray();
    double[] weights = random.doubles(SIZE, 1, 2).toArray();
    double[] expected = sortAndPool(positions(), shape, weights);
    double[] risks = Arrays.copyOf(times(scale, shape), SIZE + 1);
    double[] masses = Arrays.copyOf(times(mass, weights), SIZE + 1);
    risks[SIZE] = Math.max(1, 1e5 * scale);
    masses[SIZE] = Math.max(1, mass);
    double[] withMassless = masses.clone();
    withMassless[SIZE] = 0;
    for (Solver solver : Engines.all()) {
      for (double[] some : Arrays.asList(masses, withMassless)) {
        double[] values = solver.project(Sample.of(risks, some), Order.byIndex()).values();
        assertThat(
                IntStream.range(0, SIZE)
                    .filter(i -> !(Math.abs(values[i] / scale / expected[i] - 1) < 1e-12)))
            .as(solver.description())
            .isEmpty();
      }
    }
  }

  /** A heavy point's mean hides its light neighbours, whose own values must still be right. */
  @ParameterizedTest
  @EnumSource
  void lightPointsKeepTheirValuesBesideHeavyOnes(Shape shape) {
    for (int decades : new int[] {6, 20, 100}) {
      double[] risks = Arrays.stream(risks(shape)).map(r -> r + random.nextDouble()).toArray();
      double[] masses = random.doubles(SIZE, -decades, decades).map(e -> Math.pow(10, e)).toArray();
      double[] expected = sortAndPool(positions(), risks, masses);
      for (Solver solver : Engines.all()) {
        for (Order order : Arrays.asList(Order.byIndex(), Order.byScore(positions()))) {
          double[] values = solver.project(Sample.of(risks, masses), order).values();
          assertThat(
                  IntStream.range(0, SIZE).filter(i -> !(Math.abs(values[i] - expected[i]) < 1e-7)))
              .as("%s, %d decades", solver.description(), decades)
              .isEmpty();
        }
      }
    }
  }

  @Test
  void aWorkspaceGivesTheSameBitsAfterLargerProblems() {
    for (Solver solver : Engines.all()) {
      Workspace workspace = solver.newWorkspace();
      for (int size : new int[] {SIZE, 5000, 9000}) {
        double[] scores =
            random.ints(size, 0, size == 5000 ? 1 << 30 : 4000).asDoubleStream().toArray();
        double[] risks =
            Arrays.stream(scores).map(s -> s * (1 + 1e-3 * random.nextDouble())).toArray();
        double[] out = new double[size];
        Projection fit = solver.project(Sample.of(risks), Order.byScore(scores));
        workspace.load(risks).projectByScore(scores).values(out);
        assertThat(Arrays.mismatch(out, fit.values())).isEqualTo(-1);
        assertThat(workspace.worstCaseRisk(SET)).isEqualTo(solver.worstCase(fit, SET).risk());
        workspace.weights(out);
        assertThat(Arrays.mismatch(out, solver.worstCase(fit, SET).weights())).isEqualTo(-1);
      }
    }
  }

  /**
   * Checks the values, and that the levels, the predictions and the weights all follow from them.
   */
  private static void check(
      double[] risks, double[] masses, Order order, double[] scores, double sign) {
    double[] weights = masses != null ? masses : Arrays.stream(risks).map(risk -> 1).toArray();
    double[] expected = sortAndPool(times(sign, scores), risks, weights);
    Sample sample = masses == null ? Sample.of(risks) : Sample.of(risks, masses);
    for (Solver solver : Engines.all()) {
      WorstCase unordered = solver.worstCase(Sample.of(expected, weights), Order.none(), SET);
      double[] expectedWeights = unordered.weights();
      for (Projection fit :
          Arrays.asList(solver.project(sample, order), solver.prepare(order).project(sample))) {
        double[] values = fit.values();
        WorstCase worst = solver.worstCase(fit, SET);
        double[] found = worst.weights();
        assertThat(
                IntStream.range(0, SIZE)
                    .filter(
                        i ->
                            !(Math.abs(values[i] - expected[i]) < 1e-7
                                && fit.predict(scores[i]) == values[i]
                                && fit.predict(scores[i] + sign * 1e-11) == values[i]
                                && (weights[i] == 0
                                    || Math.abs(found[i] - expectedWeights[i])
                                        < 1e-6 * (1 + found[i])))))
            .as(solver.description())
            .isEmpty();
        assertThat(worst.excessRisk()).isCloseTo(unordered.excessRisk(), within(1e-7));
        assertThat(Arrays.mismatch(fit.values(), values)).isEqualTo(-1);
        double[] levels = Arrays.stream(values).distinct().sorted().toArray();
        assertThat(Arrays.mismatch(fit.levels().risks(), levels)).isEqualTo(-1);
        assertThat(fit.predict(-sign * 1e9)).isEqualTo(levels[0]);
      }
    }
  }
}
