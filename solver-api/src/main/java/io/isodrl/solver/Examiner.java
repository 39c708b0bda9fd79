package io.isodrl.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts one problem to backends, and trusts nothing that they say or do. */
final class Examiner {
  /** The accuracy of the loosest backend, as a share of the range of the risks. */
  private static final double TOLERANCE = 1e-5;

  private final Sample sample;
  private final Order order;
  private final UncertaintySet set;
  private final Verifier verifier;
  private final int fingerprint;

  Examiner(Sample sample, Order order, UncertaintySet set) {
    this.sample = sample;
    this.order = order;
    this.set = set;
    verifier = new Verifier(sample, order, TOLERANCE, true);
    fingerprint = fingerprint();
  }

  /** Solves and verifies, and unless the reference is null or wrong, compares with that. */
  Answer examine(Backend backend, @Nullable Answer reference) {
    try {
      Solver solver = backend.load();
      long start = System.nanoTime();
      WorstCase worst = solver.worstCase(sample, order, set);
      double excess = worst.excessRisk();
      long nanos = System.nanoTime() - start;
      // The backend's own projection could be the right one of some other sample or order.
      Projection fit = Projection.of(sample, order, solver.project(sample, order).values());
      Answer.Solution solution = new Answer.Solution(solver, fit, worst, excess, nanos);
      return judge(solution, reference == null ? null : reference.ifRight());
    } catch (SolverException declined) {
      return Answer.declined(String.valueOf(declined.getMessage()));
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      return new Answer(null, null, new Verification(List.of("it threw " + thrown), 0));
    }
  }

  private Answer judge(Answer.Solution solution, Answer.@Nullable Solution right) {
    OptionalDouble optimum =
        right == null || Double.isInfinite(right.excess())
            ? OptionalDouble.empty()
            : OptionalDouble.of(right.excess());
    Answer answer =
        new Answer(solution, null, verifier.verify(solution.fit(), set, solution.worst(), optimum));
    if (right == null) {
      return answer;
    }
    String fromRight = " differs from that of " + right.solver().name();
    double[] values = solution.fit().values();
    double[] expected = right.fit().values();
    return IntStream.range(0, values.length)
        .filter(i -> !verifier.areClose(values[i], expected[i]))
        .mapToObj(i -> answer.with("values[" + i + "]" + fromRight))
        .findFirst()
        .orElse(
            verifier.areClose(solution.excess(), right.excess())
                ? answer
                : answer.with("the excess risk" + fromRight));
  }

  /** Solves again, and returns what is wrong if the answer is another, or else null. */
  @Nullable String repeat(Answer.Solution first) {
    try {
      double excess = first.solver().worstCase(sample, order, set).excessRisk();
      return verifier.areClose(excess, first.excess())
          ? null
          : "a later call gave the excess risk " + excess;
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      return "a later call threw " + thrown;
    }
  }

  /** The arrays are borrowed, so a change would spoil the problem for every backend. */
  void requireUnchangedBy(String backend) {
    if (fingerprint() != fingerprint) {
      throw new SolverException(
          backend + " changed the problem's arrays, which are only lent to it");
    }
  }

  private int fingerprint() {
    return Objects.hash(
        Arrays.hashCode(sample.risks()),
        Arrays.hashCode(sample.masses().orElse(null)),
        fingerprint(order));
  }

  private static int fingerprint(Order order) {
    if (order instanceof Order.Within within) {
      return Objects.hash(Arrays.hashCode(within.groups()), fingerprint(within.order()));
    }
    if (order instanceof Order.Edges edges) {
      return Objects.hash(Arrays.hashCode(edges.from()), Arrays.hashCode(edges.to()));
    }
    if (order instanceof Order.Componentwise columns) {
      return Arrays.deepHashCode(columns.rows());
    }
    return order instanceof Order.ByScore byScore ? Arrays.hashCode(byScore.scores()) : 0;
  }
}
