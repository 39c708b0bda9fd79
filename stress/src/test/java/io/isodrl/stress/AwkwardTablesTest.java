package io.isodrl.stress;

import static io.isodrl.stress.Problem.each;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.StressResult.Band;
import io.isodrl.stress.StressResult.Group;
import io.isodrl.stress.StressResult.Moved;
import io.isodrl.stress.StressResult.Scanned;
import io.isodrl.table.Table;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/**
 * Four rows whose answers can be worked out by hand, with the columns and options that are rare.
 */
class AwkwardTablesTest {
  private static final double NAN = Double.NaN;
  private static final StressTest TEST = StressTest.of(Solvers.fastest());

  /** The worst shift of this set puts all the mass on half of it. */
  private static final StressTest HALF = TEST.withSet(UncertaintySet.cvar(0.5));

  private static final Measure LOSS = Measure.of("mean", "loss");
  private static final Table ROWS =
      Dataset.named("rows")
          .numbers("loss", new double[] {1, 2, 3, 4})
          .numbers("age", new double[] {20, 30, 40, 50})
          .booleans("member", new boolean[] {false, false, false, true})
          .texts("site", new String[] {"a", "a", "b", "b"})
          .texts("shop", new String[] {"x", "x", null, null})
          .numbers("empty", new double[] {NAN, NAN, NAN, NAN})
          .table();

  private static double highest(StressResult result) {
    return result.ranges().get(0).highest().value();
  }

  @Test
  void badSettingsAndTablesAreNamed() {
    Table huge =
        Dataset.named("huge")
            .numbers("y", new double[] {1e200})
            .numbers("guess", new double[] {0})
            .table();
    Map.<String, ThrowingCallable>of(
            "bins is 1", () -> TEST.withBins(1),
            "cap is 0.5", () -> TEST.withCap(0.5),
            "confidence is 1", () -> TEST.withConfidence(1),
            "there are no rows", () -> HALF.run(ROWS.select(new int[0]), LOSS),
            "too large for double precision",
                () -> HALF.run(huge, Measure.of("rmse", Loss.absolute("y", "guess"))),
            "needs labels", () -> Measure.of("rmse", "loss"),
            "\"p0\" is unknown", () -> Measure.of("p0", "loss"),
            "no row has \"old\"", () -> TEST.given("share(age=old) = 0.5").run(ROWS, LOSS),
            "must be finite", () -> Fact.of("mean(age) = 1..1e999"),
            "limit is NaN", () -> HALF.run(ROWS, LOSS).failure(NAN))
        .forEach(
            (message, call) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(call)
                    .withMessageContaining(message));
  }

  @Test
  void aFactMayBeAboutAFlag() {
    for (String fact : List.of("share(member=TRUE) = 0.4", "share(member=false) = 0.6")) {
      assertThat(highest(TEST.within("site").within("member").given(fact).run(ROWS, LOSS)))
          .isCloseTo(0.6 * 2 + 0.4 * 4, within(1e-6));
    }
  }

  @Test
  void theLowerOfTwoCapsHolds() {
    StressTest quarter = TEST.withSet(UncertaintySet.cvar(0.25));
    assertThat(highest(quarter.withCap(2).run(ROWS, LOSS))).isCloseTo(3.5, within(1e-6));
    assertThat(highest(HALF.withCap(4).run(ROWS, LOSS))).isCloseTo(3.5, within(1e-6));
  }

  @Test
  void missingCellsAreACategoryOfTheirOwnAndAnEmptyColumnDoesNotMove() {
    StressResult result = HALF.withRising("age").withScan().run(ROWS, LOSS);
    assertThat(result.moved()).map(Moved::column).contains("age", "shop").doesNotContain("empty");
    assertThat(result.bands("shop")).map(Band::atWorst).containsExactly(1.0, 0.0);
    assertThat(result.scan())
        .filteredOn(found -> found.axis().column().equals("shop"))
        .singleElement()
        .matches(found -> Math.abs(found.worst() - 3.5) < 1e-9);
    assertThat(HALF.run(Measure.of("mean", new double[] {1, 2})).moved()).isEmpty();
  }

  @Test
  void aGroupKeepsAFallingOrderAndOneWithoutMassFailsTheGate() {
    StressResult result =
        HALF.withOrder(Order.byScore(new double[] {4, 3, 2, 1}).reversed())
            .withMasses(new double[] {0, 0, 1, 1})
            .withGroups("site")
            .run(ROWS, LOSS);
    List<Group> groups = result.groups();
    assertThat(groups.get(0).refusal().orElseThrow()).contains("no mass");
    assertThat(highest(groups.get(1).result().orElseThrow())).isCloseTo(4, within(1e-6));
    assertThat(result.failure(5).orElseThrow()).startsWith("there is no answer").endsWith("\"a\"");
  }

  /** Twice the size of Γ = √2 is Γ = 2, whose weights are ½, ½, 1 and 2. */
  @Test
  void boundsGrowByPowers() {
    Range range =
        TEST.withSet(UncertaintySet.gamma(Math.sqrt(2)))
            .withGrowth()
            .run(ROWS, LOSS)
            .ranges()
            .get(0);
    Range.Size largest = range.growth().get(range.growth().size() - 1);
    assertThat(largest.factor()).isEqualTo(2);
    assertThat(largest.highest()).isCloseTo((0.5 + 1 + 3 + 8) / 4, within(1e-6));
  }

  @Test
  void anRmseIsScannedAndBoundedAsTheRootOfItsSquare() {
    Table table =
        Dataset.named("rows")
            .numbers("y", each(40, i -> i / 10 + 1))
            .numbers("guess", new double[40])
            .numbers("age", each(40, i -> i))
            .table();
    StressTest test = HALF.withRising("age").withConfidence(0.9).withScan();
    StressResult roots = test.run(table, Measure.of("rmse", Loss.absolute("y", "guess")));
    StressResult squares = test.run(table, Measure.of("mean", Loss.squared("y", "guess")));
    assertThat(roots.scan().get(0).worst()).isCloseTo(Math.sqrt((9 + 16) / 2.0), within(1e-9));
    assertThat(roots.ranges().get(0).highest().confidenceBound().orElseThrow())
        .isCloseTo(
            Math.sqrt(squares.ranges().get(0).highest().confidenceBound().orElseThrow()),
            within(1e-9));
  }

  /**
   * Half of the positives are missed, all of them old. Along the place the positives can vanish.
   */
  @Test
  void aRecallIsScannedForItsLowestAndTakesNoUpperLimit() {
    Table table =
        Dataset.named("rows")
            .booleans("truth", new boolean[] {true, true, false, false})
            .booleans("guess", new boolean[] {true, false, false, false})
            .numbers("age", new double[] {1, 2, 1, 2})
            .numbers("place", new double[] {1, 1, 2, 2})
            .table();
    StressResult result =
        HALF.withRising("age")
            .withScan()
            .run(table, Measure.of("recall", Loss.error("truth", "guess")));
    Map<Axis, Double> worst = result.scan().stream().collect(toMap(Scanned::axis, Scanned::worst));
    assertThat(worst.get(new Axis("age", Direction.UP))).isCloseTo(0, within(1e-6));
    assertThat(worst.get(new Axis("age", Direction.DOWN))).isCloseTo(0.5, within(1e-6));
    assertThat(worst.get(new Axis("place", Direction.UP))).isNaN();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> result.failure(1))
        .withMessageContaining("takes no upper limit");
  }

  @Test
  void probabilitiesOfTheWrongClassFailTheGateAtAnyLimit() {
    Table table =
        Dataset.named("rows")
            .numbers("y", each(200, i -> i % 2))
            .numbers("p", each(200, i -> i % 2 == 0 ? 0.9 : 0.1))
            .table();
    StressResult result = HALF.run(table, Measure.of("mean", Loss.error("y", List.of("p"))));
    assertThat(result.failure(2)).contains("the labels and predictions cannot support an answer");
  }

  /** A refund makes one premium negative. The weights run from (½, 3/2) to (3/2, ½). */
  @Test
  void aRatioMayHaveANegativeCellBelowAPositiveTotal() {
    Range range =
        TEST.withSet(UncertaintySet.gamma(2))
            .run(Measure.ratio(new double[] {1, 1}, new double[] {-1, 5}))
            .ranges()
            .get(0);
    assertThat(range.lowest().orElseThrow().value()).isCloseTo(2 / 7.0, within(1e-6));
    assertThat(range.highest().value()).isCloseTo(2, within(1e-6));
  }

  @Test
  void equalLossesHaveOneShortfallAndALowQuantileRestsOnItsOwnTail() {
    StressResult flat = HALF.run(Measure.of("es90", new double[] {3, 3, 3}));
    assertThat(flat.toString()).contains("3 rows", "End[3.0, gap 0.0]");
    Range tenth =
        TEST.withSet(UncertaintySet.gamma(1))
            .run(Measure.of("p10", each(100, i -> i)))
            .ranges()
            .get(0);
    assertThat(tenth.highest().value()).isEqualTo(9);
    assertThat(tenth.highest().effectiveRows()).isCloseTo(10, within(1e-6));
  }

  @Test
  void anOrderOfOnesOwnOrOtherCategoriesAreNotAdvisedAway() {
    StressTest own = TEST.withOrder(Order.byIndex()).given("mean(age) -= 5");
    StressTest sites = TEST.within("member").given("share(site=a) = 0.9");
    for (StressTest test : List.of(own, sites)) {
      assertThat(catchThrowableOfType(UnmetFacts.class, () -> test.run(ROWS, LOSS)).remedies())
          .isNotEmpty()
          .noneMatch(Remedy.Reorder.class::isInstance);
    }
  }
}
