package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoarseningTest {
  private final Solver solver = Solvers.fastest();

  /** Each column is a shuffle of 0 to n − 1, so its bins are known without any sorting. */
  @Property(seed = "1", tries = 60)
  void aSavedFitPredictsFromTheRawColumnsAsTheCellsDo(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int columns = random.nextInt(1, 5);
    int bins = random.nextInt(2, 6);
    int width = 2 * random.nextInt(1, random.nextInt(6) == 0 ? 1500 : 20);
    int n = bins * width;
    double[][] rows = new double[n][columns];
    boolean[] descending = new boolean[columns];
    for (int c = 0; c < columns; c++) {
      descending[c] = random.nextBoolean();
      int[] shuffled = random.ints(0, n).distinct().limit(n).toArray();
      for (int i = 0; i < n; i++) {
        rows[i][c] = shuffled[i];
      }
    }
    Sample sample =
        Sample.of(
            Arrays.stream(rows)
                .mapToDouble(row -> (descending[0] ? -row[0] : row[0]) / n + random.nextDouble())
                .toArray());
    Order raw = Order.componentwise(rows, descending);
    Order order =
        switch (random.nextInt(3)) {
          case 0 -> raw.coarsened(bins);
          case 1 -> raw.reversed().coarsened(bins).reversed();
          default -> raw.reversed().coarsened(2 * bins).coarsened(bins).reversed();
        };
    Projection fit = solver.project(sample, order);
    double[][] cells =
        Arrays.stream(rows).map(row -> cell(row, width, bins)).toArray(double[][]::new);
    Projection expected = solver.project(sample, Order.componentwise(cells, descending));
    assertThat(fit.values()).containsExactly(expected.values(), within(1e-12));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    IsotonicModel.of(fit).write(out);
    IsotonicModel saved = IsotonicModel.read(new ByteArrayInputStream(out.toByteArray()));
    for (int k = 0; k < 100; k++) {
      double[] row = random.ints(columns, -n / 3, n + n / 3).asDoubleStream().toArray();
      assertThat(saved.predict(row))
          .isEqualTo(fit.predict(row))
          .isCloseTo(expected.predict(cell(row, width, bins)), within(1e-12));
    }
  }

  private static double[] cell(double[] row, int width, int bins) {
    return Arrays.stream(row)
        .map(x -> Math.max(0, Math.min(bins - 1, Math.floor(x / width))))
        .toArray();
  }

  @Test
  void interpolationIsFlatAcrossABin() {
    double[] scores = {1, 2, 3, 5, 6, 7};
    Order order = Order.byScore(scores).coarsened(2);
    IsotonicModel rising = IsotonicModel.of(solver.project(Sample.of(scores), order));
    assertThat(rising.knots()).containsExactly(1, 3, 5, 7);
    assertThat(rising.interpolate(3)).isEqualTo(2);
    assertThat(rising.interpolate(4)).isEqualTo(4);
    assertThat(rising.predict(4)).isEqualTo(2);
    IsotonicModel falling =
        IsotonicModel.of(
            solver.project(Sample.of(new double[] {9, 9, 9, 1, 1, 1}), order.reversed()));
    assertThat(falling.knots()).containsExactly(7, 5, 3, 1);
    assertThat(falling.predict(4)).isEqualTo(1);
  }

  /** The risks are independent of the rows, so their own excess is all chance. */
  @ParameterizedTest
  @ValueSource(ints = {10_000, 200_000})
  void theExcessByChanceIsAboutThatOfPureNoiseAndIgnoresASignal(int n) {
    SplittableRandom random = new SplittableRandom(n);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> random.doubles(3).toArray());
    Order order = Order.componentwise(rows);
    UncertaintySet set = UncertaintySet.gamma(2);
    double noise =
        solver.worstCase(Sample.of(random.doubles(n).toArray()), order, set).excessRisk();
    Sample signal = Sample.of(IntStream.range(0, n).mapToDouble(i -> rows[i][0]).toArray());
    assertThat(Diagnostics.excessByChance(solver, signal, order, set, 1))
        .isCloseTo(noise, withinPercentage(25));
  }
}
