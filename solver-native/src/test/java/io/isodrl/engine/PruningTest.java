package io.isodrl.engine;

import static io.isodrl.engine.PlainPooling.sortAndPool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.kernel.JavaKernels;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pruned projections against a plain sort and pooling, at sizes where most buckets are pruned. */
class PruningTest {
  private static final int SIZE = 60_000;

  enum Scores {
    NORMAL(z -> z),
    TIED(z -> Math.rint(20 * z)),
    MOSTLY_ZERO(z -> Math.abs(z) < 1 ? 0 : z),
    LOG_NORMAL(z -> Math.exp(10 * z)),
    CLUSTERED(z -> z + (z > 0 ? 1e9 : 0)),
    OVERFLOWED(z -> Math.sinh(400 * z)),
    ULPS_APART(z -> 1 + z * 1e-13),
    EQUAL(z -> 7);

    @SuppressWarnings("ImmutableEnumChecker")
    final DoubleUnaryOperator of;

    Scores(DoubleUnaryOperator of) {
      this.of = of;
    }
  }

  private static double risk(int shape, double z, SplittableRandom random) {
    return switch (shape) {
      case 0 -> random.nextDouble() < 1 / (1 + Math.exp(1 - z)) ? 1 : 0;
      case 1 -> Math.sin(z) + Math.pow(random.nextGaussian(), 4);
      case 2 -> z;
      default -> z > 3.5 ? -1000 : z + 1e-3 * random.nextGaussian();
    };
  }

  @ParameterizedTest
  @EnumSource
  void scoreOrdersMatchSortingAndPooling(Scores kind) {
    SplittableRandom random = new SplittableRandom(kind.name().hashCode());
    for (int shape = 0; shape < 4; shape++) {
      int chosen = shape;
      double[] z = DoubleStream.generate(random::nextGaussian).limit(SIZE + shape).toArray();
      double[] scores = Arrays.stream(z).map(kind.of).toArray();
      double[] risks = Arrays.stream(z).map(v -> risk(chosen, v, random)).toArray();
      double[] ones = Arrays.stream(z).map(v -> 1).toArray();
      double[] masses =
          Arrays.stream(z)
              .map(v -> Math.abs(v - 1) < 0.1 ? 0 : Math.exp(3 * random.nextGaussian()))
              .toArray();
      check(Sample.of(risks), Order.byScore(scores), sortAndPool(scores, risks, ones));
      double[] negated = Arrays.stream(scores).map(s -> -s).toArray();
      check(
          Sample.of(risks, masses),
          Order.byScore(negated).reversed(),
          sortAndPool(scores, risks, masses));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {255, 256, 257, 4099, 300_001})
  void indexOrdersMatchPooling(int size) {
    SplittableRandom random = new SplittableRandom(size);
    double[] z = IntStream.range(0, size).mapToDouble(i -> 7.2 * i / size - 3.6).toArray();
    for (int shape = 0; shape < 4; shape++) {
      int chosen = shape;
      double[] risks = Arrays.stream(z).map(v -> risk(chosen, v, random)).toArray();
      double[] masses = random.ints(size, 0, 3).asDoubleStream().toArray();
      check(
          Sample.of(risks),
          Order.byIndex(),
          sortAndPool(z, risks, Arrays.stream(z).map(v -> 1).toArray()));
      check(Sample.of(risks, masses), Order.byIndex(), sortAndPool(z, risks, masses));
      check(
          Sample.of(risks, masses),
          Order.byIndex().reversed(),
          sortAndPool(Arrays.stream(z).map(v -> -v).toArray(), risks, masses));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2, 30, 300})
  void shortLevelsMatchPooling(double noise) {
    SplittableRandom random = new SplittableRandom(8);
    for (int size : new int[] {4096, 4609, 20_001}) {
      double[] index = IntStream.range(0, size).asDoubleStream().toArray();
      double[] negated = Arrays.stream(index).map(i -> -i).toArray();
      double[] risks =
          Arrays.stream(index)
              .map(i -> Math.rint(i + noise * random.nextGaussian()) / size)
              .toArray();
      double[] falling = Arrays.stream(risks).map(r -> -r).toArray();
      double[] ones = Arrays.stream(index).map(i -> 1).toArray();
      double[] masses = random.doubles(size, -5, 5).map(Math::exp).toArray();
      Order reversed = Order.byIndex().reversed();
      check(Sample.of(risks), Order.byIndex(), sortAndPool(index, risks, ones));
      check(Sample.of(risks, masses), Order.byIndex(), sortAndPool(index, risks, masses));
      check(Sample.of(falling), reversed, sortAndPool(negated, falling, ones));
      check(Sample.of(falling, masses), reversed, sortAndPool(negated, falling, masses));
    }
  }

  /** Stretches that rise, with pooled ones of every length between them. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-4, 3e-3})
  void wavesMatchPoolingAndPredictTheirOwnValues(double noise) {
    SplittableRandom random = new SplittableRandom(9);
    int size = 30_011;
    double[] index = IntStream.range(0, size).asDoubleStream().toArray();
    double[] masses = random.doubles(size, -2, 2).map(Math::exp).toArray();
    for (double sign : new double[] {1, -1}) {
      double[] risks =
          Arrays.stream(index)
              .map(
                  i ->
                      60
                          + sign
                              * (Math.sin(i * i * 2e-7) * (1 - i / size)
                                  + 1e-3 * i
                                  + noise * random.nextGaussian()))
              .toArray();
      double[] scores = Arrays.stream(index).map(i -> sign * i).toArray();
      Order order = sign > 0 ? Order.byIndex() : Order.byIndex().reversed();
      check(
          Sample.of(risks),
          order,
          sortAndPool(scores, risks, Arrays.stream(index).map(i -> 1).toArray()));
      check(Sample.of(risks, masses), order, sortAndPool(scores, risks, masses));
      for (Solver solver : Engines.all()) {
        Projection fit = solver.project(Sample.of(risks), order);
        double[] values = fit.values();
        assertThat(Arrays.mismatch(Arrays.stream(index).map(fit::predict).toArray(), values))
            .isEqualTo(-1);
        assertThat(
                Arrays.mismatch(
                    Arrays.stream(values).distinct().sorted().toArray(), fit.levels().risks()))
            .isEqualTo(-1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 1e9, -0x1p52})
  void anOffsetChangesNoLevel(double offset) {
    SplittableRandom random = new SplittableRandom(5);
    double[] scores = DoubleStream.generate(random::nextGaussian).limit(SIZE).toArray();
    double[] risks = Arrays.stream(scores).map(z -> risk(0, z, random)).toArray();
    double[] expected = sortAndPool(scores, risks, Arrays.stream(scores).map(v -> 1).toArray());
    for (Solver solver : Engines.all()) {
      UncertaintySet set = UncertaintySet.kl(0.5);
      assertThat(
              solver
                  .worstCase(
                      Sample.of(Arrays.stream(risks).map(r -> r + offset).toArray()),
                      Order.byScore(scores),
                      set)
                  .excessRisk())
          .isCloseTo(
              solver.worstCase(Sample.of(expected), Order.none(), set).excessRisk(), within(1e-11));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -1e15 / 3, Double.MAX_VALUE, 3 * Double.MIN_VALUE})
  void equalRisksAreOneExactLevelInEveryOrder(double risk) {
    SplittableRandom random = new SplittableRandom(7);
    double[] risks = DoubleStream.generate(() -> risk).limit(SIZE).toArray();
    double[] scores = random.doubles(SIZE).toArray();
    double[][] rows = new double[SIZE][];
    Arrays.setAll(rows, i -> random.ints(2, 0, 2).asDoubleStream().toArray());
    double[] masses = Arrays.stream(scores).map(s -> s < 0.1 ? 0 : s).toArray();
    for (Solver solver : Engines.all()) {
      for (Sample sample : List.of(Sample.of(risks), Sample.of(risks, masses))) {
        for (Order order :
            List.of(
                Order.none(),
                Order.byIndex(),
                Order.byIndex().reversed(),
                Order.byScore(scores),
                Order.componentwise(rows))) {
          Projection fit = solver.project(sample, order);
          assertThat(Arrays.stream(fit.values()).distinct()).containsExactly(risk);
          assertThat(fit.levels().size()).isEqualTo(1);
          WorstCase worst = solver.worstCase(fit, UncertaintySet.kl(0.5));
          assertThat(worst.risk()).isEqualTo(risk);
          assertThat(worst.excessRisk()).isZero();
          assertThat(Arrays.stream(worst.weights()).distinct()).containsExactly(1.0);
        }
      }
    }
  }

  @Test
  void anOutputTooLargeForTheCacheIsFilledExactly() {
    // In step k the risks fall by 1 a point, around k million.
    int step = 100_003;
    double[] risks = new double[42 * step];
    Arrays.setAll(risks, i -> 1e6 * Math.floorDiv(i, step) + (50_001 - i % step));
    for (Solver solver : Engines.all()) {
      double[] values = solver.project(Sample.of(risks), Order.byIndex()).values();
      assertThat(
              IntStream.range(0, risks.length)
                  .filter(i -> values[i] != 1e6 * Math.floorDiv(i, step)))
          .isEmpty();
    }
  }

  @Test
  void noisyRisksLeaveFewBuckets() {
    SplittableRandom random = new SplittableRandom(6);
    BucketTable table = new BucketTable().clear(SIZE / 16);
    for (int i = 0; i < SIZE; i++) {
      table.add(i / 16, 1, risk(0, 4.0 * i / SIZE - 2, random));
    }
    HullFilter filter = new HullFilter(JavaKernels.INSTANCE);
    filter.filter(table, 0, 1);
    assertThat(filter.count()).isBetween(2, table.buckets() / 3);
  }

  private static void check(Sample sample, Order order, double[] expected) {
    for (Solver solver : Engines.all()) {
      for (Projection projection :
          List.of(solver.project(sample, order), solver.prepare(order).project(sample))) {
        double[] values = projection.values();
        assertThat(
                IntStream.range(0, values.length)
                    .mapToDouble(i -> Math.abs(values[i] - expected[i]))
                    .max()
                    .orElseThrow())
            .as(solver.description())
            .isLessThan(1e-10);
      }
    }
  }
}
