package io.isodrl.stress;

import static java.util.stream.Collectors.joining;

import io.isodrl.solver.UncertaintySet;
import java.util.List;

/**
 * One change to a stress test after which its facts can be met. Each has been tried, and says
 * itself in words as its {@code toString}.
 *
 * @since 0.4.0
 */
public sealed interface Remedy {
  /**
   * Another order.
   *
   * @param axes all of its columns
   */
  record Reorder(List<Axis> axes) implements Remedy {
    @Override
    public String toString() {
      return axes.stream().map(Axis::toString).collect(joining(" and ", "an order towards ", ""));
    }
  }

  /**
   * Ranges that take in what can be reached.
   *
   * @param facts each stands in place of the fact about the same thing that could not be met
   */
  record Widen(List<Fact> facts) implements Remedy {
    @Override
    public String toString() {
      return facts.stream().map(Fact::toString).collect(joining(" and ", "stating ", ""));
    }
  }

  /**
   * A larger stray share.
   *
   * @param share for {@link StressTest#withStray}
   */
  record Stray(double share) implements Remedy {
    @Override
    public String toString() {
      return "a stray share of " + share;
    }
  }

  /**
   * A larger set, which is about the smallest that will do.
   *
   * @param set stands in place of the test's set and its cap
   */
  record Enlarge(UncertaintySet set) implements Remedy {
    @Override
    public String toString() {
      return "a larger set, at least " + Sizes.name(set);
    }
  }
}
