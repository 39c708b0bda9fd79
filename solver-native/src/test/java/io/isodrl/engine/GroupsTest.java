package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.Workspace;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
  private final Solver solver = Solvers.fastest();

  /** The groups differ in size, offset and scale of mass. Few values make most rows repeats. */
  @ParameterizedTest
  @CsvSource({
    "1, 3, 1000000",
    "1, 900, 1000000",
    "1, 5, 4",
    "2, 40, 1000000",
    "2, 7, 6",
    "3, 3, 1000000",
    "5, 300, 1000000",
    "4, 4, 3"
  })
  void eachGroupIsFittedAsIfItWereAlone(int columns, int groupCount, int distinct) {
    int n = 20_000;
    SplittableRandom random = new SplittableRandom(columns + groupCount);
    int[] groups = random.doubles(n).mapToInt(x -> (int) (x * x * groupCount)).toArray();
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> random.ints(columns, 0, distinct).asDoubleStream().toArray());
    double[] risks = new double[n];
    Arrays.setAll(
        risks, i -> 1000 * (groups[i] % 2) + random.nextGaussian() - rows[i][0] / distinct);
    double[] masses = new double[n];
    Arrays.setAll(masses, i -> random.nextInt(1, 4) * (groups[i] % 3 == 1 ? 1e-150 : 1));
    boolean[] descending = new boolean[columns];
    descending[0] = true;
    Order order = Order.componentwise(rows, descending).within(groups);
    double[] values = solver.project(Sample.of(risks, masses), order).values();
    for (int group : Arrays.stream(groups).distinct().toArray()) {
      int[] own = IntStream.range(0, n).filter(i -> groups[i] == group).toArray();
      double[] alone =
          solver
              .project(
                  Sample.of(pick(risks, own), pick(masses, own)),
                  Order.componentwise(
                      Arrays.stream(own).mapToObj(i -> rows[i]).toArray(double[][]::new),
                      descending))
              .values();
      assertThat(
              IntStream.range(0, own.length)
                  .filter(k -> Math.abs(values[own[k]] - alone[k]) > 1e-7))
          .isEmpty();
    }
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 60000, 20", "1, 60000, 20000", "2, 6000, 30", "3, 6000, 30"})
  void rowsAndWholeGroupsOfNoMassMeetTheOptimalityConditions(int columns, int n, int groupCount) {
    SplittableRandom random = new SplittableRandom(n);
    int[] groups = random.ints(n, 0, groupCount).toArray();
    double[][] rows = new double[n][];
    Arrays.setAll(
        rows, i -> random.ints(columns, 0, columns == 1 ? 999 : 3).asDoubleStream().toArray());
    double[] masses = new double[n];
    Arrays.setAll(
        masses, i -> groups[i] == 3 || rows[i][0] < groups[i] % 2 ? 0 : random.nextInt(3));
    Sample sample = Sample.of(random.doubles(n).toArray(), masses);
    assertThat(
            Verifier.check(solver.project(sample, Order.componentwise(rows).within(groups)), 1e-10))
        .isEmpty();
  }

  @Test
  void aWorkspaceDoesNotWriteOverTheScores() {
    double[] scores = {1, 2};
    Workspace workspace =
        solver
            .newWorkspace()
            .load(new double[] {1, 0})
            .project(Order.byScore(scores).within(new int[2]));
    assertThatIllegalArgumentException().isThrownBy(() -> workspace.values(scores));
  }
}
