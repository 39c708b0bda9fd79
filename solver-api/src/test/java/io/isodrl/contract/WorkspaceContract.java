package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Projection;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** A workspace gives the solver's answers, and never a stale one. */
public interface WorkspaceContract extends SolverUnderTest {
  @Property(seed = "31", tries = 50)
  default void aReusedWorkspaceGivesTheSolversAnswers(
      @ForAll("problems") Problem first,
      @ForAll("problems") Problem second,
      @ForAll("sets") UncertaintySet set) {
    Workspace workspace = solver().newWorkspace();
    for (Problem problem : List.of(first, second, first)) {
      if (problem.sample().masses().isPresent()) {
        workspace.load(problem.risks(), problem.masses());
      } else {
        workspace.load(problem.risks());
      }
      if (problem.order() instanceof Order.ByScore score && !score.isDescending()) {
        workspace.projectByScore(score.scores());
      } else {
        workspace.project(problem.order());
      }
      double[] out = new double[problem.size()];
      workspace.values(out);
      assertThat(out).isEqualTo(fit(problem));
      WorstCase expected = solver().worstCase(problem.sample(), problem.order(), set);
      assertThat(workspace.worstCaseRisk(set)).isEqualTo(expected.risk());
      assertThat(workspace.excessRisk()).isEqualTo(expected.excessRisk());
      assertThat(workspace.dualityGap()).isEqualTo(expected.dualityGap());
      workspace.weights(out);
      assertThat(out).isEqualTo(expected.weights());
    }
  }

  @Property(seed = "32", tries = 50)
  default void aWorkspaceTakesAPreparedOrder(
      @ForAll("problems") Problem first,
      @ForAll("problems") Problem second,
      @ForAll("sets") UncertaintySet set) {
    Workspace workspace = solver().newWorkspace();
    for (Problem problem : List.of(first, second)) {
      PreparedOrder foreign = sample -> Projection.of(sample, problem.order(), fit(problem));
      for (PreparedOrder order : List.of(solver().prepare(problem.order()), foreign)) {
        workspace.load(problem.risks(), problem.masses());
        try {
          workspace.project(order);
        } catch (UnsupportedOperationException optional) {
          assertThat(solver().name()).as("the project's own backends take one").isNotIn(OURS);
          return;
        }
        double[] out = new double[problem.size()];
        workspace.values(out);
        assertClose(out, fit(problem));
        workspace.worstCaseRisk(set);
        assertClose(new double[] {workspace.excessRisk()}, excess(problem, set));
      }
    }
  }

  @Test
  default void rangesMayLieAnywhereEvenInOneArray() {
    double nan = Double.NaN;
    double[] buffer = {0, 1, 0, 1, nan, 2, 1, 4, 3, nan, 7, 7, 7, 7, nan};
    Workspace workspace = solver().newWorkspace();
    // In the order of the scores the risks are 1, 0, 1, 0, which is one level.
    workspace.load(buffer, 0, 4).projectByScore(buffer, 5, 9).values(buffer, 10, 14);
    assertClose(Arrays.copyOfRange(buffer, 10, 14), 0.5, 0.5, 0.5, 0.5);
    double[] risks = {nan, 0, 1, nan};
    double[] masses = {-1, 3, 1};
    workspace.load(risks, masses, 1, 3).projectByScore(new double[] {0, 1});
    assertClose(new double[] {workspace.worstCaseRisk(UncertaintySet.bounds(0, 2))}, 0.5);
    workspace.weights(buffer, 2, 4);
    assertClose(Arrays.copyOf(buffer, 4), 0, 1, 2.0 / 3, 2);
    assertThat(new double[] {buffer[4], buffer[9], buffer[14]}).containsOnly(nan);
  }

  @Test
  default void aBadRangeIsRefusedByItsIndexInTheArray() {
    double[] values = {1, 2, 3, Double.NaN, -1};
    Workspace workspace = solver().newWorkspace();
    Map<String, ThrowingCallable> calls =
        Map.of(
            "risks[3]", () -> workspace.load(values, 2, 4),
            "masses[4]", () -> workspace.load(values, values, 4, 5),
            "scores[3]", () -> workspace.projectByScore(values, 2, 4),
            "empty", () -> workspace.load(values, 2, 2),
            "from 2 to 6 is not within risks", () -> workspace.load(values, 2, 6),
            "from -1 to 1 is not within scores", () -> workspace.projectByScore(values, -1, 1),
            "not within masses", () -> workspace.load(values, new double[2], 1, 3),
            "scores has length 3", () -> workspace.projectByScore(values, 0, 3));
    calls.forEach(
        (message, call) -> {
          workspace.load(values, 0, 2).project(Order.byIndex());
          assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
          assertThatThrownBy(() -> workspace.values(new double[2]))
              .isInstanceOf(IllegalStateException.class);
        });
    workspace.load(values, 0, 2).project(Order.byIndex());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.values(new double[5], 4, 6))
        .withMessageContaining("not within values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.values(new double[5], 1, 4))
        .withMessageContaining("length 3");
  }

  @Test
  default void aWorkspaceRefusesBadInputAndForgetsTheLastAnswer() {
    double[] risks = {1, 2, 3};
    Workspace workspace = solver().newWorkspace();
    workspace.load(risks).project(Order.byIndex()).worstCaseRisk(UncertaintySet.gamma(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.values(risks))
        .withMessageContaining("input array");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.weights(new double[2]))
        .withMessageContaining("length 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.projectByScore(new double[] {0, Double.NaN, 0}))
        .withMessageContaining("scores[1]");
    assertThatThrownBy(workspace::excessRisk).isInstanceOf(IllegalStateException.class);
    assertThatIllegalArgumentException().isThrownBy(() -> workspace.projectByScore(new double[4]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.load(new double[] {1, Double.POSITIVE_INFINITY}))
        .withMessageContaining("risks[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.load(risks, new double[] {1, 1, -1}))
        .withMessageContaining("masses[2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.load(risks, new double[3]))
        .withMessageContaining("all zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workspace.load(new double[0]))
        .withMessageContaining("empty");
    assertThatThrownBy(() -> workspace.project(Order.none()))
        .isInstanceOf(IllegalStateException.class);
  }
}
