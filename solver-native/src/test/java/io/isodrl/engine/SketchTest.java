package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SketchTest {
  private static final Solver SOLVER = Solvers.fastest();
  private static final List<UncertaintySet> SETS =
      List.of(
          UncertaintySet.kl(0.5),
          UncertaintySet.kl(30),
          UncertaintySet.kl(0.01).cappedAt(2),
          UncertaintySet.ball(Divergence.chiSquared(), 2),
          UncertaintySet.ball(Divergence.totalVariation(), 0.2),
          UncertaintySet.bounds(0.5, 20));

  private static final class Rows {
    final double[] risks;
    final double[] scores;
    final double[] masses;
    final int bins;
    final boolean descending;

    Rows(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] z = random.doubles(random.nextInt(3, 1500), -3, 3).toArray();
      List<DoubleUnaryOperator> scoreKinds =
          List.of(
              x -> x,
              Math::rint,
              x -> 1 / (1 + Math.exp(-12 * x)),
              x -> 1.7e9 + x,
              x -> Math.sinh(400 * x),
              x -> 1 + x * 1e-15);
      List<DoubleUnaryOperator> riskKinds =
          List.of(
              x -> random.nextDouble(-3, 3) < x ? 1 : 0,
              x -> x,
              x -> 1e9 - x,
              x -> Math.exp(x + 3 * random.nextGaussian()),
              x -> 1e-80 * Math.sin(5 * x));
      scores = Arrays.stream(z).map(scoreKinds.get(random.nextInt(scoreKinds.size()))).toArray();
      risks = Arrays.stream(z).map(riskKinds.get(random.nextInt(riskKinds.size()))).toArray();
      double spread = random.nextInt(3) * 4;
      masses =
          Arrays.stream(z)
              .map(x -> random.nextInt(9) == 0 ? 0 : Math.exp(spread * random.nextDouble()))
              .toArray();
      masses[0] = 1;
      bins = 16 << random.nextInt(8);
      descending = random.nextBoolean();
    }

    /**
     * Most rows share a risk, scattered scores force them into few bins, and some rows differ by up
     * to 100 orders in risk or mass. The last is at the top of the order, where it counts most.
     */
    Rows madeWild(long seed) {
      SplittableRandom random = new SplittableRandom(seed).split();
      double sign = descending ? -1 : 1;
      int orders = random.nextBoolean() ? 14 : 99;
      double usual = random.nextBoolean() ? random.nextDouble() : wild(random, 98);
      int last = risks.length - 1;
      int odd = random.nextInt(3) * random.nextInt(5);
      for (int i = 0; i <= last; i++) {
        boolean isOdd = i == last || random.nextInt(risks.length) < odd;
        risks[i] = isOdd ? otherThan(usual, random) : usual;
        masses[i] = isOdd ? Math.abs(wild(random, orders)) : masses[i];
        scores[i] = sign * (i < 2 * bins ? -Math.abs(wild(random, 308)) : 1.7e9 + i);
      }
      return this;
    }

    private static double otherThan(double risk, SplittableRandom random) {
      return switch (random.nextInt(4)) {
        case 0 -> wild(random, 99);
        case 1 -> risk + risk * wild(random, 16) * 1e-16;
        default -> risk * random.nextDouble(-9, 9);
      };
    }

    private static double wild(SplittableRandom random, int orders) {
      return (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-orders, orders));
    }

    Sketch sketch(int from, int to) {
      return sketch(from, to, bins);
    }

    Sketch sketch(int from, int to, int size) {
      Sketch sketch = descending ? Sketch.descending(size) : Sketch.ascending(size);
      sketch.add(risks, scores, masses, from, to);
      return sketch;
    }

    Sample sample() {
      return Sample.of(risks, masses);
    }

    double scale() {
      return Math.max(-sample().minRisk(), sample().maxRisk());
    }
  }

  private static Sketch merged(Sketch first, Sketch second) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    second.write(out);
    first.merge(Sketch.read(new ByteArrayInputStream(out.toByteArray())));
    return first;
  }

  @Property(tries = 300, seed = "1")
  void theBracketHoldsTheExactAnswer(@ForAll long seed) {
    Rows rows = new Rows(seed);
    checkHolds(rows.sketch(0, rows.risks.length), rows);
  }

  @Property(tries = 500, seed = "4")
  void itHoldsForMassesRisksAndScoresOfWildlyDifferentSizes(@ForAll long seed) throws IOException {
    Rows rows = new Rows(seed).madeWild(seed);
    int size = rows.risks.length;
    checkHolds(merged(rows.sketch(size / 9, size), rows.sketch(0, size / 9)), rows);
  }

  private static void checkHolds(Sketch sketch, Rows rows) {
    Order order =
        rows.descending ? Order.byScore(rows.scores).reversed() : Order.byScore(rows.scores);
    Projection exact = SOLVER.project(rows.sample(), order);
    for (UncertaintySet set : SETS) {
      Sketch.Bracket bracket = sketch.worstCase(SOLVER, set);
      // The exact route has its own rounding.
      double margin = 1e-12 * rows.scale();
      assertThat(SOLVER.worstCase(exact, set).risk())
          .isBetween(bracket.atLeast() - margin, bracket.atMost() + margin);
    }
  }

  @Property(tries = 150, seed = "5")
  void itClosesIfTheScoresFitTheBinsAndNoTwoAreNeighbouringDoubles(@ForAll long seed) {
    Rows rows = new Rows(seed);
    SplittableRandom random = new SplittableRandom(seed);
    double[] starts = {-3.3, -0.5, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3.3, 1e300};
    double[] distinct = new double[rows.bins];
    distinct[0] = Math.nextDown(starts[random.nextInt(starts.length)]);
    for (int k = 1; k < distinct.length; k++) {
      distinct[k] = Math.nextUp(Math.nextUp(distinct[k - 1]));
    }
    Arrays.setAll(rows.scores, row -> distinct[random.nextInt(distinct.length)]);
    Sketch.Bracket bracket = rows.sketch(0, rows.risks.length).worstCase(SOLVER, SETS.get(1));
    assertThat(bracket.atLeast()).isCloseTo(bracket.atMost(), within(1e-10 * rows.scale()));
  }

  @Property(tries = 150, seed = "2")
  void partsMergeIntoTheWholeInAnyOrder(@ForAll long seed) throws IOException {
    Rows rows = new Rows(seed);
    int size = rows.risks.length;
    int a = size / 7;
    int b = size / 2;
    Sketch backwards = rows.sketch(0, 0);
    for (int i = size - 1; i >= 0; i--) {
      backwards.add(rows.risks[i], rows.scores[i], rows.masses[i]);
    }
    Sketch.Bracket whole = rows.sketch(0, size).worstCase(SOLVER, SETS.get(0));
    for (Sketch other :
        List.of(
            backwards,
            merged(rows.sketch(0, a), rows.sketch(a, size, 3 * rows.bins)),
            merged(rows.sketch(0, b, 4096), merged(rows.sketch(b, b), rows.sketch(b, size, 3000))),
            merged(merged(rows.sketch(0, a), rows.sketch(a, b)), rows.sketch(b, size)),
            merged(rows.sketch(0, a), merged(rows.sketch(a, b), rows.sketch(b, size))),
            merged(rows.sketch(b, size), merged(rows.sketch(a, b), rows.sketch(0, a))))) {
      Sketch.Bracket found = other.worstCase(SOLVER, SETS.get(0));
      assertThat(new double[] {found.atLeast(), found.atMost()})
          .containsExactly(
              new double[] {whole.atLeast(), whole.atMost()}, within(1e-10 * rows.scale()));
      assertThat(other.rows()).isEqualTo(size);
      assertThat(other.bins()).isEqualTo(rows.bins);
    }
  }

  @Test
  void aLightRowOfHighRiskIsNotLostInTheRoundingOfItsBin() {
    int heavy = 1_100_000;
    Sketch sketch = Sketch.ascending(16);
    for (int row = 0; row < heavy; row++) {
      sketch.add(0.3, 1.7e9 + (row < 64 ? -1e6 * row : row * 1e-6));
    }
    sketch.add(1, 1.7e9 + 2, 1e-6);
    // The worst case gives the light row the share at which two points are 0.5 apart in KL.
    double p = 1e-6 / (heavy + 1e-6);
    double q = p;
    for (double step = 0.5; step > 1e-15; step /= 2) {
      double next = q + step;
      q = next * Math.log(next / p) + (1 - next) * Math.log((1 - next) / (1 - p)) <= 0.5 ? next : q;
    }
    assertThat(0.3 + 0.7 * q).isCloseTo(0.31528, within(1e-5));
    assertThat(sketch.worstCase(SOLVER, UncertaintySet.kl(0.5)).atMost())
        .isBetween(0.3 + 0.7 * q, 0.33);
  }

  @Test
  void probabilitiesNearOneGetANarrowBracket() {
    SplittableRandom random = new SplittableRandom(3);
    double[] z = random.doubles(400_000, -4, 4).toArray();
    double[] scores = Arrays.stream(z).map(x -> 1 / (1 + Math.exp(-5 * x))).toArray();
    double[] risks = Arrays.stream(z).map(x -> random.nextDouble(-4, 12) < x ? 1 : 0).toArray();
    Sketch sketch = Sketch.ascending(Sketch.DEFAULT_BINS);
    sketch.add(risks, scores);
    Sketch.Bracket bracket = sketch.worstCase(SOLVER, UncertaintySet.kl(0.5).cappedAt(100));
    assertThat(bracket.atMost() - bracket.atLeast()).isBetween(0.0, 2e-3);
  }

  @Test
  void aCopyGoesItsOwnWayAndAClearedSketchIsAsFineAsANewOne() {
    UncertaintySet set = UncertaintySet.bounds(0, 2);
    Sketch sketch = Sketch.descending(16);
    sketch.label("risk", "miss");
    IntStream.range(0, 99).forEach(row -> sketch.add(0.25, Math.pow(10, row)));
    Sketch copy = sketch.copy();
    sketch.clear();
    assertThat(sketch.rows()).isZero();
    sketch.add(new double[] {9, 1, 0, 1, 0, 9}, new double[] {0, 1, 2, 3, 4, 5}, 1, 5);
    copy.label("day", "monday");
    assertThat(sketch.worstCase(SOLVER, set).atLeast()).isCloseTo(0.75, within(1e-12));
    assertThat(sketch.worstCase(SOLVER, set).atMost()).isCloseTo(0.75, within(1e-12));
    assertThat(sketch.labels()).isEqualTo(Map.of("risk", "miss"));
    assertThat(copy.worstCase(SOLVER, set).atMost()).isEqualTo(0.25);
    assertThat(copy.labels()).containsOnlyKeys("risk", "day");
    assertThat(copy.isDescending()).isTrue();
    copy.merge(copy);
    assertThat(copy).hasToString("descending sketch of 198 rows in up to 16 bins");
  }

  @Test
  void ofTwoThreadsThatMeetOneIsRefusedAndNoOtherRowIsLost() {
    Sketch sketch = Sketch.ascending(16);
    AtomicInteger refusals = new AtomicInteger();
    LongFunction<Long> adding =
        risk -> {
          long added = 0;
          for (long end = System.nanoTime() + 30_000_000_000L;
              refusals.get() < 1000 && System.nanoTime() < end; ) {
            try {
              sketch.add((double) risk, 1);
              added++;
            } catch (ConcurrentModificationException refused) {
              refusals.incrementAndGet();
            }
          }
          return added;
        };
    CompletableFuture<Long> other = CompletableFuture.supplyAsync(() -> adding.apply(0));
    long ones = adding.apply(1);
    long all = ones + other.join();
    assertThat(refusals).hasValueGreaterThanOrEqualTo(1000);
    assertThat(sketch.rows()).isEqualTo(all);
    // Reading alone is no conflict.
    assertThat(
            IntStream.range(0, 500)
                .parallel()
                .mapToDouble(k -> sketch.worstCase(SOLVER, SETS.get(0)).meanRisk())
                .toArray())
        .containsOnly(new double[] {(double) ones / all}, within(1e-15));
  }

  @Test
  void aRefusalSaysWhyAndChangesNothing() {
    Sketch sketch = Sketch.ascending(16);
    sketch.label("risk", "miss");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.add(new double[] {1, 1}, new double[] {1, Double.NaN}))
        .withMessageContaining("scores[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.add(1, 1, -1))
        .withMessageContaining("mass is -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.merge(Sketch.descending(16)))
        .withMessageContaining("descending");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.add(new double[3], new double[] {0, 0, Double.NaN}, 1, 3))
        .withMessageContaining("scores[2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.add(new double[3], new double[2], 1, 3))
        .withMessageContaining("from 1 to 3 is not within scores");
    Sketch other = Sketch.ascending(16);
    other.label("risk", "delay");
    other.add(1, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.merge(other))
        .withMessageContaining("\"delay\"");
    assertThat(sketch.rows()).isZero();
    assertThatIllegalStateException().isThrownBy(() -> sketch.worstCase(SOLVER, SETS.get(0)));
  }

  /** The masses make the fit ¼, ¼ and 1, and the top half of the mass then has a mean of ⅝. */
  @Test
  void wholeArraysOfMassesCount() {
    Sketch sketch = Sketch.ascending(16);
    sketch.add(new double[] {1, 0, 1}, new double[] {1, 2, 3}, new double[] {3, 9, 4});
    assertThat(sketch.worstCase(Solvers.fastest(), UncertaintySet.cvar(0.5)).atMost())
        .isCloseTo(0.625, within(1e-12));
  }
}
