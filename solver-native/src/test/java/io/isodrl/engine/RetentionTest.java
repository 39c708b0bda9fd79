package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a result refers to, counted in array elements beyond its input. */
class RetentionTest {
  private static final int SIZE = 200_000;

  private final Solver solver = Solvers.fastest();
  private final double[] noise = new SplittableRandom(1).doubles(SIZE).toArray();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private long elements(Object value) throws IllegalAccessException {
    if (value == null || !seen.add(value)) {
      return 0;
    }
    long count = value.getClass().isArray() ? Array.getLength(value) : 0;
    for (Field field :
        value.getClass().getName().startsWith("io.isodrl")
            ? value.getClass().getDeclaredFields()
            : new Field[0]) {
      field.setAccessible(true);
      count +=
          Modifier.isStatic(field.getModifiers()) || field.getType().isPrimitive()
              ? 0
              : elements(field.get(value));
    }
    return count;
  }

  @Test
  void aWorstCaseAddsNoArrayToItsProjection() throws IllegalAccessException {
    Projection fit = solver.project(Sample.of(noise), Order.none());
    assertThat(elements(fit)).isGreaterThanOrEqualTo(SIZE);
    for (UncertaintySet set :
        List.of(
            UncertaintySet.gamma(2),
            UncertaintySet.kl(0.5).cappedAt(9),
            UncertaintySet.ball(Divergence.totalVariation(), 0.1))) {
      assertThat(elements(solver.worstCase(fit, set))).as(set.toString()).isZero();
    }
  }

  @Test
  void aProjectionKeepsNoRoomThatItsLevelsOnceNeeded() throws IllegalAccessException {
    double[] rampAndDrop =
        IntStream.range(0, SIZE).mapToDouble(i -> i < SIZE - 1 ? noise[i] + i : -1e12).toArray();
    double[] scores = IntStream.range(0, SIZE).asDoubleStream().toArray();
    seen.addAll(List.of(rampAndDrop, scores));
    for (Order order : List.of(Order.byIndex(), Order.byScore(scores))) {
      assertThat(elements(solver.project(Sample.of(rampAndDrop), order))).isLessThan(SIZE / 4);
    }
  }
}
