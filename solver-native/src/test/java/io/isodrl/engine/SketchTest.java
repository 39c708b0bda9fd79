package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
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

    Sketch sketch(int from, int to) {
      Sketch sketch = descending ? Sketch.descending(bins) : Sketch.ascending(bins);
      sketch.add(
          Arrays.copyOfRange(risks, from, to),
          Arrays.copyOfRange(scores, from, to),
          Arrays.copyOfRange(masses, from, to));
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
    Sketch sketch = rows.sketch(0, rows.risks.length);
    Order order =
        rows.descending ? Order.byScore(rows.scores).reversed() : Order.byScore(rows.scores);
    boolean isCoarse =
        Arrays.stream(rows.scores)
            .anyMatch(score -> score != Math.rint(score) || Math.abs(score) > 3);
    for (UncertaintySet set : SETS) {
      Sketch.Bracket bracket = sketch.worstCase(SOLVER, set);
      // The exact route has its own rounding.
      double margin = 1e-12 * rows.scale();
      assertThat(SOLVER.worstCase(rows.sample(), order, set).risk())
          .isBetween(bracket.atLeast() - margin, bracket.atMost() + margin);
      if (!isCoarse) {
        assertThat(bracket.atLeast()).isCloseTo(bracket.atMost(), within(1e-10 * rows.scale()));
      }
    }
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
            merged(merged(rows.sketch(0, a), rows.sketch(a, b)), rows.sketch(b, size)),
            merged(rows.sketch(0, a), merged(rows.sketch(a, b), rows.sketch(b, size))),
            merged(rows.sketch(b, size), merged(rows.sketch(a, b), rows.sketch(0, a))))) {
      Sketch.Bracket found = other.worstCase(SOLVER, SETS.get(0));
      assertThat(new double[] {found.atLeast(), found.atMost()})
          .containsExactly(
              new double[] {whole.atLeast(), whole.atMost()}, within(1e-10 * rows.scale()));
      assertThat(other.rows()).isEqualTo(size);
    }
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
        .isThrownBy(() -> sketch.merge(Sketch.ascending(32)))
        .withMessageContaining("16 bins");
    Sketch other = Sketch.ascending(16);
    other.label("risk", "delay");
    other.add(1, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch.merge(other))
        .withMessageContaining("\"delay\"");
    assertThat(sketch.rows()).isZero();
    assertThatIllegalStateException().isThrownBy(() -> sketch.worstCase(SOLVER, SETS.get(0)));
  }
}
