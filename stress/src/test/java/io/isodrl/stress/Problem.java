package io.isodrl.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A stress test on arrays, with plain ways to check a shift that share no code with the search. */
final class Problem {
  static final class Known {
    final double[] values;
    final double from;
    final double to;

    Known(double[] values, double from, double to) {
      this.values = values;
      this.from = from;
      this.to = to;
    }
  }

  double[] risks;
  double[] per;
  double[] masses;

  /** The order's columns for each row, or none. */
  double[][] points;

  int[] groups;
  UncertaintySet set;
  double stray;
  List<Known> facts = new ArrayList<>();

  /** Its facts hold under a shift that is allowed, so it has an answer. */
  static Problem random(long seed, boolean isLinear) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(5, 40);
    int columns = random.nextInt(3);
    double grain = random.nextBoolean() ? 1 : 100;
    Problem problem = new Problem();
    problem.points = columns == 0 ? null : new double[size][columns];
    double[] lean = new double[size];
    for (int i = 0; i < size; i++) {
      for (int c = 0; c < columns; c++) {
        problem.points[i][c] = Math.rint(grain * random.nextGaussian()) / grain;
        lean[i] += problem.points[i][c];
      }
    }
    problem.groups =
        columns > 0 && random.nextInt(3) == 0 ? random.ints(size, 0, 3).toArray() : null;
    problem.risks = each(size, i -> Math.rint(grain * (lean[i] + 2 * random.nextExponential())));
    problem.per = random.doubles(size, 0.5, 3).toArray();
    boolean areEqual = random.nextBoolean();
    problem.masses = each(size, i -> areEqual || i < 2 ? 1 : random.nextInt(5));
    problem.stray = random.nextInt(3) == 0 ? 0.25 : 0;
    problem.set =
        isLinear || random.nextBoolean()
            ? UncertaintySet.bounds(random.nextBoolean() ? 0 : 0.5, random.nextDouble(2, 5))
            : UncertaintySet.kl(random.nextDouble(0.1, 0.6)).cappedAt(random.nextInt(3, 30));
    double[] allowed =
        normalized(each(size, i -> problem.masses[i] * (1 + 0.3 * Math.tanh(lean[i]))));
    for (int count = random.nextInt(5); count > 0; count--) {
      boolean isShare = random.nextBoolean();
      double[] values = each(size, i -> lean[i] + random.nextGaussian());
      Arrays.setAll(values, i -> isShare ? values[i] > 0 ? 1 : 0 : values[i]);
      double mean = mean(values, allowed);
      double width = random.nextBoolean() ? 0 : random.nextDouble(0.1);
      problem.facts.add(new Known(values, mean - width, mean + width / 2));
    }
    return problem;
  }

  static double[] each(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  static double[] normalized(double[] masses) {
    double total = Arrays.stream(masses).sum();
    return Arrays.stream(masses).map(mass -> mass / total).toArray();
  }

  static double mean(double[] values, double[] masses) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] * masses[i]).sum();
  }

  static double range(double[] values) {
    return Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
  }

  Order order() {
    Order order =
        points == null
            ? Order.none()
            : points[0].length == 1
                ? Order.byScore(each(points.length, i -> points[i][0]))
                : Order.componentwise(points);
    return groups == null ? order : order.within(groups);
  }

  StressTest test(Solver solver) {
    StressTest test =
        StressTest.of(solver).withOrder(order()).withMasses(masses).withSet(set).withStray(stray);
    for (int j = 0; j < facts.size(); j++) {
      Known fact = facts.get(j);
      String range = BigDecimal.valueOf(fact.from) + ".." + BigDecimal.valueOf(fact.to);
      test = test.given(Fact.of("mean(g" + j + ") = " + range, fact.values));
    }
    return test;
  }

  /** Returns the mean, the ratio, p80 and es75. */
  Measure[] measures() {
    return new Measure[] {
      Measure.of("mean", risks),
      Measure.ratio(risks, per),
      Measure.of("p80", risks),
      Measure.of("es75", risks)
    };
  }

  /** Returns those four under some masses. */
  double[] figures(double[] shifted) {
    double quantile = Double.NaN;
    double shortfall = 0;
    double below = 0;
    for (int i :
        IntStream.range(0, risks.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> risks[row]))
            .toList()) {
      shortfall += 4 * risks[i] * (Math.max(0.75, below + shifted[i]) - Math.max(0.75, below));
      below += shifted[i];
      quantile = Double.isNaN(quantile) && below >= 0.8 - 1e-9 ? risks[i] : quantile;
    }
    double mean = mean(risks, shifted);
    return new double[] {mean, mean / mean(per, shifted), quantile, shortfall};
  }

  boolean precedes(int i, int j) {
    return points != null
        && (groups == null || groups[i] == groups[j])
        && IntStream.range(0, points[i].length).allMatch(c -> points[i][c] <= points[j][c]);
  }

  void assertMeetsFacts(double[] shifted) {
    assertThat(Arrays.stream(shifted).sum()).isCloseTo(1, within(1e-10));
    for (Known fact : facts) {
      double slack = 1e-8 * range(fact.values) / 2 + 1e-13;
      assertThat(mean(fact.values, shifted)).isBetween(fact.from - slack, fact.to + slack);
    }
  }

  void assertFollowsOrder(double[] shifted) {
    double[] p = normalized(masses);
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j < p.length; j++) {
        if (p[i] > 0 && p[j] > 0 && precedes(i, j)) {
          assertThat(shifted[i] / p[i]).isLessThanOrEqualTo(shifted[j] / p[j] + 1e-9);
        }
      }
    }
  }

  void assertAllowed(double[] shifted) {
    assertMeetsFacts(shifted);
    if (stray == 0) {
      assertFollowsOrder(shifted);
    }
    double[] p = normalized(masses);
    double[] weights = each(p.length, i -> p[i] > 0 ? shifted[i] / p[i] : 1);
    double lower = set instanceof UncertaintySet.Bounds bounds ? bounds.lower() : 0;
    assertThat(Arrays.stream(weights)).allMatch(w -> w >= lower - 1e-9 && w <= set.cap() + 1e-9);
    if (set instanceof UncertaintySet.Ball ball) {
      assertThat(mean(each(p.length, i -> ball.divergence().value(weights[i])), p))
          .isLessThanOrEqualTo(ball.radius() + 1e-9);
    }
  }

  /** Checks that each end's shift is allowed, and attains it. */
  void assertAttained(StressResult result) {
    for (int m = 0; m < result.ranges().size(); m++) {
      Range range = result.ranges().get(m);
      assertThat(range.gap())
          .isLessThanOrEqualTo(
              1e-6 * range(m == 1 ? each(per.length, i -> risks[i] / per[i]) : risks) + 1e-15);
      for (Range.End end : List.of(range.highest(), range.lowest().orElse(range.highest()))) {
        assertAllowed(end.masses());
        assertThat(figures(end.masses())[m])
            .as("%s", range.title())
            .isCloseTo(end.value(), within(1e-9 * (1 + range(risks))));
      }
    }
  }
}
