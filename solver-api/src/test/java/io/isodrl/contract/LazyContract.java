package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.solver.Projection;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.WorstCase;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A lazy projection is a projection. */
public interface LazyContract extends SolverUnderTest {
  @Property(seed = "51", tries = 50)
  default void aLazyProjectionAnswersAnythingInAnyOrder(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    Projection whole = solver().project(problem.sample(), problem.order());
    for (Projection lazy :
        List.of(
            solver().projectLazily(problem.sample(), problem.order()),
            solver().prepare(problem.order()).projectLazily(problem.sample()))) {
      for (UncertaintySet asked :
          List.of(UncertaintySet.cvar(0.25), set, UncertaintySet.gamma(3))) {
        WorstCase worst = solver().worstCase(lazy, asked);
        assertThat(Verifier.check(whole, asked, worst, tolerance())).isEmpty();
      }
      assertClose(lazy.values(), whole.values());
    }
  }
}
