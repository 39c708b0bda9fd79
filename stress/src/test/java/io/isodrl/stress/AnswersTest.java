package io.isodrl.stress;

import static io.isodrl.stress.Problem.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.StressResult.Band;
import io.isodrl.stress.StressResult.Group;
import io.isodrl.stress.StressResult.Moved;
import io.isodrl.stress.StressResult.Scanned;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Answers that can be worked out by hand, and what surrounds the ranges. */
class AnswersTest {
  private static final Solver SOLVER = Solvers.fastest();
  private static final StressTest TEST = StressTest.of(SOLVER);
  private static final StressTest GAMMA = TEST.withSet(UncertaintySet.gamma(2));
  private static final Measure LOSS = Measure.of("mean", "loss");

  private static String[] texts(int size, IntFunction<String> text) {
    return IntStream.range(0, size).mapToObj(text).toArray(String[]::new);
  }

  private static void assertEnds(Range range, double lowest, double highest) {
    assertThat(range.lowest().orElseThrow().value()).isCloseTo(lowest, within(1e-6));
    assertThat(range.highest().value()).isCloseTo(highest, within(1e-6));
  }

  /** The loss rises with age, and has nothing to do with the other columns. */
  private static Table customers() {
    SplittableRandom random = new SplittableRandom(1);
    double[] age = random.ints(600, 20, 70).asDoubleStream().toArray();
    return Dataset.named("customers")
        .numbers("age", age)
        .numbers("noise", each(600, i -> i % 10 == 0 ? Double.NaN : random.nextDouble()))
        .numbers("one", each(600, i -> 1))
        .texts("id", texts(600, i -> "c" + i))
        .texts("site", texts(600, i -> age[i] == 20 ? "young" : i % 2 == 0 ? "east" : "west"))
        .numbers("loss", each(600, i -> age[i] / 10 + random.nextDouble()))
        .table();
  }

  @Test
  void withNoSetTheRadiusIsTwiceTheLeastShifts() {
    double[] flag = {0, 0, 0, 1};
    StressResult result =
        TEST.given(Fact.of("share(x=1) *= 2", flag)).run(Measure.of("mean", flag));
    double least = 0.5 * Math.log(0.5 / 0.25) + 0.5 * Math.log(0.5 / 0.75);
    assertThat(result.leastRadius()).isCloseTo(least, within(1e-12));
    assertThat(((UncertaintySet.Ball) result.set()).radius()).isCloseTo(2 * least, within(1e-12));
    assertThat(result.set().cap()).isEqualTo(100);
    assertThat(result.isSetStated()).isFalse();
    assertThat(result.leastShift().orElseThrow())
        .containsExactly(new double[] {1 / 6.0, 1 / 6.0, 1 / 6.0, 0.5}, within(1e-9));
  }

  @Test
  void aClassifiersMeasuresFollowItsCounts() {
    // Of ten rows, 3 are hits, 1 is missed, and 2 are false alarms. The positives go from 40% to
    // 60%, so their weight is 3/2 and the others' 2/3.
    Table table =
        Dataset.named("rows")
            .texts("truth", texts(10, i -> i < 4 ? "yes" : "no"))
            .numbers("p", each(10, i -> i > 0 && i < 6 ? 0.9 : 0.1))
            .table();
    Loss loss = Loss.error("truth", List.of("p"));
    List<Range> ranges =
        TEST.within("truth")
            .given("share(truth=yes) = 0.6")
            .run(
                table,
                List.of("mean", "precision", "recall", "f1").stream()
                    .map(name -> Measure.of(name, loss))
                    .toArray(Measure[]::new))
            .ranges();
    double alarms = 4 / 3.0;
    double[] after = {(1.5 + alarms) / 10, 4.5 / (4.5 + alarms), 0.75, 9 / (10.5 + alarms)};
    double[] now = {0.3, 0.6, 0.75, 6 / 9.0};
    for (int m = 0; m < now.length; m++) {
      assertThat(ranges.get(m).now()).isCloseTo(now[m], within(1e-12));
      assertEnds(ranges.get(m), after[m], after[m]);
      assertThat(ranges.get(m).lowest().orElseThrow().value())
          .isLessThanOrEqualTo(ranges.get(m).highest().value());
    }
  }

  @Test
  void anRmseAndADifferenceHaveBothEnds() {
    Table table =
        Dataset.named("rows")
            .numbers("y", new double[] {1, 2, 3})
            .numbers("guess", new double[] {1, 4, 0})
            .table();
    // Γ = 2 gives one row 2/3 of the mass, and each other 1/6.
    List<Range> ranges =
        GAMMA
            .run(
                table,
                Measure.of("rmse", Loss.absolute("y", "guess")),
                Measure.ofDifference("mean", "y", "guess"))
            .ranges();
    assertEnds(ranges.get(0), Math.sqrt(13 / 6.0), Math.sqrt(6 + 4 / 6.0));
    assertEnds(ranges.get(1), -4 / 3.0 + 0.5, 2 - 1 / 3.0);
  }

  @Test
  void aShareOfExactlyTheLevelKeepsTheQuantileDown() {
    double[] values = each(10, i -> i);
    Range median =
        TEST.withSet(UncertaintySet.gamma(1)).run(Measure.of("p50", values)).ranges().get(0);
    assertEnds(median, 4, 4);
    // With weights of up to 2.5, two rows hold at most half: enough at the bottom, and not at the
    // top.
    assertEnds(
        TEST.withSet(UncertaintySet.bounds(0, 2.5)).run(Measure.of("p50", values)).ranges().get(0),
        1,
        7);
  }

  @Test
  void aShortfallIsThatOfItsOwnShift() {
    double[] capped = each(200, i -> Math.min(i, 180));
    Range range =
        GAMMA
            .given(Fact.of("mean(x) += 5", capped))
            .run(Measure.of("es97.5", capped))
            .ranges()
            .get(0);
    assertThat(range.highest().value()).isCloseTo(180, within(1e-11));
    assertThat(range.lowest()).isEmpty();
  }

  @Test
  void aDenominatorIsRefusedOnlyIfAnAllowedShiftCanMakeItVanish() {
    double[] a = {1, 0, 0, 0};
    double[] b = {1, 1, 0, 0};
    StressTest wide = TEST.withSet(UncertaintySet.bounds(0, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> wide.run(Measure.ratio(a, b)))
        .withMessageContaining("can fall to zero");
    assertEnds(
        wide.given(Fact.of("mean(b) += 0", b)).run(Measure.ratio(a, b)).ranges().get(0), 0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> GAMMA.run(Measure.ratio(a, new double[] {1, -1, 2, -2})))
        .withMessageContaining("not above zero");
  }

  /**
   * In the marginal sensitivity model the odds of going untreated are off by at most Γ, and right
   * on average within each stratum. Balancing each stratum's Γ/(Γ + 1) quantile is enough for the
   * sharp upper bound (Dorn and Guo, 2023).
   */
  @Test
  void aSensitivityAnalysisWithBalancedQuantilesIsSharp() {
    SplittableRandom random = new SplittableRandom(2);
    double[] odds = {0.25, 1, 3};
    double[] outcome = each(90, i -> i / 30 * 2 + (1 + i / 30) * random.nextGaussian());
    double[] quantiles = new double[3];
    double sharp = 0;
    for (int s = 0; s < 3; s++) {
      double[] own = Arrays.stream(outcome, 30 * s, 30 * s + 30).sorted().toArray();
      quantiles[s] = own[20];
      sharp +=
          odds[s]
              / 4.25
              * (Arrays.stream(own, 0, 20).sum() / 2 + Arrays.stream(own, 20, 30).sum() * 2)
              / 30;
    }
    Table treated =
        Dataset.named("treated")
            .numbers("outcome", outcome)
            .numbers("odds", each(90, i -> odds[i / 30]))
            .numbers("quantile", each(90, i -> quantiles[i / 30]))
            .table();
    StressTest loose = GAMMA.withMasses("odds");
    Measure mean = Measure.of("mean", "outcome");
    assertThat(
            loose.given("mean(quantile) += 0").run(treated, mean).ranges().get(0).highest().value())
        .isCloseTo(sharp, within(1e-6));
    assertThat(loose.run(treated, mean).ranges().get(0).highest().value())
        .isGreaterThan(sharp + 0.05);
  }

  @Test
  void whoMovesIsWhatTheShiftsMassesSay() {
    Table table = customers();
    StressResult result = TEST.withRising("age").given("mean(age) += 3").run(table, LOSS);
    double[] masses = result.ranges().get(0).highest().masses();
    Moved first = result.moved().get(0);
    assertThat(first.column()).isEqualTo("age");
    assertThat(new double[] {first.atLeastShift(), first.atLowest(), first.atHighest()})
        .containsExactly(each(3, i -> first.now() + 3), within(1e-7));
    double[] noise = table.column("noise").numbers();
    double filled = Problem.mean(each(600, i -> i % 10 == 0 ? 0 : 1), masses);
    assertThat(result.moved())
        .filteredOn(moved -> moved.column().equals("noise"))
        .singleElement()
        .satisfies(
            moved ->
                assertThat(moved.atHighest())
                    .isCloseTo(
                        Problem.mean(each(600, i -> i % 10 == 0 ? 0 : noise[i]), masses) / filled,
                        within(1e-12)));
    assertThat(result.moved())
        .extracting(Moved::column)
        .doesNotContain("loss")
        .filteredOn("id"::equals)
        .hasSize(20);
    assertThat(result.moved().stream().map(moved -> -Math.abs(moved.change()))).isSorted();
    for (String column : List.of("age", "noise", "id", "site", "one")) {
      List<Band> bands = result.bands(column);
      assertThat(bands).hasSizeLessThan(13);
      assertThat(bands.stream().mapToDouble(Band::now).sum()).isCloseTo(1, within(1e-9));
      assertThat(bands.stream().mapToDouble(Band::atWorst).sum()).isCloseTo(1, within(1e-9));
    }
    assertThat(result.bands("noise"))
        .last()
        .satisfies(
            band -> {
              assertThat(band.name()).isEqualTo("(missing)");
              assertThat(band.atWorst()).isCloseTo(1 - filled, within(1e-9));
            });
  }

  @Test
  void aGroupIsATableOfItsOwnAndOneWithNoAnswerFailsTheGate() {
    Table table = customers();
    StressTest test = TEST.withRising("age").withBins(8).given("mean(age) += 3");
    StressResult result =
        test.withGroups("site").withExecutor(ForkJoinPool.commonPool()).run(table, LOSS);
    assertThat(result.groups()).extracting(Group::name).containsExactly("east", "west", "young");
    int[] east =
        IntStream.range(0, 600).filter(i -> table.column("site").text(i).equals("east")).toArray();
    Range alone = test.run(table.select(east), LOSS).ranges().get(0);
    assertEnds(
        result.groups().get(0).result().orElseThrow().ranges().get(0),
        alone.lowest().orElseThrow().value(),
        alone.highest().value());
    assertThat(result.groups().get(2).refusal().orElseThrow()).contains("can only be 20");
    assertThat(result.failure(100).orElseThrow()).contains("no answer", "\"young\"");
    StressResult whole = test.run(table, LOSS);
    double highest = whole.ranges().get(0).highest().value();
    assertThat(whole.failure(highest + 1e-9)).isEmpty();
    assertThat(whole.failure(highest - 1e-9)).isPresent();
    assertThat(test.withConfidence(0.95).run(table, LOSS).failure(highest + 1e-9).orElseThrow())
        .contains("with sampling error");
  }

  @Test
  void aGraphKeepsItsPathsThroughOtherGroups() {
    Table table =
        Dataset.named("rows")
            .numbers("loss", new double[] {3, 9, 0})
            .texts("group", new String[] {"a", "b", "a"})
            .table();
    Order chain = Order.ofEdges(3, new int[] {0, 1}, new int[] {1, 2});
    StressResult result = GAMMA.withOrder(chain).withGroups("group").run(table, LOSS);
    assertEnds(result.groups().get(0).result().orElseThrow().ranges().get(0), 0.75, 1.5);
  }

  @Test
  void theScanFindsTheCauseAndShowsThatAnIdFindsNoise() {
    Table table = customers();
    List<Scanned> scan = GAMMA.withScan().run(table, LOSS).scan();
    assertThat(scan).hasSize(6).extracting(one -> -one.worst()).isSorted();
    assertThat(scan.get(0).axis()).isEqualTo(new Axis("id", Direction.CATEGORIES));
    assertThat(scan.get(0).byChance()).isCloseTo(scan.get(0).worst(), within(1e-9));
    assertThat(scan.get(1).axis()).isEqualTo(new Axis("age", Direction.UP));
    Sample losses = Sample.of(table.column("loss").numbers());
    Order byAge = Order.byScore(table.column("age").numbers());
    assertThat(scan.get(1).worst())
        .isCloseTo(SOLVER.worstCase(losses, byAge, UncertaintySet.gamma(2)).risk(), within(1e-9));
    assertThat(scan.get(1).byChance()).isLessThan(losses.meanRisk() + 0.2);
    assertThat(GAMMA.withScan().withExecutor(ForkJoinPool.commonPool()).run(table, LOSS).scan())
        .isEqualTo(scan);
  }

  @Test
  void withNoShiftAConfidenceBoundIsThatOfAPlainMean() {
    SplittableRandom random = new SplittableRandom(3);
    double[] a = each(2000, i -> 5 + random.nextGaussian());
    double[] b = each(2000, i -> 2);
    List<Range> ranges =
        TEST.withSet(UncertaintySet.gamma(1))
            .withConfidence(0.95)
            .run(Measure.of("mean", a), Measure.ratio(a, b), Measure.of("p90", a))
            .ranges();
    double margin = 1.645 / Math.sqrt(2000);
    for (int m = 0; m < 2; m++) {
      Range range = ranges.get(m);
      assertThat((range.highest().confidenceBound().orElseThrow() - range.now()) * (m + 1))
          .isCloseTo(margin, within(margin / 4));
    }
    assertThat(ranges.get(2).highest().confidenceBound()).isEmpty();
  }

  @Test
  void rowsWithoutAnErrorDoNotProveThatThereIsNone() {
    double[] labels = each(200, i -> i % 2);
    Table table = Dataset.named("rows").numbers("y", labels).numbers("guess", labels).table();
    Loss loss = Loss.error("y", "guess");
    List<Range> ranges =
        TEST.withSet(UncertaintySet.gamma(1))
            .withConfidence(0.95)
            .run(table, Measure.of("mean", loss), Measure.of("recall", loss))
            .ranges();
    // The rule of three: no failure in n rows leaves a rate of up to 3/n.
    assertThat(ranges.get(0).worst().confidenceBound().orElseThrow())
        .isCloseTo(3 / 200.0, within(0.004));
    assertThat(ranges.get(1).worst().confidenceBound().orElseThrow())
        .isCloseTo(0.97, within(0.008));
  }

  @Test
  void aGrowthHoldsTheRangesOfOtherSizesAndProgressNeverFalls() {
    Table table = customers();
    StressTest test = TEST.withRising("age").given("mean(age) += 3");
    List<Double> shares = new ArrayList<>();
    StressResult result = test.withGrowth().withProgress(shares::add).run(table, LOSS);
    List<Range.Size> sizes = result.ranges().get(0).growth();
    assertThat(sizes.get(0).factor()).isBetween(0.5, 0.6);
    Range.Size last = sizes.get(sizes.size() - 1);
    UncertaintySet set = UncertaintySet.kl(2 * last.factor() * result.leastRadius()).cappedAt(100);
    assertEnds(test.withSet(set).run(table, LOSS).ranges().get(0), last.lowest(), last.highest());
    assertThat(shares).isSorted().endsWith(1.0);
  }

  @Test
  void anInterruptEndsATest() {
    Table table = customers();
    StressTest test =
        TEST.given("mean(age) += 3").withProgress(share -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> test.run(table, LOSS)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void misuseIsNamed() {
    double[] three = {1, 2, 3};
    Measure mean = Measure.of("mean", three);
    Table classes = Dataset.named("rows").numbers("y", three).numbers("guess", three).table();
    Loss error = Loss.error("y", "guess");
    refused(() -> TEST.run(mean), "needs a fact, or a set");
    refused(() -> GAMMA.run(), "number of measures");
    refused(() -> GAMMA.run(mean, Measure.of("p50", new double[2])), "p50 has 2 values");
    refused(() -> TEST.given(Fact.of("mean(x) = 0", new double[2])).run(mean), "has 2 values");
    refused(() -> GAMMA.withMasses(new double[] {1, -1, 1}).run(mean), "masses[1]");
    refused(() -> GAMMA.withStray(1.5), "stray share is 1.5");
    refused(() -> Measure.of("p0", three), "unknown");
    refused(() -> Measure.of("recall", three), "needs labels");
    refused(() -> GAMMA.run(classes, Measure.of("f1", error)), "two classes");
    refused(() -> GAMMA.run(classes, Measure.of("rmse", error)), "predicts numbers");
    refused(() -> GAMMA.withOrder(Order.byIndex()).withRising("y").run(classes, mean), "not both");
    refused(() -> GAMMA.withBins(4).run(mean), "bins");
  }

  private static void refused(Runnable call, String phrase) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(phrase);
  }
}
