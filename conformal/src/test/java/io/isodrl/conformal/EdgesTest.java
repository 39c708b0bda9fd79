package io.isodrl.conformal;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thresholds at the very edge of what the rows allow. */
class EdgesTest {
  private static double[] from(int first, int last) {
    return IntStream.rangeClosed(first, last).asDoubleStream().toArray();
  }

  private static RobustCalibrator robust(double radius) {
    return RobustCalibrator.of(Solvers.fastest(), Order.none(), UncertaintySet.kl(radius));
  }

  @ParameterizedTest
  @CsvSource({"99, 0.93, 93", "1999, 0.9995, 1999", "9, 0.9, 9", "99999, 0.99998, 99998"})
  void anAlphaWrittenAsOneLessTheCoverageGivesEveryRuleTheSameRank(
      int size, double coverage, double rank) {
    double[] scores = from(1, size);
    assertThat(SplitConformal.threshold(scores, 1 - coverage).value()).isEqualTo(rank);
    assertThat(WeightedConformal.of(scores, new double[size]).threshold(0, 1 - coverage).value())
        .isEqualTo(rank);
    assertThat(robust(0).search(scores, 1 - coverage).value()).isEqualTo(rank);
    assertThat(robust(0).oneStep(scores, scores, 1 - coverage).value()).isEqualTo(rank);
  }

  @Test
  void theShiftIsBlamedOnlyWhereItIsTheCause() {
    assertThat(robust(0).search(from(1, 9), 0.1).warning().orElseThrow())
        .contains("more rows")
        .doesNotContain("shift");
    assertThat(robust(5).search(from(1, 99), 0.1).warning().orElseThrow())
        .contains("this much shift");
  }

  @Test
  void aNegativeThresholdSaysThatItsIntervalsAreEmpty() {
    Threshold threshold = SplitConformal.threshold(from(-9, -1), 0.2);
    assertThat(threshold.interval(10)).containsExactly(12, 8);
    assertThat(threshold.warning().orElseThrow()).contains("empty");
    assertThat(robust(0.01).oneStep(from(-99, -1), from(-99, -1), 0.2).value()).isGreaterThan(-20);
  }
}
