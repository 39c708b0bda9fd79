package io.isodrl.stress;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * Says that no shift meets the facts, which of them conflict, and what would help.
 *
 * @since 0.4.0
 */
public final class UnmetFacts extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The message without its advice. */
  private final String problem;

  private final transient List<Remedy> remedies;

  UnmetFacts(String problem, List<Remedy> remedies) {
    super(
        remedies.isEmpty()
            ? problem
            : remedies.stream()
                .map(Remedy::toString)
                .collect(joining("; or ", problem + " What would help: ", ".")));
    this.problem = problem;
    this.remedies = remedies;
  }

  /** Returns the facts that conflict, and what the last of them can reach beside the others. */
  public String problem() {
    return problem;
  }

  /** Returns changes of which any one is enough. A copy that was serialized has none. */
  public List<Remedy> remedies() {
    return remedies == null ? List.of() : remedies;
  }
}
