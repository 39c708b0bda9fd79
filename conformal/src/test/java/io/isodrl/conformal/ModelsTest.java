package io.isodrl.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelsTest {
  private final Random random = new Random(1);

  private double[][] normal(int size, int columns, double mean) {
    double[][] rows = new double[size][];
    Arrays.setAll(
        rows,
        i -> DoubleStream.generate(() -> mean + random.nextGaussian()).limit(columns).toArray());
    return rows;
  }

  @Test
  void theLogisticRatioFindsAGaussianShiftWhateverTheSizes() {
    DensityRatio ratio = DensityRatio.logistic(normal(30_000, 1, 0), normal(10_000, 1, 1));
    assertThat(ratio.logRatio(new double[] {0})).isCloseTo(-0.5, within(0.05));
    assertThat(ratio.logRatio(new double[] {2})).isCloseTo(1.5, within(0.07));
    assertThat(ratio.estimateRadius(normal(30_000, 1, 0))).isCloseTo(0.5, within(0.06));
  }

  /** At the optimum the residuals sum to 0, and β is the sum of the residuals times the rows. */
  @ParameterizedTest
  @CsvSource({"50, 20, 0.4", "20, 2, 50", "4, 60, 1", "1, 3, 1"})
  void theLogisticFitIsStationaryEvenIfSeparableOrWide(int size, int columns, double shift) {
    double[][] source = normal(size, columns, 0);
    double[][] target = normal(size, columns, shift);
    DensityRatio ratio = DensityRatio.logistic(source, target);
    double[] beta = new double[columns];
    double balance = 0;
    for (int i = 0; i < 2 * size; i++) {
      double[] row = i < size ? source[i] : target[i - size];
      double residual = (i < size ? 0 : 1) - 1 / (1 + Math.exp(-ratio.logRatio(row)));
      balance += residual;
      Arrays.setAll(beta, c -> beta[c] + residual * row[c]);
    }
    assertThat(balance).isCloseTo(0, within(1e-9));
    for (int c = 0; c < columns; c++) {
      double[] unit = new double[columns];
      unit[c] = 1;
      assertThat(ratio.logRatio(unit) - ratio.logRatio(new double[columns]))
          .isCloseTo(beta[c], within(1e-8));
    }
  }

  @Test
  void theKernelRatioOfTwoPointsIsLinearEvenFarAway() {
    DensityRatio ratio = DensityRatio.kernel(new double[][] {{0}, {0}}, new double[][] {{1}}, 0.5);
    assertThat(ratio.logRatio(new double[] {1000})).isCloseTo(3998, within(1e-6));
    assertThat(ratio.estimateRadius(new double[][] {{0}, {1000}}))
        .isCloseTo(Math.log(2), within(1e-12));
  }

  @Test
  void crossValidationIsNotFooledByRepeatedRows() {
    double[][] once = normal(1500, 1, 0);
    double[][] twice = Stream.of(once, once).flatMap(Arrays::stream).toArray(double[][]::new);
    DensityRatio ratio = DensityRatio.kernel(twice, normal(1500, 1, 1));
    assertThat(ratio.estimateRadius(normal(1000, 1, 0))).isCloseTo(0.5, within(0.15));
  }

  @Test
  void leastSquaresCopesWithCollinearConstantAndTinyColumns() {
    double[][] rows =
        Arrays.stream(normal(30, 2, 0))
            .map(x -> new double[] {x[0], 3 * x[0], 0.1, 1e-14 * x[1]})
            .toArray(double[][]::new);
    double[] responses = Arrays.stream(rows).mapToDouble(x -> 5 + 2 * x[0] - 1e14 * x[3]).toArray();
    double[] row = {2, 6, 0.1, 3e-14};
    assertThat(LeastSquares.fit(rows, responses).predict(row)).isCloseTo(6, within(1e-9));
    assertThat(LeastSquares.throughOrigin(rows, responses).predict(row)).isCloseTo(6, within(1e-9));
  }

  @Test
  void leastSquaresInterpolatesWhenColumnsOutnumberRows() {
    double[][] rows = normal(3, 10, 0);
    assertThat(LeastSquares.fit(rows, new double[] {1, 4, 9}).predict(rows[1]))
        .isCloseTo(4, within(1e-9));
    assertThat(LeastSquares.fit(new double[][] {{1}}, new double[] {7}).predict(new double[] {2}))
        .isEqualTo(7);
  }

  @Test
  void featuresThatOverflowAreRefused() {
    double[][] huge = {{1e200}, {-1e200}};
    assertThatThrownBy(() -> DensityRatio.logistic(huge, huge)).hasMessageContaining("scale them");
    assertThatThrownBy(() -> DensityRatio.kernel(huge, huge)).hasMessageContaining("scale them");
  }
}
