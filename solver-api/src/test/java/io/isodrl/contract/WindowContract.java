package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** A window gives the bound of the rows that it holds. */
public interface WindowContract extends SolverUnderTest {
  @Property(seed = "61", tries = 15)
  default void aWindowAgreesWithAFreshSolveAfterAnyChanges(
      @ForAll("sets") UncertaintySet set, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ShadowedWindow window =
        new ShadowedWindow(solver(), random.nextInt(1, 12), random.nextBoolean());
    for (int step = 0; step < 20; step++) {
      for (int added = random.nextInt(4); added > 0; added--) {
        window.add(random.nextDouble(), random.nextInt(5) + step / 4, random.nextInt(3));
      }
      window.removeOldest(random.nextInt(4) == 0 ? random.nextInt(window.size() + 1) : 0);
      window.check(set, tolerance());
    }
  }

  @Test
  default void badInputLeavesAWindowAsItWas() {
    UncertaintySet set = UncertaintySet.cvar(0.5);
    Window window = solver().newWindow(2);
    assertThatIllegalStateException()
        .isThrownBy(() -> window.worstCaseRisk(set))
        .withMessageContaining("no rows");
    window.add(1, 0);
    window.add(3, Double.POSITIVE_INFINITY);
    Map<String, ThrowingCallable> calls =
        Map.of(
            "risk is NaN", () -> window.add(Double.NaN, 0),
            "risk is Infinity", () -> window.add(Double.POSITIVE_INFINITY, 0),
            "score is NaN", () -> window.add(0, Double.NaN),
            "mass is -1.0", () -> window.add(0, 0, -1),
            "mass is NaN", () -> window.add(0, 0, Double.NaN),
            "mass is Infinity", () -> window.add(0, 0, Double.POSITIVE_INFINITY),
            "count is 3", () -> window.removeOldest(3),
            "count is -1", () -> window.removeOldest(-1),
            "capacity is 0", () -> solver().newWindow(0));
    calls.forEach(
        (message, call) -> {
          assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
          assertThat(window.size()).isEqualTo(2);
          assertThat(window.worstCaseRisk(set)).isCloseTo(3, within(tolerance()));
          assertThat(window.worstCaseRisk(UncertaintySet.gamma(1)))
              .isCloseTo(2, within(tolerance()));
        });
  }
}
