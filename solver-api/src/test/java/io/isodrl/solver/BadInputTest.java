package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BadInputTest {
  private static final double NAN = Double.NaN;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static void refused(String message, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageStartingWith(message);
  }

  @Test
  void samplesNameTheArgumentThePositionAndTheValue() {
    for (int n = 1; n < 40; n++) {
      for (int at = 0; at < n; at++) {
        for (double bad : new double[] {NAN, INFINITY, -INFINITY}) {
          double[] values = new double[n];
          double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
          values[at] = bad;
          refused("risks[" + at + "] is " + bad, () -> Sample.of(values));
          refused("risks[" + at + "] is " + bad, () -> Sample.of(values, ones));
          refused("masses[" + at + "] is " + bad, () -> Sample.of(ones, values));
        }
      }
    }
    assertThat(Sample.of(new double[] {3, 1})).hasToString("Sample[2 points, risks in [1.0, 3.0]]");
    refused("risks is empty", () -> Sample.of(new double[0]));
    refused("masses[1] is -2.0", () -> Sample.of(new double[2], new double[] {1, -2}));
    refused("masses is all zero", () -> Sample.of(new double[2], new double[2]));
    refused(
        "masses has length 3 but risks has length 2",
        () -> Sample.of(new double[2], new double[3]));
  }

  @Test
  void ordersNameTheArgumentThePositionAndTheValue() {
    for (int at = 0; at < 37; at++) {
      double[] scores =
          IntStream.range(0, 37).mapToDouble(i -> i % 2 == 0 ? INFINITY : -INFINITY).toArray();
      scores[at] = NAN;
      refused("scores[" + at + "] is NaN", () -> Order.byScore(scores));
    }
    refused("scores is empty", () -> Order.byScore(new double[0]));
    refused("rows is empty", () -> Order.componentwise(new double[0][]));
    refused("rows[0] is empty", () -> Order.componentwise(new double[1][0]));
    refused("rows[1] is null", () -> Order.componentwise(new double[][] {{1}, null}));
    refused("rows[1] has length 1", () -> Order.componentwise(new double[][] {{1, 2}, {1}}));
    refused("rows[1][0] is NaN", () -> Order.componentwise(new double[][] {{1}, {NAN}}));
    refused("descending has length 1", () -> Order.componentwise(new double[1][2], new boolean[1]));
    refused("size is 0", () -> Order.ofEdges(0, new int[0], new int[0]));
    refused("to has length 0", () -> Order.ofEdges(2, new int[1], new int[0]));
    refused("to[1] is 2", () -> Order.ofEdges(2, new int[2], new int[] {1, 2}));
    refused("from[0] is -1", () -> Order.ofEdges(2, new int[] {-1}, new int[1]));
    refused("point[0] is NaN", () -> Order.byIndex().requirePoint(new double[] {NAN}));
    refused("point has length 2", () -> Order.byIndex().requirePoint(new double[2]));
  }

  @Test
  void impossibleSetsAreRefused() {
    refused("lower is -0.1", () -> UncertaintySet.bounds(-0.1, 2));
    refused("lower is 1.1", () -> UncertaintySet.bounds(1.1, 2));
    refused("upper is 0.9", () -> UncertaintySet.bounds(0, 0.9));
    refused("upper is NaN", () -> UncertaintySet.bounds(0, NAN));
    refused("gamma is 0.5", () -> UncertaintySet.gamma(0.5));
    refused("tail is 0.0", () -> UncertaintySet.cvar(0));
    refused("tail is 1.5", () -> UncertaintySet.cvar(1.5));
    refused("radius is -1.0", () -> UncertaintySet.kl(-1));
    refused("radius is NaN", () -> UncertaintySet.kl(NAN));
    refused("radius is Infinity", () -> UncertaintySet.kl(INFINITY));
    refused("cap is 0.5", () -> UncertaintySet.kl(1).cappedAt(0.5));
    refused("power is NaN", () -> Divergence.cressieRead(NAN));
  }

  @Test
  void aDivergenceWithWrongDerivativesIsRefused() {
    refused("value(1) is 1.0", () -> Divergence.of("f", t -> t * t, t -> 2 * t, t -> 2));
    refused("derivative(0.5) is 0.5", () -> Divergence.of("f", t -> t * t - 1, t -> t, t -> 2));
    refused(
        "secondDerivative(0.5) is 1.0",
        () -> Divergence.of("f", t -> t * t - 1, t -> 2 * t, t -> 1));
    refused(
        "secondDerivative(0.5) is -2.0",
        () -> Divergence.of("f", t -> 1 - t * t, t -> -2 * t, t -> -2));
  }

  @Test
  void withNoEngineTheLookupSaysWhatToAdd() {
    assertThatThrownBy(Solvers::fastest)
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("isodrl-solver-native");
    refused("backend is \"java\"", () -> Solvers.named("java"));
  }

  @Test
  void aSavedFitAndASketchRefuseWhatTheyCannotHold() {
    double[] values = {1, 2};
    IsotonicModel model =
        IsotonicModel.of(Projection.of(Sample.of(values), Order.byIndex(), values));
    refused("low is Infinity", () -> model.limitedTo(INFINITY, INFINITY));
    refused("high is 1.0", () -> model.limitedTo(2, 1));
    refused("high is -Infinity", () -> model.limitedTo(-INFINITY, -INFINITY));
    refused("column is -1", () -> model.isDescending(-1));
    refused("score is NaN", () -> model.interpolate(NAN));
    assertThat(model.limitedTo(0, 1))
        .hasToString("isotonic fit on 1 column (ascending) with 1 level at 1.0");
    refused("bins is 262145", () -> Sketch.ascending(262_145));
    Sketch sketch = Sketch.descending(16);
    refused("masses has length 1", () -> sketch.add(values, values, new double[1]));
    refused("scores has length 1", () -> sketch.add(values, new double[1], values));
    refused("mass is 1.0E101", () -> sketch.add(1, 1, 1e101));
    refused("the range from -1", () -> sketch.add(values, values, -1, 1));
    sketch.add(1, 1);
    assertThat(sketch).hasToString("descending sketch of 1 row in up to 16 bins");
  }
}
