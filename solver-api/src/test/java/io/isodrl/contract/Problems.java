package io.isodrl.contract;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Random problems and sets. */
public final class Problems {
  /** Jeffreys' divergence, whose derivative has no elementary inverse. */
  public static final Divergence JEFFREYS =
      Divergence.of(
          "jeffreys",
          t -> (t - 1) * Math.log(t),
          t -> Math.log(t) + 1 - 1 / t,
          t -> (t + 1) / (t * t));

  private Problems() {}

  /** Every kind of order, with ties, cycles and zero masses. */
  public static Arbitrary<Problem> upTo(int maxSize) {
    return Combinators.combine(
            Arbitraries.integers().between(1, maxSize),
            Arbitraries.integers().between(0, 8),
            Arbitraries.longs())
        .as((size, kind, seed) -> problem(size, kind, new SplittableRandom(seed)));
  }

  private static Problem problem(int n, int kind, SplittableRandom random) {
    double[] risks =
        random.nextBoolean()
            ? random.doubles(n, -1, 1).toArray()
            : random.ints(n, 0, 2).asDoubleStream().toArray();
    double[] masses =
        switch (random.nextInt(3)) {
          case 0 -> DoubleStream.generate(() -> 1).limit(n).toArray();
          case 1 -> random.ints(n, 0, 4).asDoubleStream().toArray();
          default -> random.doubles(n, 0.1, 3).toArray();
        };
    masses[random.nextInt(n)] = 1;
    int distinct = random.nextBoolean() ? 3 : 1000;
    Order order =
        switch (kind) {
          case 0 -> Order.none();
          case 1 -> Order.byIndex();
          case 2, 3 -> Order.byScore(random.ints(n, -1, distinct).asDoubleStream().toArray());
          case 4, 5, 6 -> rows(n, kind == 4 ? 2 : random.nextInt(1, 6), distinct, random);
          default -> {
            int edges = random.nextInt(2 * n);
            yield Order.ofEdges(
                n, random.ints(edges, 0, n).toArray(), random.ints(edges, 0, n).toArray());
          }
        };
    return new Problem(risks, masses, random.nextBoolean() ? order : order.reversed());
  }

  private static Order rows(int n, int columns, int distinct, SplittableRandom random) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> random.ints(columns, 0, distinct).asDoubleStream().toArray());
    boolean[] descending = new boolean[columns];
    descending[random.nextInt(columns)] = random.nextBoolean();
    return Order.componentwise(rows, descending);
  }

  public static List<Divergence> divergences() {
    return List.of(
        Divergence.kl(),
        Divergence.chiSquared(),
        Divergence.reverseKl(),
        Divergence.hellinger(),
        Divergence.totalVariation(),
        Divergence.cressieRead(3),
        Divergence.cressieRead(1.3),
        Divergence.cressieRead(0.2),
        Divergence.cressieRead(-1),
        JEFFREYS);
  }

  public static Arbitrary<UncertaintySet> sets() {
    Arbitrary<UncertaintySet> balls =
        Combinators.combine(
                Arbitraries.of(divergences()),
                Arbitraries.doubles().between(0, 2),
                Arbitraries.of(1.2, 2.0, 5.0, Double.POSITIVE_INFINITY))
            .as((divergence, radius, cap) -> UncertaintySet.ball(divergence, radius).cappedAt(cap));
    Arbitrary<UncertaintySet> bounds =
        Combinators.combine(
                Arbitraries.doubles().between(0, 1), Arbitraries.doubles().between(1, 8))
            .as(UncertaintySet::bounds);
    return Arbitraries.oneOf(balls, balls, balls, bounds);
  }
}
