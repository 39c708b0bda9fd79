package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartialOrderTest {
  /** One order, in the form that each kind of split takes. */
  private static final List<Order> TWO_UNDER_ONE =
      List.of(
          Order.componentwise(new double[][] {{0, 1}, {1, 0}, {2, 2}}),
          Order.componentwise(new double[][] {{0, 1, 0}, {1, 0, 0}, {2, 2, 2}}),
          Order.ofEdges(3, new int[] {0, 1}, new int[] {2, 2}));

  private final Solver solver = Solvers.fastest();

  /** From a cold start, the flow on these takes more than quadratic time. */
  @Test
  void risksThatRunAgainstALongOrderPoolIntoOneLevel() {
    int side = 400;
    int size = side * side;
    Sample falling = Sample.of(IntStream.range(0, size).mapToDouble(i -> -i).toArray());
    Order chain =
        Order.componentwise(
            IntStream.range(0, size)
                .mapToObj(i -> new double[] {i, i, i})
                .toArray(double[][]::new));
    int[] from =
        IntStream.concat(
                IntStream.range(0, size - side),
                IntStream.range(0, size).filter(i -> i % side < side - 1))
            .toArray();
    int[] to =
        IntStream.range(0, from.length).map(e -> from[e] + (e < size - side ? side : 1)).toArray();
    for (Order order : List.of(chain, Order.ofEdges(size, from, to))) {
      assertThat(Solvers.fastest().project(falling, order).levels().risks())
          .containsExactly((1.0 - size) / 2);
    }
  }

  /** The risks follow the order, and the light one lies just under a heavy one beside it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 60, -64, 1000})
  void anOffsetHidesNoLightPoint(double offset) {
    double[] risks = {offset, offset + 2e-9, offset + 1};
    for (Order order : TWO_UNDER_ONE) {
      for (double light = 1; light > 1e-8; light /= 2) {
        assertThat(solver.project(Sample.of(risks, new double[] {light, 1, 1}), order).values())
            .containsExactly(risks, within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1e-20, 1e-20, 1e-20",
    "1e-30, 1e-20, 1e-20",
    "1e-300, 1e-290, 1",
    "1e-300, 1e-290, 1e300"
  })
  void productsOfSmallMassesAndRisksDoNotUnderflow(double first, double second, double third) {
    for (double[] risks : new double[][] {{0, 0, 1}, {0, 1e-300, 1}, {0, 1e-60, 2e-60}}) {
      Sample sample = Sample.of(risks, new double[] {first, second, third});
      for (Order order : TWO_UNDER_ONE) {
        assertThat(solver.project(sample, order).values())
            .containsExactly(risks, within(1e-10 * risks[2]));
      }
    }
  }

  private static double[][] rows(int n, int columns, int distinct, SplittableRandom random) {
    return Stream.generate(
            () ->
                random.ints(columns, 0, distinct).mapToDouble(v -> (double) v / distinct).toArray())
        .limit(n)
        .toArray(double[][]::new);
  }

  private static Sample noisy(double[][] rows, double spread, SplittableRandom random) {
    double[] risks =
        Arrays.stream(rows)
            .mapToDouble(row -> Arrays.stream(row).sum() + random.nextGaussian())
            .toArray();
    return Sample.of(
        risks,
        random
            .doubles(rows.length, -spread, spread)
            .map(e -> e < -0.9 * spread ? 0 : Math.pow(10, e))
            .toArray());
  }

  private static double[] negated(double[] row) {
    return Arrays.stream(row).map(x -> -x).toArray();
  }

  private static Order everyPair(double[][] rows) {
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        if (rows[i][0] <= rows[j][0] && rows[i][1] <= rows[j][1]) {
          from.add(i);
          to.add(j);
        }
      }
    }
    return Order.ofEdges(rows.length, from.build().toArray(), to.build().toArray());
  }

  private void assertFits(Sample sample, Order order, double[] expected) {
    double[] values = solver.project(sample, order).values();
    assertThat(
            IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - expected[i]) / (1 + Math.abs(expected[i])))
                .max()
                .orElseThrow())
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({"70, 5, 1", "700, 30, 12", "2000, 100000, 12", "5000, 100000, 1"})
  void theSweepTheImplicitFlowAndTheGraphAgree(int n, int distinct, double spread) {
    SplittableRandom random = new SplittableRandom(n);
    double[][] rows = rows(n, 2, distinct, random);
    Sample sample = noisy(rows, spread, random);
    double[] swept = solver.project(sample, Order.componentwise(rows)).values();
    double[][] padded =
        Arrays.stream(rows)
            .map(row -> new double[] {row[0], row[0] + row[1], row[1]})
            .toArray(double[][]::new);
    assertFits(sample, Order.componentwise(padded), swept);
    assertFits(sample, everyPair(rows), swept);
  }

  /** The first parts are too dense for lists, and the band has few arcs from the start. */
  @ParameterizedTest
  @CsvSource({"150000, 1", "30000, 0.001"})
  void largeAndCrowdedPartsAgreeWithTheSweep(int n, double width) {
    SplittableRandom random = new SplittableRandom(n);
    double[][] rows = rows(n, 2, 1_000_000, random);
    for (double[] row : rows) {
      row[1] = width * row[1] - (1 - width) * row[0];
    }
    Sample sample = noisy(rows, 1, random);
    double[][] padded =
        Arrays.stream(rows)
            .map(row -> new double[] {row[0], row[1], row[1]})
            .toArray(double[][]::new);
    assertFits(
        sample,
        Order.componentwise(padded),
        solver.project(sample, Order.componentwise(rows)).values());
  }

  @ParameterizedTest
  @CsvSource({"2, 1000", "3, 10000", "5, 4", "5, 10000", "14, 2", "70, 2"})
  void manyColumnsMeetTheOptimalityConditions(int columns, int distinct) {
    SplittableRandom random = new SplittableRandom(columns);
    double[][] rows = rows(1200, columns, distinct, random);
    for (double[] row : rows) {
      Arrays.fill(row, Math.min(columns, 6), Math.max(Math.min(columns, 6), columns - 1), row[0]);
    }
    assertThat(
            Verifier.check(
                solver.project(noisy(rows, 2, random), Order.componentwise(rows)), 1e-10))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 5})
  void threadsGiveTheSameBits(int columns) {
    SplittableRandom random = new SplittableRandom(columns);
    int n = 60_000;
    double[][] rows = rows(n, Math.max(1, columns), 1_000_000, random);
    Arrays.sort(rows, Arrays::compare);
    int[] from = random.ints(3L * n, 0, n - 500).toArray();
    Order order =
        columns > 0
            ? Order.componentwise(rows)
            : Order.ofEdges(
                n, from, Arrays.stream(from).map(i -> i + random.nextInt(500)).toArray());
    Sample sample = noisy(rows, 1, random);
    AtomicInteger helpers = new AtomicInteger();
    Solver shared =
        solver.withExecutor(
            task -> {
              helpers.incrementAndGet();
              ForkJoinPool.commonPool().execute(task);
            });
    assertThat(
            Arrays.mismatch(
                shared.project(sample, order).values(), solver.project(sample, order).values()))
        .isEqualTo(-1);
    assertThat(helpers.get() > 0).isEqualTo(Runtime.getRuntime().availableProcessors() > 1);
  }

  @ParameterizedTest
  @CsvSource({"2, 100000", "3, 7", "3, 100000", "5, 100000", "12, 3", "40, 2", "70, 2"})
  void aNewRowGetsTheHighestValueBelowIt(int columns, int distinct) {
    SplittableRandom random = new SplittableRandom(columns);
    double[][] rows = rows(6000, columns, distinct, random);
    Sample sample =
        Sample.of(Arrays.stream(rows).mapToDouble(row -> row[0] + random.nextDouble()).toArray());
    Projection fit = solver.project(sample, Order.componentwise(rows));
    double[] values = fit.values();
    double[][] negated =
        Arrays.stream(rows).map(PartialOrderTest::negated).toArray(double[][]::new);
    Projection mirrored = solver.project(sample, Order.componentwise(negated).reversed());
    Projection twin = Solvers.named("java").project(sample, Order.componentwise(rows));
    for (double[] point : rows(500, columns, distinct, random)) {
      for (int c = 4; c < columns; c++) {
        point[c] += random.nextInt(8) > 0 ? 1 : 0;
      }
      assertThat(fit.predict(point))
          .isEqualTo(mirrored.predict(negated(point)))
          .isEqualTo(twin.predict(point))
          .isEqualTo(
              IntStream.range(0, rows.length)
                  .filter(i -> IntStream.range(0, columns).allMatch(c -> rows[i][c] <= point[c]))
                  .mapToDouble(i -> values[i])
                  .max()
                  .orElse(fit.levels().risks()[0]));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void chainsAntichainsAndEqualRowsReduceToSimplerOrders(int columns) {
    int n = 20_000;
    Sample sample =
        noisy(
            IntStream.range(0, n)
                .mapToObj(i -> new double[] {(double) i / n})
                .toArray(double[][]::new),
            1,
            new SplittableRandom(3));
    double[][] rows = new double[n][columns];
    assertFits(
        sample,
        Order.componentwise(rows),
        solver.project(sample, Order.byScore(new double[n])).values());
    IntStream.range(0, n).forEach(i -> Arrays.fill(rows[i], i));
    assertFits(sample, Order.componentwise(rows), solver.project(sample, Order.byIndex()).values());
    double[] steep = IntStream.range(0, n).mapToDouble(i -> Math.exp(i * 0.006)).toArray();
    assertFits(Sample.of(steep), Order.componentwise(rows), steep);
    IntStream.range(0, n).forEach(i -> rows[i][0] = -i);
    assertFits(sample, Order.componentwise(rows), solver.project(sample, Order.none()).values());
  }

  @Test
  void aLongPathAndALongCycleNeedNoStack() {
    int n = 300_000;
    SplittableRandom random = new SplittableRandom(4);
    Sample sample =
        Sample.of(
            IntStream.range(0, n)
                .mapToDouble(i -> (double) i / n + random.nextGaussian())
                .toArray());
    assertFits(
        sample,
        Order.ofEdges(n, IntStream.range(0, n - 1).toArray(), IntStream.range(1, n).toArray()),
        solver.project(sample, Order.byIndex()).values());
    Order cycle =
        Order.ofEdges(
            n,
            IntStream.range(0, n).toArray(),
            IntStream.range(0, n).map(i -> (i + 1) % n).toArray());
    assertThat(solver.project(sample, cycle).levels().risks())
        .containsExactly(new double[] {sample.meanRisk()}, within(1e-12));
  }
}
