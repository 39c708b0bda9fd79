package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Inputs that mislead one of the engine's guesses, or take it past what a double can hold. */
class RareRoutesTest {
  private static final Solver SOLVER = Solvers.fastest();

  @Test
  void rowsThatOnlySeemToBeMostlyRepeatsAreFitted() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[4500][];
    Arrays.setAll(
        rows, i -> random.nextInt(10) < 3 ? new double[] {0.5, 0.5} : random.doubles(2).toArray());
    Sample sample =
        Sample.of(
            Arrays.stream(rows)
                .mapToDouble(row -> row[0] + row[1] + random.nextDouble())
                .toArray());
    assertThat(Verifier.examine(SOLVER.project(sample, Order.componentwise(rows)), 1e-9))
        .hasToString("passed in full");
  }

  /**
   * The rows on a plane are not comparable, and a sample of rows meets none of the few that lie
   * below them all, whose lists then take too much room. Those pool with every row of risk 0, and
   * the others keep their risk of 1.
   */
  @Test
  @Tag("slow")
  void anOrderThatOnlySeemsSparseIsFitted() {
    int low = 8000;
    int size = 408_000;
    SplittableRandom random = new SplittableRandom(2);
    double[][] rows = new double[size][];
    Arrays.setAll(
        rows,
        i -> {
          double x = random.nextDouble();
          double y = random.nextDouble();
          return i < low ? new double[] {x - 9, y - 9, -9 - x - y} : new double[] {x, y, -x - y};
        });
    double[] risks = IntStream.range(0, size).mapToDouble(i -> i < low ? 2 : i % 2).toArray();
    double[] expected = Arrays.stream(risks).map(risk -> risk == 1 ? 1 : 16.0 / 208).toArray();
    assertThat(SOLVER.project(Sample.of(risks), Order.componentwise(rows)).values())
        .containsExactly(expected, within(1e-12));
  }

  /** All the mass on the top half has a divergence of log 2, which is inside the ball. */
  @Test
  void manyPointsThatFillTheirCapNeedNoSearch() {
    int size = 200_000;
    Sample sample =
        Sample.of(IntStream.range(0, size).mapToDouble(i -> (i + 0.5) / size).toArray());
    WorstCase worst = SOLVER.worstCase(sample, Order.none(), UncertaintySet.kl(1).cappedAt(2));
    assertThat(worst.risk()).isCloseTo(0.75, within(1e-12));
    assertThat(worst.toString()).startsWith("WorstCase[risk 0.7");
  }

  /** The radius would give the last row a density ratio of about 1e196. */
  @Test
  void aWorstCaseBeyondDoublePrecisionIsRefused() {
    Sample rare = Sample.of(new double[] {0, 0.001, 1}, new double[] {1, 1, 1e-200});
    UncertaintySet set = UncertaintySet.kl(0.1);
    assertThatThrownBy(() -> SOLVER.worstCase(rare, Order.none(), set))
        .isInstanceOf(SolverException.class)
        .hasMessageEndingWith("set a cap");
  }

  @Test
  void aDivergenceThatTurnsNanIsNamed() {
    Divergence partial =
        Divergence.of(
            "partial", t -> t > 3 ? Double.NaN : (t - 1) * (t - 1), t -> 2 * (t - 1), t -> 2);
    Sample sample = Sample.of(new double[] {0, 1}, new double[] {9, 1});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SOLVER.worstCase(sample, Order.none(), UncertaintySet.ball(partial, 2)))
        .withMessageStartingWith("divergence partial or its derivative is NaN");
  }

  @Test
  void aFewTagsAreFoundAsManyAre() {
    int[] matches = new int[5];
    int found =
        Kernels.fastest()
            .findTags(new char[] {1, 0, 1, 3, 1}, 1, 5, new byte[] {0, 1, 0, 0}, matches);
    assertThat(Arrays.copyOf(matches, found)).containsExactly(2, 4);
  }

  @Test
  void aLazyProjectionPredictsAfterABound() {
    Order square = Order.componentwise(new double[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}});
    Projection fit = SOLVER.projectLazily(Sample.of(new double[] {0, 5, 2, 3}), square);
    assertThat(SOLVER.worstCase(fit, UncertaintySet.cvar(0.5)).risk()).isEqualTo(4);
    assertThat(new double[] {fit.predict(0.5, 0.5), fit.predict(0, 9), fit.predict(9, 0)})
        .containsExactly(0, 2, 4);
  }

  @Test
  void aWorkspaceTakesAnotherBackendsPreparedOrderAndChecksItsOutputRanges() {
    Workspace workspace = SOLVER.newWorkspace().load(new double[] {0, 3, 1, 4});
    workspace.project(sample -> Projection.of(sample, Order.byIndex(), new double[] {0, 2, 2, 4}));
    assertThat(workspace.worstCaseRisk(UncertaintySet.cvar(0.5))).isEqualTo(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.weights(new double[4], 1, 5))
        .withMessageContaining("not within weights");
  }
}
