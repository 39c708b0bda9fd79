package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.contract.ShadowedWindow;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Windows that are large enough for trees of several heights, and for both routes. */
class WindowTest {
  private static final List<UncertaintySet> SETS =
      List.of(
          UncertaintySet.kl(0.3).cappedAt(20), UncertaintySet.gamma(2), UncertaintySet.cvar(0.02));

  /** Rows whose scores, risks and masses each change their kind now and then. */
  private static final class Feed {
    private final SplittableRandom random;
    private DoubleUnaryOperator score;
    private DoubleUnaryOperator risk;
    private DoubleUnaryOperator units;
    private DoubleSupplier mass;
    private double time;

    Feed(SplittableRandom random) {
      this.random = random;
      change();
    }

    void change() {
      score =
          oneOf(
              x -> x,
              x -> x + time / 500,
              x -> time,
              x -> -time,
              x -> Math.floor(4 * x),
              x -> x < 0.3 ? -0.0 : x < 0.6 ? 0.0 : Double.POSITIVE_INFINITY);
      risk =
          oneOf(
              x -> x + random.nextGaussian(),
              x -> x,
              x -> x + 0.01 * random.nextGaussian(),
              x -> random.nextDouble() < x ? 1 : 0,
              x -> time,
              x -> 0.1);
      units = oneOf(r -> r, r -> r, r -> r, r -> r + 1e12, r -> r * 1e300, r -> r * 1e-300);
      mass =
          oneOf(
              () -> 1,
              () -> 1,
              () -> random.nextInt(3),
              () -> Math.exp(5 * random.nextGaussian()),
              () -> 1e-300 * random.nextInt(1, 4),
              () -> 1e300 * random.nextDouble());
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    void addTo(ShadowedWindow window, int rows) {
      for (int k = 0; k < rows; k++, time++) {
        double x = random.nextDouble();
        window.add(
            units.applyAsDouble(risk.applyAsDouble(x)), score.applyAsDouble(x), mass.getAsDouble());
      }
    }
  }

  /** Only the window is asked at most steps, so that the tree lives through many turnovers. */
  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void aWindowAgreesWithAFreshSolveAfterAnySequenceOfChanges(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int capacity = new int[] {1, 70, 300, 900, 9000}[random.nextInt(5)];
    ShadowedWindow window =
        new ShadowedWindow(
            Solvers.named(random.nextBoolean() ? "java" : Solvers.fastest().name()),
            capacity,
            random.nextBoolean());
    Feed feed = new Feed(random);
    feed.addTo(window, capacity);
    for (int phase = 0; phase < 8; phase++) {
      int most =
          new int[] {2, 8 + capacity / 150, 8 + capacity / 150, 2 * capacity}[random.nextInt(4)];
      boolean drains = random.nextInt(3) == 0;
      for (int step = 0; step < (most > capacity ? 4 : 250); step++) {
        feed.addTo(window, random.nextInt(drains ? 2 : most));
        window.removeOldest(drains ? Math.min(window.size(), random.nextInt(most)) : 0);
        UncertaintySet set = SETS.get(random.nextInt(SETS.size()));
        if (step % 25 == 3 || window.size() < 100) {
          window.check(set, 1e-10);
        } else {
          window.window().worstCaseRisk(set);
        }
      }
      if (random.nextBoolean()) {
        feed.change();
      }
    }
  }

  @Test
  void aHugeRowLeavesNoTraceOnceItHasGone() {
    Window window = Solvers.fastest().newWindow(1000);
    for (int i = 0; i < 3000; i++) {
      window.add(i == 1500 ? 1e300 : 0.25 * (i % 2), i % 2, i == 1600 ? 1e300 : 1);
      window.worstCaseRisk(SETS.get(0));
    }
    assertThat(window.worstCaseRisk(UncertaintySet.gamma(1))).isEqualTo(0.125);
    assertThat(window.worstCaseRisk(UncertaintySet.cvar(0.5))).isEqualTo(0.25);
  }

  @Test
  void anInterruptedBoundCanBeAskedAgain() {
    SplittableRandom random = new SplittableRandom(1);
    ShadowedWindow window = new ShadowedWindow(Solvers.fastest(), 5000, false);
    for (int step = 0; step < 12; step++) {
      for (int k = 0; k < (step == 0 ? 5000 : 3); k++) {
        window.add(random.nextGaussian(), random.nextDouble(), 1);
      }
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> window.window().worstCaseRisk(SETS.get(0)))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      window.check(SETS.get(0), 1e-10);
    }
  }
}
