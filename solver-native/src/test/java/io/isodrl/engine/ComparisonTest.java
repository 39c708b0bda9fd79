package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.solver.Backend;
import io.isodrl.solver.Comparison;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Backends that are wrong in the ways that people's are. */
class ComparisonTest {
  private static final Backend JAVA = new JavaBackend();
  private static final Solver ENGINE = JAVA.load();
  private static final UncertaintySet SET = UncertaintySet.bounds(0.5, 2);

  /** The fitted values are 2, 0, 4, 2, and the weights 0.75, 0.5, 2, 0.75. */
  private final Sample sample = Sample.of(new double[] {3, 0, 4, 1});

  private final Order order = Order.byScore(new double[] {2, 1, 4, 3});

  private record Mine(
      BiFunction<Sample, Order, Projection> projector, UnaryOperator<WorstCase> change)
      implements Backend, Solver {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public Solver load() {
      return this;
    }

    @Override
    public Projection project(Sample sample, Order order) {
      return projector.apply(sample, order);
    }

    @Override
    public WorstCase worstCase(Projection projection, UncertaintySet set) {
      return change.apply(ENGINE.worstCase(projection, set));
    }
  }

  private Comparison.Entry entryOf(Backend mine, Duration time) {
    List<Comparison.Entry> entries =
        Comparison.of(JAVA, List.of(JAVA, mine), sample, order, SET, time).entries();
    assertThat(entries.get(0).verification()).hasToString("passed in full");
    return entries.get(1);
  }

  private Comparison.Entry projecting(BiFunction<Sample, Order, Projection> projector) {
    return entryOf(new Mine(projector, worst -> worst), Duration.ZERO);
  }

  private String weighting(double... weights) {
    WorstCase wrapped = WorstCase.of(sample, weights, 0, 0, 0);
    return entryOf(new Mine(ENGINE::project, worst -> wrapped), Duration.ZERO)
        .verification()
        .toString();
  }

  @Test
  void sortedValuesGiveTheRightBoundAndStillFail() {
    double[] sorted = {0, 2, 2, 4};
    Comparison.Entry entry = projecting((given, by) -> Projection.of(given, by, sorted));
    assertThat(entry.verification().toString()).contains("values[1] is above values[0]");
    Sample inOrder = Sample.of(new double[] {0, 3, 1, 4});
    Comparison.Entry ofItsOwn = projecting((given, by) -> ENGINE.project(inOrder, Order.byIndex()));
    assertThat(ofItsOwn.difference()).isZero();
    assertThat(ofItsOwn.verification().toString()).contains("against the order");
  }

  @Test
  void weightsMustBeFeasibleAndOptimal() {
    assertThat(weighting(0.75, 0.5, 2, 0.75)).isEqualTo("passed in full");
    assertThat(weighting(0.5, 0.75, 2, 0.75)).contains("weights[1] is above weights[0]");
    assertThat(weighting(1, 0.5, 1.5, 1)).contains("from the optimum");
    assertThat(weighting(0.5, 0.5, 2.5, 0.5)).contains("cap");
  }

  @Test
  void aRefusalIsNoFaultButAnyOtherExceptionIs() {
    Comparison.Entry refusing =
        projecting(
            (given, by) -> {
              throw new SolverException("too many rows");
            });
    assertThat(refusing.refusal()).contains("too many rows");
    assertThat(refusing.verification().faults()).isEmpty();
    assertThat(refusing.worstCase()).isEmpty();
    assertThat(refusing.seconds(0.5)).isNaN();
    Comparison.Entry broken = projecting((given, by) -> Projection.of(given, by, new double[1]));
    assertThat(broken.refusal()).isEmpty();
    assertThat(broken.verification().toString()).contains("it threw", "values");
  }

  @Test
  void anAnswerThatChangesWhileItIsTimedFails() {
    int[] calls = new int[1];
    WorstCase unshifted = WorstCase.of(sample, new double[] {1, 1, 1, 1}, 0, 0, 0);
    Backend fickle = new Mine(ENGINE::project, worst -> ++calls[0] < 3 ? worst : unshifted);
    assertThat(entryOf(fickle, Duration.ofMillis(1)).verification())
        .hasToString("a later call gave the excess risk 0.0");
  }

  private static Backend throwingAtCall(int number, RuntimeException thrown) {
    int[] calls = new int[1];
    return new Mine(
        ENGINE::project,
        worst -> {
          if (++calls[0] == number) {
            throw thrown;
          }
          return worst;
        });
  }

  @Test
  void aLateExceptionIsAFaultButAnInterruptEndsTheComparison() {
    Duration time = Duration.ofMillis(1);
    assertThat(entryOf(throwingAtCall(2, new IllegalStateException("stale")), time).verification())
        .hasToString("a later call threw java.lang.IllegalStateException: stale");
    for (int call : new int[] {1, 2}) {
      assertThatThrownBy(() -> entryOf(throwingAtCall(call, new CancellationException()), time))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(entryOf(throwingAtCall(1, new SolverException("no")), time).turns()).isZero();
  }

  @Test
  void thereIsNoComparisonWithoutAReferenceOrWithANegativeTime() {
    Backend declining = throwingAtCall(1, new SolverException("too many rows"));
    assertThatThrownBy(
            () -> Comparison.of(declining, List.of(JAVA), sample, order, SET, Duration.ZERO))
        .hasMessage("too many rows");
    assertThatThrownBy(() -> entryOf(JAVA, Duration.ofSeconds(-1)))
        .hasMessageStartingWith("time is");
    assertThatThrownBy(() -> entryOf(JAVA, Duration.ZERO).seconds(2))
        .hasMessageStartingWith("share is 2.0");
  }

  @Test
  void aBackendThatChangesGroupsOrEdgesIsNamed() {
    Order.Within groups = (Order.Within) order.within(new int[] {0, 0, 1, 1});
    Order.Edges graph = (Order.Edges) Order.ofEdges(4, new int[] {0}, new int[] {1});
    Map.of(groups, groups.groups(), graph, graph.from())
        .forEach(
            (lent, array) -> {
              Backend mine =
                  new Mine(
                      (given, by) -> {
                        array[0] = 1;
                        return ENGINE.project(given, by);
                      },
                      worst -> worst);
              assertThatThrownBy(
                      () -> Comparison.of(JAVA, List.of(mine), sample, lent, SET, Duration.ZERO))
                  .hasMessageContaining("mine changed the problem's arrays");
            });
  }

  @Test
  void aBackendThatSortsItsInputIsNamed() {
    assertThatThrownBy(
            () ->
                projecting(
                    (given, by) -> {
                      Arrays.sort(((Order.ByScore) by).scores());
                      return ENGINE.project(given, by);
                    }))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("mine changed the problem's arrays");
  }

  @Test
  void aWrongReferenceIsBlamedAndNotTheOthers() {
    Backend unordered =
        new Mine((given, by) -> ENGINE.project(given, Order.none()), worst -> worst);
    Comparison both =
        Comparison.of(unordered, List.of(JAVA, unordered), sample, order, SET, Duration.ZERO);
    assertThat(both.entries())
        .map(entry -> entry.verification().faults().isEmpty())
        .containsExactly(true, false);
    assertThat(both.ranks()).isEmpty();
    assertThatThrownBy(
            () -> Comparison.of(unordered, List.of(JAVA), sample, order, SET, Duration.ZERO))
        .hasMessageStartingWith("mine is wrong");
  }

  @Test
  void anExcessBeyondTheRangeOfADoubleIsNoFault() {
    double huge = Double.MAX_VALUE;
    Sample wide = Sample.of(new double[] {-huge, -huge, -huge, huge});
    Backend mine = new Mine(ENGINE::project, worst -> worst);
    Comparison.Entry entry =
        Comparison.of(
                JAVA, List.of(mine), wide, Order.none(), UncertaintySet.cvar(0.25), Duration.ZERO)
            .entries()
            .get(0);
    assertThat(entry.worstCase().orElseThrow().excessRisk()).isInfinite();
    assertThat(entry.verification().faults()).isEmpty();
  }
}
