package io.isodrl.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.stress.Problem.Known;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(tries = 100, shrinking = ShrinkingMode.OFF)
class PropertiesTest {
  private static final Solver SOLVER = Solvers.fastest();

  /** Returns the lowest and the highest of the mean, the ratio and p80, and the highest es75. */
  private static double[] ends(StressResult result) {
    return result.ranges().stream()
        .flatMapToDouble(
            range ->
                DoubleStream.concat(
                    range.lowest().stream().mapToDouble(Range.End::value),
                    DoubleStream.of(range.highest().value())))
        .toArray();
  }

  private static double[] ends(Problem problem) {
    return ends(problem.test(SOLVER).run(problem.measures()));
  }

  private static double tolerance(Problem problem) {
    return 1e-6 * Problem.range(problem.risks) + 1e-9;
  }

  @Property(seed = "1", tries = 40)
  void boundsAgreeWithOneLinearProgramme(@ForAll long seed) {
    Problem problem = Problem.random(seed, true);
    double[] direct = {
      DirectProgram.mean(problem, problem.risks, false),
      DirectProgram.mean(problem, problem.risks, true),
      DirectProgram.ratio(problem, false),
      DirectProgram.ratio(problem, true),
      DirectProgram.quantile(problem, 0.8, false),
      DirectProgram.quantile(problem, 0.8, true),
      DirectProgram.shortfall(problem, 0.75)
    };
    assertThat(ends(problem)).containsExactly(direct, within(tolerance(problem)));
  }

  @Property(seed = "2")
  void eachShiftIsAllowedAndAttainsItsFigure(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    StressResult result = problem.test(SOLVER).run(problem.measures());
    problem.assertAttained(result);
    double[] least = result.leastShift().orElseThrow();
    problem.assertMeetsFacts(least);
    problem.assertFollowsOrder(least);
    assertThat(result.ranges().stream().mapToDouble(Range::atLeastShift).toArray())
        .containsExactly(problem.figures(least), within(tolerance(problem)));
    assertThat(result.ranges().stream().mapToDouble(Range::now).toArray())
        .containsExactly(problem.figures(Problem.normalized(problem.masses)), within(1e-9));
  }

  @Property(seed = "3")
  void aFurtherFactNeverWidensARange(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    double[] narrow = ends(problem);
    while (!problem.facts.isEmpty()) {
      problem.facts.remove(0);
      double[] wide = ends(problem);
      for (int e = 0; e < wide.length; e++) {
        double outwards = e % 2 == 0 && e < 6 ? -1 : 1;
        assertThat(outwards * (wide[e] - narrow[e])).isGreaterThan(-tolerance(problem));
      }
      narrow = wide;
    }
  }

  @Property(seed = "4")
  void withNoFactsTheTopIsTheWorstCase(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    problem.facts.clear();
    Sample sample = Sample.of(problem.risks, problem.masses);
    double expected =
        (1 - problem.stray) * SOLVER.worstCase(sample, problem.order(), problem.set).risk()
            + problem.stray * SOLVER.worstCase(sample, Order.none(), problem.set).risk();
    assertThat(ends(problem)[1]).isCloseTo(expected, within(1e-9));
  }

  @Property(seed = "5")
  void rescalingAColumnChangesNothing(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    double[] before = ends(problem);
    double tolerance = tolerance(problem);
    double factor = Math.pow(10, new SplittableRandom(seed).nextInt(-200, 200));
    problem.facts.replaceAll(
        fact ->
            new Known(
                Arrays.stream(fact.values).map(g -> (1000 - g) * factor).toArray(),
                (1000 - fact.to) * factor,
                (1000 - fact.from) * factor));
    problem.risks = Arrays.stream(problem.risks).map(risk -> risk / factor).toArray();
    problem.masses = Arrays.stream(problem.masses).map(mass -> mass * factor).toArray();
    assertThat(Arrays.stream(ends(problem)).map(end -> end * factor).toArray())
        .containsExactly(before, within(tolerance));
  }

  @Property(seed = "6")
  void factsThatOthersImplyChangeNothing(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    double[] before = ends(problem);
    List<Known> stated = List.copyOf(problem.facts);
    for (int j = 0; j < stated.size(); j++) {
      Known one = stated.get(j);
      Known other = stated.get((j + 1) % stated.size());
      double[] sums = Problem.each(one.values.length, i -> one.values[i] + other.values[i] / 3);
      problem.facts.add(one);
      problem.facts.add(new Known(sums, one.from + other.from / 3, one.to + other.to / 3));
    }
    problem.facts.add(new Known(Problem.each(problem.risks.length, i -> 7), 7, 7));
    assertThat(ends(problem)).containsExactly(before, within(tolerance(problem)));
  }

  /** The fact is put at a distance from the most that it can be, inside or outside. */
  @Property(seed = "7", tries = 60)
  void aFactAtTheEdgeEndsWithAnAnswerOrARefusal(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = random.doubles(problem.risks.length).toArray();
    double edge =
        problem.test(SOLVER).run(Measure.of("mean", values)).ranges().get(0).highest().value();
    double past = random.nextInt(-1, 2) * Math.pow(10, -random.nextInt(3, 14));
    problem.facts.add(new Known(values, edge + past, edge + past));
    if (past > 1e-6) {
      assertThatThrownBy(() -> ends(problem)).isInstanceOf(UnmetFacts.class);
      return;
    }
    try {
      problem.assertAttained(problem.test(SOLVER).run(problem.measures()));
    } catch (UnmetFacts refusal) {
      assertThat(past > -1e-6 || isPinned(problem, values)).as(refusal.getMessage()).isTrue();
    }
  }

  private static boolean isPinned(Problem problem, double[] values) {
    Known last = problem.facts.remove(problem.facts.size() - 1);
    Range range = problem.test(SOLVER).run(Measure.of("mean", values)).ranges().get(0);
    return range.lowest().orElseThrow().value() > last.from - 1e-6;
  }

  @Property(seed = "8", tries = 8)
  void anotherBackendGivesTheSameEnds(@ForAll long seed) {
    Problem problem = Problem.random(seed, false);
    assertThat(ends(problem.test(Solvers.named("ortools")).run(problem.measures())))
        .containsExactly(ends(problem), within(tolerance(problem)));
  }

  @Property(seed = "9", tries = 8)
  void soDoesOneThatSolvesLinearProgrammes(@ForAll long seed) {
    Problem problem = Problem.random(seed, true);
    assertThat(ends(problem.test(Solvers.named("ortools-lp")).run(problem.measures())))
        .containsExactly(ends(problem), within(tolerance(problem)));
  }
}
