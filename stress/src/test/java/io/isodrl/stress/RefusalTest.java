package io.isodrl.stress;

import static io.isodrl.stress.Problem.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Problem.Known;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RefusalTest {
  @Example
  void onlyTheFactsThatConflictAreNamedWithWhatTheLastCanReach() {
    double[] kind = each(12, i -> i % 3);
    UnmetFacts refusal =
        catchThrowableOfType(
            UnmetFacts.class,
            () ->
                StressTest.of(Solvers.fastest())
                    .given(Fact.of("share(kind=0) = 0.7", kind))
                    .given(Fact.of("mean(place) += 1", each(12, i -> i)))
                    .given(Fact.of("share(kind=1) = 0.4", kind))
                    .given(Fact.of("share(kind=2) = 0..1", kind))
                    .run(Measure.of("mean", kind)));
    assertThat(refusal.problem())
        .contains("\"share(kind=1) = 0.4\" cannot be met together with \"share(kind=0) = 0.7\".")
        .contains("can then reach 0 to 0.3;")
        .doesNotContain("place", "kind=2");
    assertThat(refusal.remedies()).singleElement().isInstanceOf(Remedy.Widen.class);
    assertThat(refusal).hasMessageContaining("What would help: stating share(kind=1) = 0.2");
  }

  /** The linear programme says which facts can be met, and that each remedy is one. */
  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void aRefusalIsRightAndItsRemediesWork(@ForAll long seed) {
    Problem problem = farFetched(seed);
    UnmetFacts refusal =
        catchThrowableOfType(
            UnmetFacts.class, () -> problem.test(Solvers.fastest()).run(problem.measures()));
    assertThat(refusal == null).isEqualTo(canBeMet(problem));
    if (refusal == null) {
      return;
    }
    assertThat(refusal.remedies()).hasAtLeastOneElementOfType(Remedy.Widen.class);
    for (Remedy remedy : refusal.remedies()) {
      Problem changed = farFetched(seed);
      if (remedy instanceof Remedy.Stray stray) {
        changed.stray = stray.share();
      } else if (remedy instanceof Remedy.Enlarge larger) {
        changed.set = larger.set();
        assertThat(canBeMet(smaller(seed, (UncertaintySet.Bounds) larger.set()))).isFalse();
      } else {
        ((Remedy.Widen) remedy).facts().forEach(fact -> restate(changed, fact));
      }
      assertThat(canBeMet(changed)).as("%s", remedy).isTrue();
      changed.assertAttained(changed.test(Solvers.fastest()).run(changed.measures()));
    }
  }

  private static Problem farFetched(long seed) {
    Problem problem = Problem.random(seed, true);
    SplittableRandom random = new SplittableRandom(seed + 1);
    for (int count = 0; count < 2; count++) {
      double mean = random.nextDouble(0.25, 0.75);
      problem.facts.add(new Known(random.doubles(problem.risks.length).toArray(), mean, mean));
    }
    return problem;
  }

  /** Returns the problem with bounds that lie a fifth nearer to 1. */
  private static Problem smaller(long seed, UncertaintySet.Bounds bounds) {
    Problem problem = farFetched(seed);
    double upper = 1 + 0.8 * (bounds.cap() - 1);
    problem.set = UncertaintySet.bounds(bounds.lower() > 0 ? 1 / upper : 0, upper);
    return problem;
  }

  private static void restate(Problem problem, Fact fact) {
    int index = Integer.parseInt(fact.column().substring(1));
    double[] values = problem.facts.get(index).values;
    problem.facts.set(index, new Known(values, fact.change.first(), fact.change.second()));
  }

  private static boolean canBeMet(Problem problem) {
    return !Double.isNaN(DirectProgram.mean(problem, problem.risks, true));
  }
}
