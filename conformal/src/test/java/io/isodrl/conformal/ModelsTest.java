package io.isodrl.conformal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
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
  void aColumnThatIsConstantButForRoundingIsConstant() {
    assertThat(
            LeastSquares.fit(new double[][] {{0.3}, {0.1 + 0.2}}, new double[] {1, 2})
                .predict(new double[] {0.4}))
        .isEqualTo(1.5);
    double[][] rows = normal(200, 2, 0);
    Arrays.stream(rows).forEach(row -> row[1] = row[1] > 0 ? 0.3 : 0.3f);
    double[] responses =
        Arrays.stream(rows).mapToDouble(row -> row[0] + 0.1 * random.nextGaussian()).toArray();
    assertThat(LeastSquares.fit(rows, responses).predict(new double[] {1, 0.4}))
        .isCloseTo(1, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"6, true", "7, true", "15, true", "6, false"})
  void sharesThatSumToOneButForRoundingAreCollinear(int digits, boolean intercept) {
    double[][] rows = new double[200][];
    Arrays.setAll(
        rows,
        i -> {
          double a = random.nextDouble() / 2;
          double b = random.nextDouble() / 2;
          return DoubleStream.of(a, b, 1 - a - b, 1)
              .map(x -> new BigDecimal(x).round(new MathContext(digits)).doubleValue())
              .toArray();
        });
    double[] responses =
        Arrays.stream(rows).mapToDouble(row -> 3 * row[0] + 0.1 * random.nextGaussian()).toArray();
    LeastSquares model =
        intercept ? LeastSquares.fit(rows, responses) : LeastSquares.throughOrigin(rows, responses);
    assertThat(model.predict(new double[] {0.33, 0.33, 0.33, 1})).isCloseTo(1, within(0.06));
  }

  @ParameterizedTest
  @CsvSource({"1.7e12, 1", "1e9, 0.01"})
  void theLastDigitsAreUsedWhereTheyMeanSomething(double origin, double step) {
    double[][] rows = new double[100][];
    Arrays.setAll(rows, i -> new double[] {origin + i * step, random.nextGaussian()});
    double[] responses = new double[100];
    Arrays.setAll(responses, i -> i + 50 * rows[i][1] + random.nextGaussian());
    assertThat(LeastSquares.fit(rows, responses).predict(new double[] {origin + 90 * step, 0}))
        .isCloseTo(90, within(1.0));
  }

  @Test
  void kernelsOnDiscreteRowsGiveTheRatiosOfTheCounts() {
    double[][] source = new double[60][];
    double[][] target = new double[60][];
    Arrays.setAll(source, i -> new double[] {i % 3});
    Arrays.setAll(target, i -> new double[] {i < 40 ? 1 : i % 2 * 2});
    assertThat(DensityRatio.kernel(source, target).logRatios(new double[][] {{0}, {1}}))
        .containsExactly(new double[] {-Math.log(2), Math.log(2)}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1e6", "1e9"})
  void largeCollinearColumnsHaveALogisticRatio(double size) {
    double[][][] sides = {normal(10_000, 2, 0), normal(10_000, 2, 0.5)};
    for (double[][] side : sides) {
      Arrays.setAll(
          side,
          i ->
              new double[] {
                size * side[i][0], size * side[i][1], size * (side[i][0] + side[i][1])
              });
    }
    assertThat(
            DensityRatio.logistic(sides[0], sides[1]).logRatio(new double[] {size, size, 2 * size}))
        .isCloseTo(0.75, within(0.06));
  }

  @Test
  void featuresThatOverflowAreRefused() {
    double[][] huge = {{1e200}, {-1e200}};
    assertThatThrownBy(() -> DensityRatio.logistic(huge, huge)).hasMessageContaining("scale them");
    assertThatThrownBy(() -> DensityRatio.kernel(huge, huge)).hasMessageContaining("scale them");
  }
}
