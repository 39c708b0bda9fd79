package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;

/** What the contracts need to know about a backend. */
public interface SolverUnderTest {
  /** These must also have what a backend that was written for an earlier release may lack. */
  List<String> OURS = List.of("native", "java", "ortools", "ortools-lp");

  Solver solver();

  /** The error allowed, for risks of about unit size. */
  default double tolerance() {
    return 1e-9;
  }

  @Provide
  default Arbitrary<Problem> problems() {
    return Problems.upTo(24);
  }

  @Provide
  default Arbitrary<UncertaintySet> sets() {
    return Problems.sets();
  }

  default double[] fit(Problem problem) {
    return solver().project(problem.sample(), problem.order()).values();
  }

  default double excess(Problem problem, UncertaintySet set) {
    return solver().worstCase(problem.sample(), problem.order(), set).excessRisk();
  }

  default void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(tolerance()));
  }
}
