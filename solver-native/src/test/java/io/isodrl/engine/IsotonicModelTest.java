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
    for (double[] point :
        Stream.concat(Arrays.stream(rows), Arrays.stream(rows(200, columns, distinct, random)))
            .toList()) {
      assertThat(Double.doubleToLongBits(model.predict(point)))
          .isEqualTo(Double.doubleToLongBits(fit.predict(point)));
      assertThat(limited.predict(point))
          .isEqualTo(Math.max(0.3, Math.min(0.6, fit.predict(point))));
    }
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
