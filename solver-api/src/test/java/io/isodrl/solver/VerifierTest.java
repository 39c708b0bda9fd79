package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Right answers, worked by hand, pass; each kind of wrong one is caught. */
class VerifierTest {
  @Test
  void wrappedWeightsKeepTheirDigitsAtBothEndsOfTheDoubleRange() {
    double[] weights = {0, 0, 0, 4};
    double tiny = Double.MIN_VALUE;
    WorstCase small =
        WorstCase.of(Sample.of(new double[] {tiny, tiny, tiny, 5 * tiny}), weights, 0, 0, 0);
    assertThat(small.meanRisk()).isEqualTo(2 * tiny);
    assertThat(small.excessRisk()).isEqualTo(3 * tiny);
    double huge = 0x1.8p1023;
    assertThat(
            WorstCase.of(Sample.of(new double[] {-huge, -huge, -huge, huge}), weights, 0, 0, 0)
                .risk())
        .isEqualTo(huge);
  }

  private static final Sample SAMPLE = Sample.of(new double[] {0, 3, 1, 4});
  private static final double[] RIGHT = {0, 2, 2, 4};
  private static final List<Order> CHAINS =
      List.of(
          Order.byIndex(),
          Order.byScore(new double[] {9, 7, 5, 3}).reversed(),
          Order.componentwise(new double[][] {{0, 0}, {0, 1}, {1, 1}, {2, 2}}),
          Order.ofEdges(4, new int[] {0, 1, 2}, new int[] {1, 2, 3}));

  private static List<String> faults(Order order, double... values) {
    return Verifier.check(Projection.of(SAMPLE, order, values), 1e-9);
  }

  private static List<String> faults(UncertaintySet set, double... weights) {
    return Verifier.check(
        Projection.of(SAMPLE, Order.byIndex(), RIGHT),
        set,
        WorstCase.of(SAMPLE, weights, 0, 1, 0),
        1e-9);
  }

  @Test
  void onlyTheProjectionPasses() {
    for (Order order : CHAINS) {
      assertThat(faults(order, RIGHT)).isEmpty();
      assertThat(faults(order, 0, 3, 1, 4)).anyMatch(fault -> fault.contains("against the order"));
      assertThat(faults(order, 2, 2, 2, 2)).hasSize(2);
      assertThat(faults(order, 0, 2 - 1e-7, 2 - 1e-7, 4))
          .singleElement()
          .asString()
          .contains("too low");
      assertThat(faults(order, 0, 2, 2, 4 + 1e-7)).containsExactly("values[3] is too high");
    }
    assertThat(faults(Order.none(), RIGHT)).hasSize(2);
  }

  @Test
  void aVeryLightPointAndAMasslessOneAreCheckedToo() {
    for (Order order : CHAINS) {
      Sample light = Sample.of(SAMPLE.risks(), new double[] {1, 1, 1, 1e-24});
      assertThat(Verifier.check(Projection.of(light, order, new double[] {0, 2, 2, 2}), 1e-9))
          .containsExactly("values[3] is too low");
      Sample massless = Sample.of(SAMPLE.risks(), new double[] {1, 1, 1, 0});
      assertThat(Verifier.check(Projection.of(massless, order, RIGHT), 1e-9))
          .singleElement()
          .asString()
          .contains("no mass");
    }
  }

  @Test
  void onlyFeasibleAndOptimalWeightsPass() {
    UncertaintySet bounds = UncertaintySet.bounds(0.5, 2);
    assertThat(faults(bounds, 0.5, 0.75, 0.75, 2)).isEmpty();
    assertThat(faults(bounds, 0.5, 1, 0.5, 2))
        .anyMatch(fault -> fault.contains("against the order"));
    assertThat(faults(bounds, 0.5, 0.5, 0.5, 2.5)).anyMatch(fault -> fault.contains("cap"));
    assertThat(faults(bounds, 0, 1, 1, 2)).anyMatch(fault -> fault.contains("lower bound"));
    assertThat(faults(bounds, 0.5, 1, 1, 2)).anyMatch(fault -> fault.contains("mean weight"));
    assertThat(faults(bounds, 0.5, 1, 1, 1.5))
        .singleElement()
        .asString()
        .contains("from the optimum");
    UncertaintySet ball = UncertaintySet.ball(Divergence.chiSquared(), 0.125);
    assertThat(faults(ball, 0.5, 1, 1, 1.5)).isEmpty();
    assertThat(faults(ball, 0.4, 1, 1, 1.6)).singleElement().asString().contains("divergence");
    assertThat(faults(ball, 0.5001, 1, 1, 1.4999))
        .singleElement()
        .asString()
        .contains("from the optimum");
  }

  /** Returns a result whose method of one name gives an array, which the wrappers would refuse. */
  private static <T> T giving(Class<T> type, T right, String name, double... array) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals(name) ? array : method.invoke(right, arguments)));
  }

  @Test
  void anArrayThatIsShortOrNotFiniteFails() {
    Projection fit = Projection.of(SAMPLE, Order.byIndex(), RIGHT);
    WorstCase still = WorstCase.of(SAMPLE, new double[] {1, 1, 1, 1}, 0, 1, 0);
    for (double[] bad :
        new double[][] {{1, 1, 1}, {1, 1, 1, Double.NaN}, {1, 1, 1, Double.POSITIVE_INFINITY}}) {
      assertThat(Verifier.check(giving(Projection.class, fit, "values", bad), 1e-9))
          .containsExactly("values does not hold one finite number a point");
      assertThat(
              Verifier.check(
                  fit,
                  UncertaintySet.gamma(1),
                  giving(WorstCase.class, still, "weights", bad),
                  1e-9))
          .singleElement()
          .asString()
          .startsWith("weights does not hold");
    }
    assertThatThrownBy(() -> Verifier.check(fit, 0)).hasMessageStartingWith("tolerance is 0.0");
  }

  @Test
  void tooManyPairsForAProofAreRefused() {
    double[] values = new double[10_000];
    Order columns = Order.componentwise(new double[values.length][2]);
    int[] halves = IntStream.range(0, values.length).map(i -> i % 2).toArray();
    assertThatThrownBy(
            () -> Verifier.check(Projection.of(Sample.of(values), columns, values), 1e-9))
        .hasMessageEndingWith("at most 5000 can be checked");
    assertThatThrownBy(
            () ->
                Verifier.check(
                    Projection.of(Sample.of(values), columns.within(halves), values), 1e-9))
        .hasMessageEndingWith("groups with as many pairs in all");
  }

  @Test
  void aFlowThatRunsOutOfEffortDecidesNothing() {
    int[][] chain = {{1}, {}};
    Effort spent = Effort.limited();
    spent.spend(Long.MAX_VALUE);
    assertThat(new Routing(chain, 1, new double[] {1, -1}).stuck(Effort.limited())).isEqualTo(-1);
    assertThat(new Routing(chain, 1, new double[] {1, -1}).stuck(spent))
        .isEqualTo(Routing.UNDECIDED);
  }
}
