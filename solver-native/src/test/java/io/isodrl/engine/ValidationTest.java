package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input is checked by sums over several streams and lanes, so every position is tried. */
class ValidationTest {
  private static final int SIZE = 203;

  private static double[] onesWith(int position, double value) {
    double[] values = new double[SIZE];
    Arrays.fill(values, 1);
    values[position] = value;
    return values;
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aRiskThatIsNotFiniteIsNamedEvenWithoutMass(double bad) {
    for (Solver solver : Engines.all()) {
      Workspace workspace = solver.newWorkspace();
      for (int i = 0; i < SIZE; i++) {
        double[] risks = onesWith(i, bad);
        double[] masses = onesWith(i, 0);
        assertThatIllegalArgumentException()
            .isThrownBy(() -> workspace.load(risks))
            .withMessageStartingWith("risks[" + i + "]");
        assertThatIllegalArgumentException()
            .isThrownBy(() -> workspace.load(risks, masses))
            .withMessageStartingWith("risks[" + i + "]");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -Double.MIN_VALUE})
  void aBadMassIsNamed(double bad) {
    for (Solver solver : Engines.all()) {
      Workspace workspace = solver.newWorkspace();
      for (int i = 0; i < SIZE; i++) {
        double[] risks = onesWith(i, 0);
        double[] masses = onesWith(i, bad);
        assertThatIllegalArgumentException()
            .isThrownBy(() -> workspace.load(risks, masses))
            .withMessageStartingWith("masses[" + i + "]");
      }
    }
  }

  @Test
  void aScoreOfNanIsNamedAmongInfinities() {
    Workspace workspace = Engines.all().get(0).newWorkspace().load(onesWith(0, 2));
    for (int i = 0; i < SIZE; i++) {
      double[] scores = onesWith(i, Double.NaN);
      scores[(i + 1) % SIZE] = Double.POSITIVE_INFINITY;
      assertThatIllegalArgumentException()
          .isThrownBy(() -> workspace.projectByScore(scores))
          .withMessageStartingWith("scores[" + i + "]");
    }
  }

  @Test
  void theLargestRiskIsFoundAnywhereThoughTheSumsOverflow() {
    for (Solver solver : Engines.all()) {
      for (int i = 0; i < SIZE; i++) {
        double[] risks = new double[SIZE];
        Arrays.fill(risks, 1e308);
        risks[i] = 1.5e308;
        assertThat(Sample.of(risks).maxRisk()).isEqualTo(1.5e308);
        assertThat(
                solver
                    .newWorkspace()
                    .load(risks)
                    .project(Order.none())
                    .worstCaseRisk(UncertaintySet.cvar(1e-3)))
            .isCloseTo(1.5e308, withinPercentage(1e-10));
      }
    }
  }

  @Test
  void aSampleThatWasSpoiledAfterItWasMadeIsRefused() {
    double[] risks = onesWith(0, 2);
    Sample sample = Sample.of(risks);
    risks[7] = Double.NaN;
    for (Solver solver : Engines.all()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> solver.project(sample, Order.byIndex()))
          .withMessageContaining("changed");
    }
  }
}
