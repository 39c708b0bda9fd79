package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IsotonicModelTest {
  private static byte[] saved(IsotonicModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.write(out);
    return out.toByteArray();
  }

  private static double[][] rows(int size, int columns, int distinct, SplittableRandom random) {
    return Stream.generate(
            () ->
                random
                    .ints(columns, -distinct, distinct + 1)
                    .mapToDouble(v -> Math.abs(v) == distinct ? v * Double.POSITIVE_INFINITY : v)
                    .toArray())
        .limit(size)
        .toArray(double[][]::new);
  }

  @Property(tries = 200, seed = "1")
  void aLoadedFitPredictsTheSameBits(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int columns = random.nextInt(1, 5);
    int distinct = 2 << random.nextInt(8);
    double[][] rows = rows(random.nextInt(1, 400), columns, distinct, random);
    double[] risks =
        Arrays.stream(rows)
            .mapToDouble(row -> Math.tanh(row[0] / distinct) + random.nextDouble())
            .toArray();
    double[] masses = random.ints(rows.length, 0, 3).asDoubleStream().toArray();
    masses[0] = 1;
    boolean[] descending = new boolean[columns];
    descending[columns - 1] = columns > 1 && random.nextBoolean();
    Order order =
        columns > 1 || random.nextInt(4) == 0
            ? Order.componentwise(rows, descending)
            : random.nextInt(4) == 0
                ? Order.byIndex()
                : Order.byScore(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray());
    Projection fit =
        Solvers.fastest()
            .project(Sample.of(risks, masses), random.nextInt(4) == 0 ? order.reversed() : order);
    IsotonicModel model =
        IsotonicModel.read(new ByteArrayInputStream(saved(IsotonicModel.of(fit))));
    IsotonicModel limited =
        IsotonicModel.read(new ByteArrayInputStream(saved(model.limitedTo(0.3, 0.6))));
    double[][] points =
        Stream.concat(Arrays.stream(rows), Arrays.stream(rows(200, columns, distinct, random)))
            .toArray(double[][]::new);
    double[] expected = Arrays.stream(points).mapToDouble(fit::predict).toArray();
    assertThat(Arrays.stream(points).mapToDouble(model::predict).toArray()).isEqualTo(expected);
    double[] batch = new double[points.length];
    limited.predict(points, batch);
    assertThat(batch)
        .isEqualTo(Arrays.stream(expected).map(v -> Math.max(0.3, Math.min(0.6, v))).toArray());
    if (columns == 1) {
      Arrays.setAll(batch, i -> points[i][0]);
      model.predict(batch, batch);
      assertThat(batch).isEqualTo(expected);
    }
  }

  @Test
  void zerosOfEitherSignAreOneLevelWithOneSetOfBits() throws IOException {
    for (double[] risks : new double[][] {{-0.0, -0.0, -0.0, -0.0}, {0.0, -0.0, -0.0, 2}}) {
      Sample sample = Sample.of(risks);
      Order square = Order.componentwise(new double[][] {{0, 0}, {1, 1}, {2, 2}, {3, 3}});
      for (Projection fit :
          List.of(
              Solvers.fastest().project(sample, Order.byIndex()),
              Solvers.fastest().project(sample, square),
              Projection.of(sample, Order.byIndex(), risks))) {
        IsotonicModel model =
            IsotonicModel.read(new ByteArrayInputStream(saved(IsotonicModel.of(fit))));
        double[] point = Arrays.copyOf(new double[] {2, 2}, model.columns());
        assertThat(
                DoubleStream.of(
                        fit.predict(point),
                        model.predict(point),
                        model.limitedTo(-1, -0.0).predict(point))
                    .mapToLong(Double::doubleToRawLongBits))
            .containsOnly(0L);
        if (model.columns() == 1) {
          assertThat(model.interpolate(1.5)).isZero();
        }
      }
    }
  }

  @Test
  void aModelDescribesItselfAndRefusesABadBatchWhole() {
    Order order =
        Order.componentwise(new double[][] {{0, 0}, {1, 0}, {1, -1}}, new boolean[] {false, true});
    IsotonicModel model =
        IsotonicModel.of(Solvers.fastest().project(Sample.of(new double[] {1, 5, 3}), order));
    assertThat(List.of(model.isDescending(0), model.isDescending(1))).containsExactly(false, true);
    assertThatThrownBy(() -> model.isDescending(2)).hasMessageContaining("from 0 to 1");
    assertThat(model.withLabels(Map.of("risk", "miss")))
        .hasToString(
            "isotonic fit on 2 columns (ascending, descending) with 2 levels from 1.0 to 4.0,"
                + " labelled {risk=miss}");
    double[] values = {7, 7};
    assertThatThrownBy(() -> model.predict(new double[][] {{0, 0}, {0, Double.NaN}}, values))
        .hasMessageContaining("points[1][1] is NaN");
    assertThatThrownBy(() -> model.predict(new double[][] {{0, 0}, {0}}, values))
        .hasMessageContaining("points[1] has length 1");
    assertThatThrownBy(() -> model.predict(new double[][] {{0, 0}}, values))
        .hasMessageContaining("values has length 2");
    assertThatThrownBy(() -> model.predict(new double[2], values))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> model.interpolate(new double[2], values))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(values).containsOnly(7);
  }

  @Test
  void knotsAreJoinedByStraightLines() {
    Sample sample = Sample.of(new double[] {1, 4, 3, 2, 7});
    IsotonicModel model =
        IsotonicModel.of(
            Solvers.fastest().project(sample, Order.byScore(new double[] {0, 2, 3, 4, 8})));
    assertThat(model.knots()).containsExactly(0, 2, 4, 8);
    assertThat(model.knotValues()).containsExactly(1, 3, 3, 7);
    assertThat(DoubleStream.of(-5, 1, 3.5, 4, 7, 99).map(model::interpolate).toArray())
        .containsExactly(1, 2, 3, 3, 6, 7);
    double[] batch = {-5, 1, 3.5, 4, 7, 99};
    model.interpolate(batch, batch);
    assertThat(batch).containsExactly(1, 2, 3, 3, 6, 7);
    assertThatThrownBy(() -> model.interpolate(new double[] {0, 0, 0, 0, 0, Double.NaN}, batch))
        .hasMessageContaining("scores[5] is NaN");
    assertThatThrownBy(() -> model.interpolate(new double[5], batch))
        .hasMessageContaining("values has length 6");
    assertThat(batch).containsExactly(1, 2, 3, 3, 6, 7);
    assertThat(model.limitedTo(3, 5).knots()).containsExactly(0, 4, 8);
    assertThat(model.limitedTo(3, 5).interpolate(6)).isEqualTo(4);
    double[] far = {Double.NEGATIVE_INFINITY, -1e308, 1e308, Double.POSITIVE_INFINITY};
    IsotonicModel wide =
        IsotonicModel.of(
            Solvers.fastest().project(Sample.of(new double[] {0, 2, 4, 9}), Order.byScore(far)));
    assertThat(
            DoubleStream.of(far[0], -1.5e308, 0, 1.5e308, far[3]).map(wide::interpolate).toArray())
        .containsExactly(0, 2, 3, 4, 9);
    assertThatThrownBy(() -> IsotonicModel.of(Solvers.fastest().project(sample, Order.none())))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void theSizeFollowsTheBoundaryAndNotTheRows() throws IOException {
    double[][] rows = rows(50_000, 2, 1000, new SplittableRandom(2));
    Sample corner =
        Sample.of(
            Arrays.stream(rows).mapToDouble(row -> row[0] > 0 && row[1] > 0 ? 1 : 0).toArray());
    assertThat(
            saved(IsotonicModel.of(Solvers.fastest().project(corner, Order.componentwise(rows)))))
        .hasSizeLessThan(400);
  }
}
