package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Verification;
import io.isodrl.solver.Verifier;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The verifier's route for large orders by columns, against its route over all pairs. */
class ExaminingTest {
  private static final Solver SOLVER = Solvers.fastest();
  private static final double TOLERANCE = 1e-9;

  @Property(seed = "1", tries = 1500)
  void bothRoutesGiveOneVerdict(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, 40);
    int columns = random.nextInt(2, 5);
    int distinct = random.nextBoolean() ? 3 : 100;
    double[][] rows =
        Stream.generate(() -> random.ints(columns, 0, distinct).asDoubleStream().toArray())
            .limit(size)
            .toArray(double[][]::new);
    boolean[] descending = new boolean[columns];
    descending[0] = random.nextBoolean();
    Order plain = Order.componentwise(rows, descending);
    Order order = random.nextBoolean() ? plain : plain.within(random.ints(size, 0, 3).toArray());
    double[] masses = random.ints(size, 0, 4).asDoubleStream().toArray();
    masses[0] = 1;
    Sample sample = Sample.of(random.doubles(size).toArray(), masses);
    double[] right = SOLVER.project(sample, order).values();
    assertThat(examine(sample, order, right)).hasToString("passed in full");
    double[] noisy = Arrays.stream(right).map(v -> v + 1e-13 * random.nextDouble()).toArray();
    assertThat(examine(sample, order, noisy)).hasToString("passed in full");

    double[] swapped = right.clone();
    swapped[random.nextInt(size)] = right[random.nextInt(size)];
    double[][] tighter =
        Arrays.stream(rows).map(row -> Arrays.copyOf(row, columns - 1)).toArray(double[][]::new);
    double[] overPooled =
        SOLVER
            .project(sample, Order.componentwise(tighter, Arrays.copyOf(descending, columns - 1)))
            .values();
    for (double[] values : new double[][] {swapped, overPooled, sample.risks()}) {
      assertThat(examine(sample, order, values).faults().isEmpty())
          .as(Arrays.toString(values))
          .isEqualTo(Verifier.check(Projection.of(sample, order, values), TOLERANCE).isEmpty());
    }
  }

  private static Verification examine(Sample sample, Order order, double[] values) {
    return Verifier.examine(Projection.of(sample, order, values), TOLERANCE);
  }

  @Test
  void aLevelThatIsTooLargeForAFlowIsSampledAndSaysSo() {
    int size = 20_000;
    SplittableRandom random = new SplittableRandom(2);
    double[][] rows =
        Stream.generate(() -> random.doubles(2).toArray()).limit(size).toArray(double[][]::new);
    Order order = Order.componentwise(rows);
    Sample falling = Sample.of(Arrays.stream(rows).mapToDouble(row -> -row[0] - row[1]).toArray());
    Verification right = Verifier.examine(SOLVER.project(falling, order), TOLERANCE);
    assertThat(right.faults()).isEmpty();
    assertThat(right.sampledRows()).isBetween(size * 9 / 10, size);
    assertThat(right.toString()).contains("rows sampled");

    // One level is wrong where a corner of a hundredth of the rows is a little above the mean.
    Sample cornered =
        Sample.of(
            Arrays.stream(rows)
                .mapToDouble(row -> row[0] > 0.9 && row[1] > 0.9 ? -0.95 : -row[0] - row[1])
                .toArray());
    double[] flat = new double[size];
    Arrays.fill(flat, cornered.meanRisk());
    assertThat(examine(cornered, order, flat).faults())
        .anyMatch(fault -> fault.endsWith("too low"));

    // A single pair against the order is found among two hundred million.
    double[] rising = Arrays.stream(rows).mapToDouble(row -> row[0] + row[1]).toArray();
    rows[1] = rows[0];
    rising[1] = rising[0] + 1e-7;
    assertThat(examine(Sample.of(rising), Order.componentwise(rows), rising).faults())
        .contains("values[1] is above values[0], against the order");
  }

  @Test
  void repeatedRowsAreCheckedInFullHoweverMany() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] rows =
        IntStream.range(0, 30_000)
            .mapToObj(i -> random.doubles(2).toArray())
            .toArray(double[][]::new);
    Sample sample = Sample.of(random.doubles(rows.length).toArray());
    assertThat(
            Verifier.examine(
                SOLVER.project(sample, Order.componentwise(rows).coarsened(4)), TOLERANCE))
        .hasToString("passed in full");
  }
}
