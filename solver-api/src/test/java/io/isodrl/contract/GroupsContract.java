package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.WorstCase;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Orders within groups. A backend may refuse a kind that it does not know, and then skips these.
 */
public interface GroupsContract extends SolverUnderTest {
  private void assumeGroupsAreKnown() {
    try {
      Order order = Order.byIndex().within(new int[2]);
      solver().worstCase(Sample.of(new double[] {0, 1}), order, UncertaintySet.gamma(2));
    } catch (SolverException unknown) {
      assertThat(solver().name()).as(unknown.getMessage()).isNotIn(OURS);
      abort(unknown.getMessage());
    }
  }

  @Property(seed = "41", tries = 200)
  default void anOrderWithinGroupsKeepsJustThePairsOfOneGroup(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set, @ForAll long seed) {
    assumeGroupsAreKnown();
    int n = problem.size();
    SplittableRandom random = new SplittableRandom(seed);
    int spacing = random.nextBoolean() ? 1 : Integer.MAX_VALUE / 2;
    int[] groups = random.ints(n, -2, random.nextInt(-1, 3)).map(g -> g * spacing).toArray();
    int[] pairs =
        IntStream.range(0, n * n)
            .filter(k -> groups[k / n] == groups[k % n] && problem.precedes(k / n, k % n))
            .toArray();
    Order pairByPair =
        Order.ofEdges(
            n,
            IntStream.of(pairs).map(k -> k / n).toArray(),
            IntStream.of(pairs).map(k -> k % n).toArray());
    Order within = problem.order().within(groups);
    Projection fit = solver().project(problem.sample(), within);
    WorstCase worst = solver().worstCase(problem.sample(), within, set);
    Projection onPairs = Projection.of(problem.sample(), pairByPair, fit.values());
    assertThat(Verifier.check(onPairs, set, worst, tolerance())).isEmpty();
    assertThat(Verifier.check(fit, set, worst, tolerance())).isEmpty();
    assertClose(fit.levels().risks(), onPairs.levels().risks());
    assertClose(solver().prepare(within).project(problem.sample()).values(), fit.values());
    assertClose(
        fit(problem.withOrder(within.reversed())), fit(problem.withOrder(pairByPair.reversed())));
  }

  @Test
  default void equalScoresGiveOneWeightAGroup() {
    assumeGroupsAreKnown();
    Sample sample = Sample.of(new double[] {1, 9, 3, 0, 5, 4});
    Order order = Order.byScore(new double[6]).within(new int[] {7, -1, 7, 3, -1, 3});
    assertClose(solver().project(sample, order).values(), 2, 7, 2, 2, 7, 2);
    assertClose(
        solver().worstCase(sample, order, UncertaintySet.gamma(2)).weights(),
        0.5,
        2,
        0.5,
        0.5,
        2,
        0.5);
  }

  @Test
  default void groupsWithinGroupsAreTheirIntersections() {
    assumeGroupsAreKnown();
    Order order =
        Order.byIndex().within(new int[] {0, 0, 0, 1, 1}).within(new int[] {5, 6, 5, 5, 5});
    assertClose(
        solver().project(Sample.of(new double[] {9, 8, 7, 2, 0}), order).values(), 8, 8, 8, 1, 1);
  }

  @Test
  default void aFitWithinGroupsNeitherPredictsNorIsSaved() {
    assumeGroupsAreKnown();
    Order order = Order.byScore(new double[] {1, 2}).within(new int[] {0, 1});
    Projection fit = solver().project(Sample.of(new double[] {1, 0}), order);
    assertThatThrownBy(() -> fit.predict(1)).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> IsotonicModel.of(fit))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("within groups cannot predict or be saved");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver().project(Sample.of(new double[3]), order))
        .withMessage("groups has length 2 but risks has length 3");
  }
}
