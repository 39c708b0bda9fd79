package io.isodrl.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  @Test
  void theLinearProgramRefusesMassesThatItCannotSee() {
    Sample sample = Sample.of(new double[] {0, 1}, new double[] {1, 1e-16});
    assertThatThrownBy(
            () ->
                Solvers.named("ortools-lp")
                    .worstCase(
                        sample, Order.byIndex(), UncertaintySet.ball(Divergence.reverseKl(), 0.1)))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("cannot see masses");
  }

  private static final UncertaintySet SET = UncertaintySet.kl(0.5);

  private static Solver withSeconds(String backend, String seconds) {
    System.setProperty("isodrl.ortools.seconds", seconds);
    try {
      return Solvers.named(backend);
    } finally {
      System.clearProperty("isodrl.ortools.seconds");
    }
  }

  @ParameterizedTest
  @CsvSource({"ortools, 50000", "ortools-lp, 1000"})
  void tooManyPointsAreRefusedAtOnce(String backend, int limit) {
    assertThatThrownBy(
            () ->
                Solvers.named(backend)
                    .worstCase(Sample.of(new double[limit + 1]), Order.byIndex(), SET))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("at most " + limit + " points");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ortools", "ortools-lp"})
  void runningOutOfTimeIsAnErrorAndNotAnAnswer(String backend) {
    Sample sample = Sample.of(new SplittableRandom(1).doubles(1000).toArray());
    assertThatThrownBy(() -> withSeconds(backend, "1e-6").worstCase(sample, Order.byIndex(), SET))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("did not finish");
    assertThatThrownBy(() -> withSeconds(backend, "soon"))
        .hasMessageContaining("isodrl.ortools.seconds is \"soon\"");
  }

  @Test
  void aGridHasOnlyItsNeighboursAsCovers() {
    double[][] rows =
        IntStream.range(0, 54)
            .mapToObj(i -> new double[] {i % 3, Math.floorDiv(i, 3) % 3, Math.floorDiv(i, 9) % 3})
            .toArray(double[][]::new);
    CoverGraph graph = new CoverGraph(Order.componentwise(rows), rows.length, Integer.MAX_VALUE);
    assertThat(graph.groups()).isEqualTo(27);
    assertThat(IntStream.range(0, 27).map(g -> graph.heads(g).length).sum()).isEqualTo(3 * 2 * 9);
  }
}
