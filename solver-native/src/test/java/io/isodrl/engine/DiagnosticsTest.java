package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.contract.Problem;
import io.isodrl.contract.Problems;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private final Solver solver = Solvers.fastest();

  @Provide
  Arbitrary<Problem> problems() {
    return Problems.upTo(24);
  }

  @Provide
  Arbitrary<Divergence> divergences() {
    return Arbitraries.of(Problems.divergences());
  }

  private double excess(Projection fit, UncertaintySet set) {
    return solver.worstCase(fit, set).excessRisk();
  }

  @Property(seed = "1", tries = 300)
  void toleranceInvertsTheBound(
      @ForAll("problems") Problem problem,
      @ForAll("divergences") Divergence divergence,
      @ForAll @DoubleRange(min = 0.01, max = 0.95) double share,
      @ForAll boolean capped) {
    Projection fit = solver.project(problem.sample(), problem.order());
    double cap = capped ? 3 : INFINITY;
    double budget = share * excess(fit, UncertaintySet.bounds(0, cap));
    double radius = Diagnostics.tolerableRadius(solver, fit, divergence, cap, budget);
    double gamma = Diagnostics.tolerableGamma(solver, fit, budget);
    if (budget == 0) {
      assertThat(new double[] {radius, gamma}).containsOnly(INFINITY);
    } else {
      assertThat(excess(fit, UncertaintySet.ball(divergence, radius).cappedAt(cap)))
          .isCloseTo(budget, within(1e-10))
          .isLessThanOrEqualTo(budget);
      assertThat(excess(fit, UncertaintySet.gamma(gamma))).isCloseTo(budget, within(1e-10));
    }
  }

  @Test
  void toleranceOfTwoPointsFollowsTheirClosedForm() {
    Projection fit = solver.project(Sample.of(new double[] {0, 1}), Order.none());
    assertThat(Diagnostics.tolerableRadius(solver, fit, Divergence.kl(), INFINITY, 0.25))
        .isCloseTo(0.75 * Math.log(1.5) + 0.25 * Math.log(0.5), within(1e-11));
    assertThat(Diagnostics.tolerableRadius(solver, fit, Divergence.kl(), INFINITY, 0)).isZero();
    assertThat(Diagnostics.tolerableRadius(solver, fit, Divergence.kl(), 1.5, 0.3)).isInfinite();
    assertThat(Diagnostics.tolerableGamma(solver, fit, 0.25)).isCloseTo(2, within(1e-11));
  }

  @Property(seed = "2", tries = 300)
  void aWrongOrderCostsAtMostTheMisspecification(
      @ForAll("problems") Problem problem, @ForAll("divergences") Divergence f, @ForAll long seed) {
    double[] raw = new SplittableRandom(seed).doubles(problem.size(), 0.05, 3).toArray();
    double mean = problem.mean(i -> raw[i]);
    double[] truth = Arrays.stream(raw).map(w -> w / mean).toArray();
    double radius = Math.max(0, problem.mean(i -> f.value(truth[i])));
    Projection fit = solver.project(problem.sample(), problem.order());
    assertThat(problem.mean(i -> (truth[i] - 1) * problem.risks()[i]))
        .isLessThanOrEqualTo(
            excess(fit, UncertaintySet.ball(f, radius))
                + Diagnostics.misspecification(solver, fit, truth)
                + 1e-9);
    assertThat(Diagnostics.misspecification(solver, fit, problem.isotonic(seed)))
        .isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "2, 0.45", "3, 0.33"})
  void complexityFallsAtAboutItsRate(int columns, double rate) {
    double slope = Math.log(complexity(250, columns) / complexity(4000, columns)) / Math.log(16);
    assertThat(slope).isCloseTo(rate, within(0.08));
  }

  private double complexity(int size, int columns) {
    SplittableRandom random = new SplittableRandom(size);
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> random.doubles(columns).toArray());
    return Diagnostics.complexity(solver, Order.componentwise(rows), size, 120 / columns, 3);
  }

  @Test
  void complexityWithoutAnOrderStaysAtAHalf() {
    assertThat(Diagnostics.complexity(solver, Order.none(), 10_000, 5, 1))
        .isCloseTo(0.5, within(0.01));
  }

  /** Two equal groups miss at the given rates, so bounds [½, 2] put ¾ of the mass on the higher. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.3, 0.3, true",
    "5, 0.1, 0.6, true",
    "40, 0.5, 0.5, false",
    "400, 0.2, 0.2, true",
    "400, 0.05, 0.4, true",
    "400, 0.05, 0.4, false",
    "3000, 0.3, 0.3, false"
  })
  void theConfidenceBoundCoversThePopulation(int size, double lower, double upper, boolean tied) {
    SplittableRandom random = new SplittableRandom(size);
    int covered = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[] scores = random.doubles(size).map(x -> tied ? Math.floor(2 * x) / 2 : x).toArray();
      double[] risks =
          Arrays.stream(scores)
              .map(x -> random.nextDouble() < (x < 0.5 ? lower : upper) ? 1 : 0)
              .toArray();
      covered +=
          bound(risks, scores, UncertaintySet.bounds(0.5, 2), 0.8) >= lower / 4 + 3 * upper / 4
              ? 1
              : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(160);
  }

  @ParameterizedTest
  @CsvSource({"2000, 40, 0.40", "100000, 4, 0.273"})
  void theConfidenceBoundClosesInOnTheTruth(int size, int trials, double atMost) {
    Random random = new Random(5);
    double total = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[] scores = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
      double[] risks =
          Arrays.stream(scores)
              .map(s -> random.nextDouble() < 1 / (1 + Math.exp(2.5 - s)) ? 1 : 0)
              .toArray();
      total += bound(risks, scores, UncertaintySet.kl(0.5).cappedAt(100), 0.95);
    }
    assertThat(total / trials).isBetween(0.2303, atMost);
  }

  @Test
  void theOrderOfTiedRowsCannotLowerTheConfidenceBound() {
    double[] risks = IntStream.range(0, 2000).mapToDouble(i -> Math.floorDiv(i, 1000)).toArray();
    double[] opposite = Arrays.stream(risks).map(risk -> 1 - risk).toArray();
    UncertaintySet set = UncertaintySet.gamma(2);
    assertThat(bound(risks, new double[2000], set, 0.95)).isBetween(0.5, 0.62);
    assertThat(bound(opposite, new double[2000], set, 0.95)).isBetween(0.5, 0.62);
  }

  private double bound(double[] risks, double[] scores, UncertaintySet set, double confidence) {
    Order order = Order.byScore(scores);
    return solver
        .worstCase(
            Diagnostics.confidenceBand(solver, Sample.of(risks), order, 0, 1, confidence), set)
        .risk();
  }

  @Test
  void theConfidenceBoundRefusesWhatItDoesNotCover() {
    double[] two = {0.5, 2};
    Order score = Order.byScore(two);
    Order rows = Order.componentwise(new double[][] {two, two});
    assertThatThrownBy(() -> Diagnostics.confidenceBand(solver, Sample.of(two), rows, 0, 2, 0.9))
        .hasMessageContaining("one score");
    assertThatThrownBy(
            () -> Diagnostics.confidenceBand(solver, Sample.of(two, two), score, 0, 2, 0.9))
        .hasMessageContaining("equal mass");
    assertThatThrownBy(() -> Diagnostics.confidenceBand(solver, Sample.of(two), score, 0, 1, 0.9))
        .hasMessageContaining("risks[1] is 2.0");
  }

  @Test
  void impossibleArgumentsAreNamed() {
    Solver solver = Solvers.fastest();
    Sample sample = Sample.of(new double[] {0, 1});
    Order order = Order.byScore(sample.risks());
    List<UncertaintySet> sets = List.of(UncertaintySet.gamma(2));
    Map.<String, ThrowingCallable>of(
            "size is 0", () -> Diagnostics.complexity(solver, order, 0, 1, 1),
            "trials is 0", () -> Diagnostics.complexity(solver, order, 2, 0, 1),
            "confidence is 1.0", () -> Diagnostics.confidenceBand(solver, sample, order, 0, 1, 1),
            "the range is 1.0 to 1.0",
                () -> Diagnostics.confidenceBand(solver, sample, order, 1, 1, 0.9),
            "risks[0] is 0.0", () -> Diagnostics.confidenceBand(solver, sample, order, 0.5, 1, 0.9),
            "a confidence bound needs an order",
                () -> Diagnostics.confidenceBand(solver, sample, Order.byIndex(), 0, 1, 0.9),
            "confidence is 0.99999",
                () -> Diagnostics.resampledBounds(solver, sample, order, sets, 1, 0.99999, 1),
            "highest is Infinity",
                () ->
                    Diagnostics.resampledBounds(
                        solver, sample, order, sets, Double.POSITIVE_INFINITY, 0.9, 1),
            "budget is -1.0",
                () -> Diagnostics.tolerableGamma(solver, solver.project(sample, order), -1))
        .forEach(
            (message, call) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(call)
                    .withMessageStartingWith(message));
  }

  /** The excess at a χ² radius ρ is the standard deviation times √ρ. */
  @Test
  void aToleranceBeyondTheRangeOfTheSearchIsZeroOrInfinite() {
    Solver solver = Solvers.fastest();
    double[] risks = {0, 1};
    double uncapped = Double.POSITIVE_INFINITY;
    Projection even = solver.project(Sample.of(risks), Order.none());
    assertThat(Diagnostics.tolerableRadius(solver, even, Divergence.chiSquared(), uncapped, 1e-200))
        .isZero();
    Projection rare = solver.project(Sample.of(risks, new double[] {1, 1e-290}), Order.none());
    assertThat(Diagnostics.tolerableGamma(solver, rare, 0.5)).isGreaterThan(1e280);
  }

  /** With one loss of 1 among four and Γ = 2, the excess is ¼ wherever it lands in these orders. */
  @Test
  void theExcessByChanceTakesOrdersWithoutColumns() {
    Sample sample = Sample.of(new double[] {0, 0, 0, 1, 9}, new double[] {1, 1, 1, 1, 0});
    for (Order order : List.of(Order.none(), Order.none().within(new int[] {0, 0, 1, 1, 1}))) {
      assertThat(
              Diagnostics.excessByChance(
                  Solvers.fastest(), sample, order, UncertaintySet.gamma(2), 1))
          .isCloseTo(0.25, within(1e-12));
    }
  }
}
