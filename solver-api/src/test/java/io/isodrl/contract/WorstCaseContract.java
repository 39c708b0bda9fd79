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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The identities of the worst case, and the regimes in which its answer is known. */
public interface WorstCaseContract extends SolverUnderTest {
  @Property(seed = "11", tries = 200)
  default void weightsAreFeasibleAndOptimal(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    WorstCase worst = solver().worstCase(problem.sample(), problem.order(), set);
    assertThat(
            Verifier.check(
                solver().project(problem.sample(), problem.order()), set, worst, tolerance()))
        .isEmpty();
    double[] w = worst.weights();
    double total = Arrays.stream(problem.masses()).sum();
    assertThat(worst.maxWeight()).isEqualTo(Arrays.stream(w).max().orElseThrow());
    assertThat(worst.effectiveSampleSize())
        .isCloseTo(
            total / problem.mean(i -> problem.masses()[i] * w[i] * w[i]), withinPercentage(1e-8));
  }

  @Property(seed = "12", tries = 100)
  default void moreConstraintsNeverRaiseTheExcess(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    int n = problem.size();
    Order stricter = problem.graphOn(IntStream.range(0, n).toArray(), new int[] {n - 1, n / 2});
    assertThat(excess(problem, set))
        .isNotNegative()
        .isBetween(
            excess(problem.withOrder(stricter), set) - tolerance(),
            excess(problem.withOrder(Order.none()), set) + tolerance());
  }

  @Property(seed = "13", tries = 100)
  default void excessRiskGrowsWithTheSet(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    UncertaintySet larger =
        set instanceof UncertaintySet.Ball ball
            ? UncertaintySet.ball(ball.divergence(), ball.radius() + 0.1).cappedAt(set.cap())
            : UncertaintySet.bounds(((UncertaintySet.Bounds) set).lower() / 2, set.cap() + 1);
    assertThat(excess(problem, set))
        .isBetween(
            excess(problem, set.cappedAt(1.1)) - tolerance(),
            excess(problem, larger) + tolerance());
  }

  @Property(seed = "14", tries = 100)
  default void worstRiskIsMonotoneInTheRisks(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    Problem higher = problem.withRisks(i -> problem.risks()[i] + i % 3 * 0.1);
    assertThat(solver().worstCase(higher.sample(), problem.order(), set).risk())
        .isGreaterThan(
            solver().worstCase(problem.sample(), problem.order(), set).risk() - tolerance());
  }

  @Property(seed = "15", tries = 100)
  default void aProjectionFromAnywhereGivesTheSameWorstCase(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    Projection foreign = Projection.of(problem.sample(), problem.order(), fit(problem));
    assertThat(Verifier.check(foreign, set, solver().worstCase(foreign, set), tolerance()))
        .isEmpty();
  }

  @Test
  default void nothingMovesWhenNothingCan() {
    Sample varied = Sample.of(new double[] {0.1, 0.7, 0.3});
    for (Divergence divergence : Problems.divergences()) {
      UncertaintySet ball = UncertaintySet.ball(divergence, 1);
      for (WorstCase worst :
          List.of(
              solver().worstCase(varied, Order.none(), UncertaintySet.ball(divergence, 0)),
              solver().worstCase(varied, Order.none(), ball.cappedAt(1)),
              solver().worstCase(varied, Order.none(), UncertaintySet.bounds(1, 3)),
              solver().worstCase(Sample.of(new double[] {0.1, 0.1, 0.1}), Order.byIndex(), ball),
              solver().worstCase(Sample.of(new double[] {0.3}), Order.none(), ball))) {
        assertThat(worst.excessRisk()).isEqualTo(0.0);
        assertThat(worst.weights()).containsOnly(1.0);
      }
    }
  }

  @Test
  default void namedSetsHaveTheirTextbookValues() {
    Sample sample = Sample.of(new double[] {4, 1, 3, 2});
    assertThat(solver().worstCase(sample, Order.none(), UncertaintySet.cvar(0.375)).risk())
        .isCloseTo((4 + 0.5 * 3) / 1.5, within(tolerance()));
    assertClose(
        solver().worstCase(sample, Order.none(), UncertaintySet.gamma(2)).weights(),
        2,
        0.5,
        1,
        0.5);
    assertThat(
            solver()
                .worstCase(sample, Order.none(), UncertaintySet.ball(Divergence.chiSquared(), 0.2))
                .excessRisk())
        .isCloseTo(Math.sqrt(0.2 * 1.25), within(tolerance()));
  }
}
