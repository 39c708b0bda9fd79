package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Ranges, at sizes and in shapes that reach every route of the engine. */
class WorkspaceRangeTest {
  private static final UncertaintySet SET = UncertaintySet.kl(0.5).cappedAt(100);

  /** Returns the values from an offset on, between NaNs, which no route may read or overwrite. */
  private static double[] padded(double[] values, int offset, int after) {
    double[] buffer = new double[offset + values.length + after];
    Arrays.fill(buffer, Double.NaN);
    System.arraycopy(values, 0, buffer, offset, values.length);
    return buffer;
  }

  @Property(tries = 60, seed = "1")
  void aRangeGivesTheBitsOfAnArrayOfItsOwn(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Solver solver = random.nextBoolean() ? Solvers.fastest() : Solvers.named("java");
    Workspace workspace = solver.newWorkspace();
    for (int problem = 0; problem < 6; problem++) {
      check(solver, workspace, random);
    }
  }

  private static void check(Solver solver, Workspace workspace, SplittableRandom random) {
    int size = (int) Math.pow(40_000, Math.sqrt(random.nextDouble()));
    int distinct = random.nextBoolean() ? Integer.MAX_VALUE : 1 << random.nextInt(1, 16);
    double[] scores = random.ints(size, 0, distinct).asDoubleStream().toArray();
    if (random.nextInt(3) == 0) {
      int sign = random.nextBoolean() ? 1 : -1;
      Arrays.setAll(scores, i -> sign * i);
    }
    double noise = random.nextInt(3) * random.nextInt(3) * Math.pow(10, random.nextInt(10));
    double[] risks = Arrays.stream(scores).map(s -> s + noise * random.nextDouble()).toArray();
    double[] masses = random.ints(size, random.nextInt(2), 4).asDoubleStream().toArray();
    masses[0] = 1;
    boolean weighted = random.nextBoolean();
    int at = random.nextInt(2) * 5;
    int after = random.nextInt(2) * 3000;
    if (weighted) {
      workspace.load(padded(risks, at, after), padded(masses, at, 1), at, at + size);
    } else {
      workspace.load(padded(risks, at, after), at, at + size);
    }
    Order order =
        switch (random.nextInt(9)) {
          case 0 -> Order.none();
          case 1 -> Order.byIndex().reversed();
          case 2 -> Order.byScore(scores).reversed();
          case 3 ->
              Order.componentwise(
                  Arrays.stream(scores)
                      .mapToObj(s -> new double[] {s, s % 7})
                      .toArray(double[][]::new));
          default -> Order.byScore(scores);
        };
    if (order instanceof Order.ByScore score && !score.isDescending()) {
      at = random.nextInt(2) * 3;
      workspace.projectByScore(padded(scores, at, after), at, at + size);
    } else {
      workspace.project(order);
    }
    Projection fit = solver.project(weighted ? Sample.of(risks, masses) : Sample.of(risks), order);
    WorstCase worst = solver.worstCase(fit, SET);
    double[] out = padded(new double[size], at, after);
    workspace.values(out, at, at + size);
    assertThat(out).isEqualTo(padded(fit.values(), at, after));
    assertThat(workspace.worstCaseRisk(SET)).isEqualTo(worst.risk());
    workspace.weights(out, at, at + size);
    assertThat(out).isEqualTo(padded(worst.weights(), at, after));
  }

  @Test
  void borrowedInputIsNotOverwritten() {
    double[] risks = {1, 2, 3, 4};
    double[] scores = {4, 3, 2, 1};
    Workspace workspace = Solvers.fastest().newWorkspace();
    workspace.load(risks, 0, 2).projectByScore(scores, 0, 2);
    for (double[] input : new double[][] {risks, scores}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> workspace.values(input, 1, 3))
          .withMessageContaining("input array");
    }
  }
}
