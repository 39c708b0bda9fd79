package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Orders that are made from others. */
class OrderTest {
  private static double[] binned(int bins, double... scores) {
    return ((Order.ByScore) Order.byScore(scores).coarsened(bins)).scores();
  }

  @Test
  void binsHaveEqualCountsAndEqualValuesShareOne() {
    assertThat(binned(3, 6, 1, 5, 2, 4, 3)).containsExactly(5, 1, 5, 1, 3, 3);
    assertThat(binned(2, 1, 2, 2, 2, 3, 4)).containsExactly(1, 1, 1, 1, 3, 3);
    assertThat(binned(2, -0.0, 0.0, -1, 1)).containsExactly(0, 0, -1, 0);
  }

  @Test
  void aCommonValueDoesNotSwallowTheRest() {
    assertThat(binned(2, 0, 0, 0, 0, 0, 0, 1, 2)).containsExactly(0, 0, 0, 0, 0, 0, 1, 1);
    assertThat(binned(2, 1, 2, 9, 9, 9, 9, 9, 9)).containsExactly(1, 1, 9, 9, 9, 9, 9, 9);
    assertThat(binned(3, 0, 0, 0, 0, 0, 0, 1, 2)).containsExactly(0, 0, 0, 0, 0, 0, 1, 2);
    assertThat(binned(Integer.MAX_VALUE, 3, 1, 2)).containsExactly(3, 1, 2);
  }

  @Property(seed = "1", tries = 300)
  void everyQuantileHasACutAsNearAsItsTiesAllow(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    DoubleUnaryOperator shape =
        List.<DoubleUnaryOperator>of(
                x -> x,
                x -> Math.floor(30 * x * x),
                x -> 1e15 + Math.floor(1e4 * x),
                x -> Math.sinh(1500 * (x - 0.5)),
                x -> Math.max(0, x - 0.7))
            .get(random.nextInt(5));
    double[] scores = random.doubles(random.nextInt(1, 2000)).map(shape).toArray();
    int bins = random.nextInt(2, 40);
    double[] starts = binned(bins, scores);
    double[] lows = DoubleStream.of(starts).distinct().sorted().toArray();
    assertThat(lows.length).isLessThanOrEqualTo(bins);
    for (int i = 0; i < scores.length; i++) {
      double score = scores[i];
      assertThat(DoubleStream.of(lows).filter(low -> low <= score).max()).hasValue(starts[i]);
    }
    double[] sorted = DoubleStream.of(scores).sorted().toArray();
    for (int bin = 1; bin < bins; bin++) {
      double quantile = sorted[bin * sorted.length / bins];
      double next = DoubleStream.of(sorted).filter(x -> x > quantile).min().orElse(quantile);
      assertThat(lows).containsAnyOf(quantile, next);
    }
  }

  @Test
  void tooFewBinsAndOrdersWithoutColumnsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> binned(1, 1, 2))
        .withMessage("bins is 1; at least two are needed");
    for (Order order :
        List.of(Order.none(), Order.byIndex(), Order.ofEdges(1, new int[0], new int[0]))) {
      assertThatThrownBy(() -> order.coarsened(2))
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContaining("by score or componentwise");
    }
  }

  @Test
  void groupsOfTheWrongLengthAreRefused() {
    for (Order order :
        List.of(
            Order.byScore(new double[3]),
            Order.componentwise(new double[3][2]),
            Order.ofEdges(3, new int[0], new int[0]),
            Order.byIndex().within(new int[3]))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> order.within(new int[2]))
          .withMessageContainingAll("groups has length 2", "3");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Order.none().within(new int[0]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Order.none().within(new int[2]).requireSize(3));
  }

  @Test
  void pathsThroughOtherGroupsAreFollowedUpToALimit() {
    int n = 100_000;
    Order path =
        Order.ofEdges(n, IntStream.range(0, n - 1).toArray(), IntStream.range(1, n).toArray());
    Order.Edges thirds = (Order.Edges) path.within(IntStream.range(0, n).map(i -> i % 3).toArray());
    assertThat(thirds.from()).hasSize(n - 3);
    assertThat(Arrays.mismatch(thirds.to(), IntStream.of(thirds.from()).map(i -> i + 3).toArray()))
        .isEqualTo(-1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> path.within(IntStream.range(0, n).map(i -> i % 1000).toArray()))
        .withMessageContaining("give only the edges within each group");
  }

  @Test
  void theVerifierHoldsAFitToItsGroups() {
    int[] groups = {0, 0, 1, 1};
    Sample sample = Sample.of(new double[] {3, 1, 0, 0});
    for (Order whole :
        List.of(
            Order.byIndex(),
            Order.componentwise(new double[][] {{0, 0}, {1, 1}, {2, 2}, {3, 3}}))) {
      Order order = whole.within(groups);
      assertThat(Verifier.check(Projection.of(sample, order, new double[] {2, 2, 0, 0}), 1e-9))
          .isEmpty();
      assertThat(Verifier.check(Projection.of(sample, order, new double[] {1, 1, 1, 1}), 1e-9))
          .anyMatch(fault -> fault.contains("too low"));
      assertThat(Verifier.check(Projection.of(sample, order, sample.risks()), 1e-9))
          .anyMatch(fault -> fault.contains("against the order"));
    }
  }

  @Test
  void coarseningAndGroupingCommuteAndTwoReversalsCancel() {
    int[] groups = {0, 1, 0, 1};
    Order.Within cut =
        (Order.Within) Order.byScore(new double[] {4, 1, 2, 3}).within(groups).coarsened(2);
    double[] bins = ((Order.ByScore) cut.order()).scores();
    assertThat(bins[0]).isEqualTo(bins[3]).isGreaterThan(bins[1]);
    assertThat(bins[1]).isEqualTo(bins[2]);
    assertThat(cut.groups()).isEqualTo(groups);
    assertThat(Order.byIndex().reversed().reversed()).isSameAs(Order.byIndex());
  }
}
