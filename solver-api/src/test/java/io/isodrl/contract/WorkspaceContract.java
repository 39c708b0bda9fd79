package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.solver.Order;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
