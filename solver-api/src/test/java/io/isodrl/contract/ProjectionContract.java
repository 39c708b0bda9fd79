package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The identities of the isotonic projection π. */
public interface ProjectionContract extends SolverUnderTest {
  @Property(seed = "1", tries = 200)
  default void projectionIsIsotonicIdempotentAndKeepsTheMean(@ForAll("problems") Problem problem) {
    double[] fit = fit(problem);
    for (int i = 0; i < fit.length; i++) {
      for (int j = 0; j < fit.length; j++) {
        if (problem.precedes(i, j)) {
          assertThat(fit[i]).isLessThanOrEqualTo(fit[j] + tolerance());
        }
      }
    }
    assertClose(fit(problem.withRisks(i -> fit[i])), fit);
    assertThat(problem.mean(i -> fit[i] - problem.risks()[i])).isCloseTo(0, within(tolerance()));
  }

  @Property(seed = "2", tries = 200)
  default void residualIsObtuseToIsotonicVectorsAndOrthogonalToTheLevels(
      @ForAll("problems") Problem problem, @ForAll long seed) {
    double[] fit = fit(problem);
    double[] v = problem.isotonic(seed);
    assertThat(problem.mean(i -> v[i] * (problem.risks()[i] - fit[i]))).isLessThan(tolerance());
    assertThat(problem.mean(i -> Math.sin(7 * fit[i]) * (problem.risks()[i] - fit[i])))
        .isCloseTo(0, within(tolerance()));
  }

  @Property(seed = "3", tries = 200)
  default void projectionIsBelowTheRisksInConvexOrder(@ForAll("problems") Problem problem) {
    double[] fit = fit(problem);
    for (double t : fit) {
      assertThat(problem.mean(i -> Math.abs(fit[i] - t)))
          .isLessThan(problem.mean(i -> Math.abs(problem.risks()[i] - t)) + tolerance());
    }
  }

  @Property(seed = "4", tries = 200)
  default void projectionIsMonotoneAndDoesNotExpand(
      @ForAll("problems") Problem problem, @ForAll long seed) {
    double[] rise = new SplittableRandom(seed).doubles(problem.size()).toArray();
    double[] low = fit(problem);
    double[] high = fit(problem.withRisks(i -> problem.risks()[i] + rise[i]));
    for (int i = 0; i < low.length; i++) {
      assertThat(high[i]).isGreaterThan(low[i] - tolerance());
    }
    assertThat(problem.mean(i -> Math.pow(high[i] - low[i], 2)))
        .isLessThan(problem.mean(i -> rise[i] * rise[i]) + tolerance());
  }

  @Property(seed = "5", tries = 200)
  default void projectionCommutesWithScalingAndPermuting(
      @ForAll("problems") Problem problem, @ForAll long seed) {
    double[] fit = fit(problem);
    double scale = seed % 5 == 0 ? 0 : 2.5;
    assertClose(
        fit(problem.withRisks(i -> scale * problem.risks()[i] - 3)),
        Arrays.stream(fit).map(v -> scale * v - 3).toArray());
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, fit.length).boxed().toList());
    Collections.shuffle(shuffled, new Random(seed));
    int[] points = shuffled.stream().mapToInt(i -> i).toArray();
    assertClose(
        fit(problem.select(points, i -> problem.masses()[i])),
        Arrays.stream(points).mapToDouble(i -> fit[i]).toArray());
  }

  @Property(seed = "6", tries = 100)
  default void integerMassesActAsRepeatedRows(@ForAll("problems") Problem problem) {
    int[] all = IntStream.range(0, problem.size()).toArray();
    Problem whole = problem.select(all, i -> Math.ceil(problem.masses()[i]));
    int[] repeated =
        Arrays.stream(all)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) whole.masses()[i]))
            .toArray();
    double[] fit = fit(whole);
    assertClose(
        fit(whole.select(repeated, i -> 1)),
        Arrays.stream(repeated).mapToDouble(i -> fit[i]).toArray());
  }

  @Property(seed = "7", tries = 300)
  default void projectionMeetsTheOptimalityConditions(@ForAll("problems") Problem problem) {
    assertThat(Verifier.check(solver().project(problem.sample(), problem.order()), tolerance()))
        .isEmpty();
    assertThat(
            Verifier.check(
                solver().prepare(problem.order()).project(problem.sample()), tolerance()))
        .isEmpty();
  }

  @Property(seed = "8", tries = 200)
  default void levelsAreTheDistinctValuesWithTheirShares(@ForAll("problems") Problem problem) {
    Projection projection = solver().project(problem.sample(), problem.order());
    double[] fit = projection.values();
    double[] levels = projection.levels().risks();
    assertThat(levels).isSorted().doesNotHaveDuplicates().containsOnly(fit);
    assertClose(
        projection.levels().masses().orElseThrow(),
        Arrays.stream(levels).map(level -> problem.mean(i -> fit[i] == level ? 1 : 0)).toArray());
  }

  @Property(seed = "9", tries = 200)
  default void predictionIsTheLargestValueBelow(
      @ForAll("problems") Problem problem, @ForAll long seed) {
    Projection projection = solver().project(problem.sample(), problem.order());
    SplittableRandom random = new SplittableRandom(seed);
    int near = random.nextInt(problem.size());
    double[] point;
    if (problem.order() instanceof Order.Componentwise rows) {
      point = rows.rows()[near].clone();
    } else if (problem.order() instanceof Order.ByScore score) {
      point = new double[] {score.scores()[near]};
    } else if (problem.order() instanceof Order.ByIndex) {
      point = new double[] {near};
    } else {
      assertThatThrownBy(() -> projection.predict(0))
          .isInstanceOf(UnsupportedOperationException.class);
      return;
    }
    assertThat(projection.predict(point)).isEqualTo(projection.values()[near]);
    Arrays.setAll(point, c -> point[c] + random.nextInt(-3, 4) / 2.0);
    Projection scan = Projection.of(problem.sample(), problem.order(), projection.values());
    assertThat(projection.predict(point)).isEqualTo(scan.predict(point));
  }

  @Test
  default void tiedScoresShareOneValue() {
    Order order = Order.byScore(new double[] {0, 1, 1, 2, 3});
    assertClose(
        solver().project(Sample.of(new double[] {0, 0, 1, 0, 1}), order).values(),
        0,
        1. / 3,
        1. / 3,
        1. / 3,
        1);
    Order reversed = Order.byScore(new double[] {0, 0, 1, 1, 2}).reversed();
    assertClose(
        solver().project(Sample.of(new double[] {4, 4, 5, 5, 3}), reversed).values(),
        4.5,
        4.5,
        4.5,
        4.5,
        3);
  }

  @Test
  default void scoresMayBeInfiniteAndZerosAreEqual() {
    double inf = Double.POSITIVE_INFINITY;
    double[] scores = {inf, 0.0, -inf, -0.0, inf};
    Sample sample = Sample.of(new double[] {5, 3, 0, 1, 7});
    assertClose(solver().project(sample, Order.byScore(scores)).values(), 6, 2, 0, 2, 6);
    double[][] rows =
        Arrays.stream(scores).mapToObj(s -> new double[] {s, s}).toArray(double[][]::new);
    assertClose(solver().project(sample, Order.componentwise(rows)).values(), 6, 2, 0, 2, 6);
  }

  @Test
  default void constraintsPassThroughPointsOfNoMass() {
    Sample sample = Sample.of(new double[] {3, 1e300, 1, 9, 5}, new double[] {1, 0, 1, 0, 1});
    Order order = Order.ofEdges(5, new int[] {0, 1, 3}, new int[] {1, 2, 4});
    assertClose(solver().project(sample, order).values(), 2, 2, 2, 2, 5);
  }

  @Test
  default void anOrderOfAnotherSizeIsRefused() {
    Sample sample = Sample.of(new double[] {1, 2});
    for (Order order :
        List.of(
            Order.byScore(new double[3]),
            Order.componentwise(new double[3][2]),
            Order.ofEdges(3, new int[0], new int[0]))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> solver().worstCase(sample, order, UncertaintySet.kl(1)))
          .withMessageContainingAll("3", "risks has length 2");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> solver().prepare(order).project(sample));
    }
  }
}
