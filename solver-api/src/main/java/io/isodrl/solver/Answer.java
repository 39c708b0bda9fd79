package io.isodrl.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a backend made of a {@link Comparison}'s problem: a solution, or a refusal, or only the
 * fault that ended it.
 */
record Answer(@Nullable Solution solution, @Nullable String refusal, Verification verification) {
  /** A solver's results, and how long the worst case took. */
  record Solution(Solver solver, Projection fit, WorstCase worst, double excess, long nanos) {}

  static Answer declined(String reason) {
    return new Answer(null, reason, new Verification(List.of(), 0));
  }

  @Nullable Solution ifRight() {
    return verification.faults().isEmpty() ? solution : null;
  }

  /** Returns the difference of two excess risks, or NaN if one is missing. */
  double excessOver(Answer other) {
    if (solution == null || other.solution == null) {
      return Double.NaN;
    }
    return solution.excess == other.solution.excess ? 0 : solution.excess - other.solution.excess;
  }

  /** Adds a fault, unless an earlier one already says more. */
  Answer with(String fault) {
    return ifRight() == null
        ? this
        : new Answer(solution, null, new Verification(List.of(fault), verification.sampledRows()));
  }
}
