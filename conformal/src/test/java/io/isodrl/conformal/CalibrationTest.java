package io.isodrl.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private final Solver solver = Solvers.fastest();

  private static double[] oneTo(int size) {
    return IntStream.rangeClosed(1, size).asDoubleStream().toArray();
  }

  /** The rank is worked out in whole numbers, where nothing rounds. */
  @Property(seed = "1", tries = 1500)
  void withoutAShiftEveryRuleIsSplitConformal(
      @ForAll @IntRange(min = 1, max = 200) int size,
      @ForAll @IntRange(min = 1, max = 99) int percent,
      @ForAll long seed,
      @ForAll boolean tied) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] scores = random.doubles(size, 0, 8).map(x -> tied ? Math.floor(x) : x).toArray();
    int rank = ((size + 1) * (100 - percent) + 99) / 100;
    double expected = Arrays.stream(scores).sorted().skip(rank - 1).findFirst().orElse(INFINITY);
    double alpha = percent / 100.0;
    RobustCalibrator robust =
        RobustCalibrator.of(
            solver, Order.byScore(random.doubles(size).toArray()), UncertaintySet.kl(0));
    assertThat(
            Stream.of(
                    SplitConformal.threshold(scores, alpha),
                    robust.search(scores, alpha),
                    robust.oneStep(scores, scores, alpha),
                    WeightedConformal.of(scores, new double[size]).threshold(0, alpha))
                .map(Threshold::value))
        .containsOnly(expected);
  }

  @Test
  void tooFewRowsGiveInfinityAndTheNumberNeeded() {
    RobustCalibrator robust = RobustCalibrator.of(solver, Order.none(), UncertaintySet.kl(0.1));
    for (Threshold few :
        List.of(SplitConformal.threshold(oneTo(6), 0.1), robust.search(oneTo(6), 0.1))) {
      assertThat(few.value()).isInfinite();
      assertThat(few.warning().orElseThrow()).contains("at least 9 ");
    }
    assertThat(SplitConformal.threshold(oneTo(2), 0.3).warning().orElseThrow()).contains("least 3");
    assertThat(robust.search(oneTo(19), 0.05).value()).isEqualTo(19);
    assertThat(robust.search(oneTo(19), 0.05).warning().orElseThrow()).contains("largest");
  }

  /** With no order and weights up to 2, k misses become 2k. */
  @Test
  void doubledMissesHalveTheAllowance() {
    RobustCalibrator robust = RobustCalibrator.of(solver, Order.none(), UncertaintySet.cvar(0.5));
    assertThat(robust.search(oneTo(109), 0.1).value()).isEqualTo(104);
    assertThat(robust.search(oneTo(109), 0.1).warning()).isEmpty();
  }

  /** Split conformal misses 9 of 99, which grows by half, and leaves alpha at 0.0545. */
  @Test
  void oneStepSpendsTheExcessOutOfAlpha() {
    UncertaintySet set = UncertaintySet.bounds(0, 1.5);
    RobustCalibrator robust = RobustCalibrator.of(solver, Order.none(), set);
    assertThat(robust.oneStep(oneTo(99), oneTo(99), 0.1).value()).isEqualTo(95);
    double[] twice =
        DoubleStream.concat(Arrays.stream(oneTo(99)), Arrays.stream(oneTo(99))).toArray();
    assertThat(robust.oneStep(twice, i -> i < 99, 0.1).value()).isEqualTo(95);
    Threshold spent =
        RobustCalibrator.of(solver, Order.none(), UncertaintySet.gamma(5))
            .oneStep(oneTo(99), oneTo(99), 0.1);
    assertThat(spent.value()).isInfinite();
    assertThat(spent.warning().orElseThrow()).contains("all of alpha");
  }

  @Test
  void anyFallingFamilyOfRisksCanBeSearched() {
    RobustCalibrator robust = RobustCalibrator.of(solver, Order.none(), UncertaintySet.cvar(0.5));
    DoubleFunction<double[]> risks = t -> new double[] {1 / t, 6 / t};
    assertThat(robust.search(oneTo(20), risks, 0.5).value()).isEqualTo(12);
    assertThat(robust.search(oneTo(10), risks, 0.5).value()).isInfinite();
  }

  @Test
  void weightsMoveTheQuantileEvenWhenTheRatiosOverflow() {
    WeightedConformal weighted =
        WeightedConformal.of(new double[] {3, 1, 2}, new double[] {5000 + Math.log(7), 5000, 5000});
    assertThat(weighted.threshold(5000, 0.85).value()).isEqualTo(2);
    assertThat(weighted.threshold(5000, 0.5).value()).isEqualTo(3);
    assertThat(weighted.threshold(9000, 0.5).value()).isInfinite();
    assertThat(weighted.threshold(-INFINITY, 0.9).value()).isEqualTo(1);
  }

  @Test
  void aThresholdGivesIntervalsAndLabelSets() {
    Threshold threshold = SplitConformal.threshold(oneTo(9), 0.5);
    assertThat(threshold.interval(1)).containsExactly(-4, 6);
    assertThat(threshold.labels(new double[] {6, 5, 0})).containsExactly(1, 2);
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> SplitConformal.threshold(new double[] {1, Double.NaN}, 0.1))
        .hasMessageContaining("scores[1]");
    assertThatThrownBy(() -> SplitConformal.threshold(oneTo(3), 1)).hasMessageContaining("alpha");
    assertThatThrownBy(() -> WeightedConformal.of(oneTo(1), new double[] {INFINITY}))
        .hasMessageContaining("logRatios");
  }
}
