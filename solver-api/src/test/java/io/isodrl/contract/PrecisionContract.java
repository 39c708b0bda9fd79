package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.WorstCase;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The regimes that take care to get right in floating point. */
public interface PrecisionContract extends SolverUnderTest {
  @Property(seed = "21", tries = 500)
  default void dualityGapIsBelowOneInTenBillion(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    Sample sample = problem.sample();
    assertThat(solver().worstCase(sample, problem.order(), set).dualityGap())
        .isBetween(0.0, 1e-10 * (sample.maxRisk() - sample.minRisk()));
  }

  /** The risks are symmetric, so the next term of the expansion is smaller by a factor ρ. */
  @Test
  default void tinyRadiiKeepRelativeAccuracy() {
    for (int n : new int[] {5, 101, 40_001}) {
      Sample sample = Sample.of(IntStream.range(0, n).asDoubleStream().toArray());
      double variance = ((double) n * n - 1) / 12;
      for (Divergence divergence : Problems.divergences()) {
        for (double radius :
            divergence.equals(Divergence.totalVariation())
                ? new double[0]
                : new double[] {1e-12, 1e-14}) {
          assertThat(
                  solver()
                      .worstCase(sample, Order.none(), UncertaintySet.ball(divergence, radius))
                      .excessRisk())
              .as("%s at %s", divergence, radius)
              .isCloseTo(
                  Math.sqrt(2 * radius * variance / divergence.secondDerivative(1)),
                  withinPercentage(Double.isNaN(divergence.power()) ? 1e-5 : 1e-9));
        }
      }
    }
  }

  @Test
  default void klSaturatesAtMinusTheLogOfTheTopMass() {
    Sample sample = Sample.of(new double[] {0, 1, 2, 2}, new double[] {5, 3, 1, 1});
    WorstCase saturated =
        solver().worstCase(sample, Order.none(), UncertaintySet.kl(Math.log(5) + 1e-12));
    assertClose(saturated.weights(), 0, 0, 5, 5);
    assertThat(saturated.radiusMultiplier()).isZero();
    WorstCase nearly =
        solver().worstCase(sample, Order.none(), UncertaintySet.kl(Math.log(5) - 1e-6));
    assertThat(nearly.radiusMultiplier()).isPositive();
    assertThat(nearly.risk()).isStrictlyBetween(2 - 1e-6, 2.0);
  }

  @Test
  default void aCapSaturatesWithOneLevelBetween() {
    WorstCase worst =
        solver()
            .worstCase(
                Sample.of(new double[] {0, 1, 2, 3}),
                Order.none(),
                UncertaintySet.kl(5).cappedAt(2.5));
    assertClose(worst.weights(), 0, 0, 1.5, 2.5);
    assertThat(worst.radiusMultiplier()).isZero();
  }

  /** w = clip(1 + (r − ν) / 2λ) at ν = 2.5 and λ = 1 has mean 1, and touches both limits. */
  @Test
  default void capAndFloorMayBothBind() {
    Sample sample = Sample.of(new double[] {0, 2, 3, 9});
    WorstCase worst =
        solver()
            .worstCase(
                sample,
                Order.none(),
                UncertaintySet.ball(Divergence.chiSquared(), 2.125 / 4).cappedAt(2));
    assertClose(worst.weights(), 0, 0.75, 1.25, 2);
    assertThat(worst.radiusMultiplier()).isCloseTo(1, within(1e-8));
    assertThat(worst.massMultiplier()).isCloseTo(2.5, within(1e-8));
  }

  @Property(seed = "22", tries = 300)
  default void aUsersDivergenceMatchesTheBuiltInOne(@ForAll("problems") Problem problem) {
    Divergence own = Divergence.of("own", t -> t * Math.log(t), t -> Math.log(t) + 1, t -> 1 / t);
    assertThat(excess(problem, UncertaintySet.ball(own, 0.4).cappedAt(3)))
        .isCloseTo(excess(problem, UncertaintySet.kl(0.4).cappedAt(3)), within(1e-10));
  }

  @Property(seed = "23", tries = 200)
  default void offsetsAndScalesCostNoDigits(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    Problem whole = problem.withRisks(i -> Math.rint(64 * problem.risks()[i]));
    double expected = excess(whole, set);
    assertThat(excess(whole.withRisks(i -> whole.risks()[i] + 0x1p52), set))
        .isCloseTo(expected, within(1e-8));
    for (double scale : new double[] {0x1p1016, 0x1p-1000}) {
      assertThat(excess(whole.withRisks(i -> whole.risks()[i] * scale), set) / scale)
          .isCloseTo(expected, within(1e-8));
      Problem heavy =
          whole.select(IntStream.range(0, whole.size()).toArray(), i -> whole.masses()[i] * scale);
      assertThat(excess(heavy, set)).isCloseTo(expected, within(1e-8));
    }
  }

  @Property(seed = "24", tries = 1000)
  default void extremeRadiiCapsAndMassesStayCertified(
      @ForAll("problems") Problem problem, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem uneven =
        problem.select(
            IntStream.range(0, problem.size()).toArray(),
            i -> problem.masses()[i] * Math.pow(10, random.nextDouble(-12, 12)));
    List<Divergence> divergences = Problems.divergences();
    UncertaintySet set =
        UncertaintySet.ball(
                divergences.get(random.nextInt(divergences.size())),
                Math.pow(10, random.nextDouble(-14, 6)))
            .cappedAt(
                random.nextBoolean()
                    ? Double.POSITIVE_INFINITY
                    : 1 + Math.pow(10, random.nextDouble(-12, 3)));
    Projection projection = solver().project(uneven.sample(), uneven.order());
    assertThat(Verifier.check(projection, set, solver().worstCase(projection, set), tolerance()))
        .as("%s: %s", set, uneven)
        .isEmpty();
  }
}
