package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.RISK;
import static io.isodrl.assess.Tables.normal;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.rising;
import static io.isodrl.assess.Tables.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AssessorTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aGaussianShiftGivesItsKnownFigures() {
    Assessment result =
        ASSESSOR.assess(rising("source", 6000, 0, random), rising("target", 3000, 1, random), RISK);
    double truth = Math.exp(0.625);
    assertThat(result.sourceRisk()).isCloseTo(Math.exp(0.125), within(0.04));
    assertThat(result.targetRisk()).isCloseTo(truth, within(0.1));
    assertThat(result.upperBound()).isBetween(truth, 1.2 * truth);
    assertThat(result.radius()).isCloseTo(0.5, within(0.06));
    // Φ(1/√2).
    assertThat(result.auc()).isCloseTo(0.760, within(0.02));
    assertThat(result.drivers().get(0).feature()).isEqualTo("x");
    assertThat(result.drivers().get(0).share()).isGreaterThan(0.95);
    assertThat(result.worstCaseRisk(0)).isCloseTo(result.sourceRisk(), within(1e-12));
    assertThat(result.worstCaseRisk(0.5))
        .isBetween(0.9 * truth, result.unorderedWorstCaseRisk(0.5));
    assertThat(result.levels().stream().mapToDouble(Assessment.Slice::targetShare).sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void theBoundHoldsAboutAsOftenAsItSays() {
    long held =
        IntStream.range(0, 60)
            .mapToObj(SplittableRandom::new)
            .map(
                draw ->
                    ASSESSOR.assess(
                        rising("source", 400, 0, draw), rising("target", 300, 0.5, draw), RISK))
            .filter(result -> result.upperBound() >= Math.exp(0.375))
            .count();
    assertThat(held).isGreaterThanOrEqualTo(54);
  }

  @Test
  void aSmallShiftInOneOfManyFeaturesIsNotAveragedAway() {
    Dataset source = rising("source", 4000, 0, random);
    Dataset target = rising("target", 4000, 0.15, random);
    for (int c = 0; c < 15; c++) {
      source = source.numbers("z" + c, normal(4000, 0, random));
      target = target.numbers("z" + c, normal(4000, 0, random));
    }
    Assessment result = ASSESSOR.assess(source, target, RISK);
    assertThat(result.upperBound() / result.sourceRisk()).isGreaterThan(Math.exp(0.075));
  }

  private static Dataset mixed(String name, long seed, int size, int[] order) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x =
        numbers(
            size,
            i ->
                random.nextInt(9) == 0
                    ? Double.NaN
                    : Math.rint(4 * random.nextGaussian() + name.length()));
    String[] kind = texts(size, i -> random.nextInt(9) == 0 ? null : "k" + random.nextInt(3));
    int[] days = random.ints(size, 0, 5).toArray();
    double[] y = normal(size, 0, random);
    return Dataset.named(name)
        .numbers("x", numbers(size, i -> x[order[i]]))
        .texts("kind", texts(size, i -> kind[order[i]]))
        .dates(
            "day",
            Arrays.stream(order)
                .mapToObj(i -> LocalDate.ofEpochDay(days[i]))
                .toArray(LocalDate[]::new))
        .booleans(
            "flag",
            Arrays.stream(order)
                .mapToObj(i -> days[i] == 0 ? null : (Boolean) (i % 2 == 0))
                .toArray(Boolean[]::new))
        .numbers("guess", numbers(size, i -> days[order[i]] / 4.0))
        .numbers("y", numbers(size, i -> y[order[i]]));
  }

  private static List<Object> figures(Assessment result) {
    return List.of(
        result.sourceRisk(),
        result.targetRisk(),
        result.upperBound(),
        result.lowerBound(),
        result.checked(),
        result.radius(),
        result.auc(),
        result.drivers(),
        result.levels(),
        result.metrics(),
        result.threshold(),
        result.observed(),
        result.warnings());
  }

  @Property(tries = 15, seed = "1")
  void neitherTheOrderOfRowsNorThreadsChangeABit(@ForAll long seed) {
    SplittableRandom shuffler = new SplittableRandom(seed);
    int size = 2 + shuffler.nextInt(300);
    int[] plain = IntStream.range(0, size).toArray();
    Loss loss = Loss.absolute("y", "guess");
    Assessor assessor = ASSESSOR.withAlpha(0.2);
    Assessment first =
        assessor.assess(mixed("a", seed, size, plain), mixed("bbb", seed + 1, size, plain), loss);
    Assessment second =
        assessor
            .withExecutor(ForkJoinPool.commonPool())
            .assess(
                mixed("a", seed, size, Sorting.order(shuffler.doubles(size).toArray())),
                mixed("bbb", seed + 1, size, Sorting.order(shuffler.doubles(size).toArray())),
                loss);
    assertThat(figures(second)).isEqualTo(figures(first));
    assertThat(first.sourceRows()).isEqualTo(size);
    assertThat(first.targetRisk()).isBetween(first.lowerBound(), first.upperBound());
  }

  @Test
  void aTableIsNotToldFromItsOwnFloat32Copy() {
    double[] x = normal(1000, 0, random);
    Assessment result =
        ASSESSOR.assess(
            Dataset.named("source").numbers("x", x).numbers("risk", numbers(1000, i -> i % 2)),
            Dataset.named("target").numbers("x", numbers(1000, i -> (float) x[i])),
            RISK);
    assertThat(result.radius()).isZero();
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void theTargetsLabelsChangeNothingButTheComparison() {
    Dataset source = rising("source", 500, 0, random);
    Dataset target = rising("target", 400, 0.3, random);
    Assessment blind = ASSESSOR.assess(source, target, RISK);
    Assessment seeing =
        ASSESSOR.assess(
            source, target.numbers("risk", numbers(400, i -> i < 100 ? 5 : Double.NaN)), RISK);
    assertThat(seeing.upperBound()).isEqualTo(blind.upperBound());
    assertThat(blind.observed()).isEmpty();
    assertThat(seeing.observed().orElseThrow().rows()).isEqualTo(100);
    assertThat(seeing.observed().orElseThrow().risk()).isCloseTo(5, within(1e-12));
    assertThat(seeing.isSupported()).isFalse();
    assertThat(seeing.warnings().get(0)).contains("refute");
  }

  @Test
  void eachGroupIsAssessedAsIfItWereTheWholeTarget() {
    Dataset source = rising("source", 600, 0, random);
    double[] x = numbers(400, i -> i % 2 + random.nextGaussian());
    Assessment whole =
        ASSESSOR
            .withGroups("month")
            .assess(
                source,
                Dataset.named("target")
                    .numbers("x", x)
                    .texts("month", texts(400, i -> i % 2 == 0 ? "May" : "June")),
                RISK);
    Assessment june =
        ASSESSOR.assess(
            source, Dataset.named("target").numbers("x", numbers(200, i -> x[2 * i + 1])), RISK);
    assertThat(whole.groups()).containsOnlyKeys("May", "June");
    assertThat(whole.groups().get("June").upperBound())
        .isEqualTo(june.upperBound())
        .isGreaterThan(whole.groups().get("May").upperBound());
  }

  @Test
  void aStatedOrderIsUsedAndIsChecked() {
    Dataset source = rising("source", 2000, 0, random);
    Dataset target = rising("target", 1000, 1, random);
    assertThat(ASSESSOR.withRising("x").assess(source, target, RISK).radius())
        .isCloseTo(0.5, within(0.15));
    assertThat(
            ASSESSOR.withRising("x").withFalling("noise").assess(source, target, RISK).upperBound())
        .isGreaterThan(Math.exp(0.625));
    Assessment wrong = ASSESSOR.withFalling("x").assess(source, target, RISK);
    assertThat(wrong.isSupported()).isFalse();
    assertThat(wrong.warnings().get(0)).contains("stated order misses", "\"x\"");
  }

  @Test
  void projectionsGoThroughTheGivenSolver() {
    AtomicInteger calls = new AtomicInteger();
    Solver counting =
        new Solver() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public Projection project(Sample sample, Order order) {
            calls.incrementAndGet();
            return Solvers.fastest().project(sample, order);
          }

          @Override
          public WorstCase worstCase(Projection projection, UncertaintySet set) {
            return Solvers.fastest().worstCase(projection, set);
          }
        };
    List<Double> shares = new ArrayList<>();
    Assessor.of(counting)
        .withProgress(shares::add)
        .assess(rising("source", 200, 0, random), rising("target", 200, 0, random), RISK);
    assertThat(calls.get()).isPositive();
    assertThat(shares)
        .isSortedAccordingTo((a, b) -> Math.abs(a - b) < 1e-12 ? 0 : a.compareTo(b))
        .endsWith(1.0);
  }

  @Test
  void aBusyHostsQueueGetsOneTaskAThread() {
    List<Runnable> queue = new ArrayList<>();
    Assessor assessor = ASSESSOR.withExecutor(queue::add);
    for (int call = 0; call < 2; call++) {
      assessor.assess(rising("source", 600, 0, random), rising("target", 600, 0, random), RISK);
    }
    assertThat(queue).hasSizeBetween(1, Runtime.getRuntime().availableProcessors());
  }

  @Test
  void anInterruptEndsTheWork() {
    Assessor assessor = ASSESSOR.withProgress(share -> Thread.currentThread().interrupt());
    assertThatThrownBy(
            () ->
                assessor.assess(
                    rising("source", 200, 0, random), rising("target", 200, 0, random), RISK))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void badInputNamesTheTableTheColumnAndTheIndex() {
    Dataset features = Dataset.named("old").numbers("x", new double[] {1, 2, 3});
    Dataset source = features.numbers("risk", new double[] {0, 2, 1});
    assertThatThrownBy(
            () ->
                ASSESSOR.assess(
                    features.numbers("risk", new double[] {0, Double.NaN, 1}), features, RISK))
        .hasMessage("old, column \"risk\", index 1: the cell is missing");
    assertThatThrownBy(() -> ASSESSOR.withRange(0, 1).assess(source, features, RISK))
        .hasMessageContainingAll("index 1", "outside the stated range");
    assertThatThrownBy(
            () -> ASSESSOR.assess(source, Dataset.named("new").numbers("z", new double[1]), RISK))
        .hasMessageContaining("old and new share no feature");
    assertThatThrownBy(
            () ->
                ASSESSOR.assess(source, Dataset.named("new").texts("x", new String[] {"a"}), RISK))
        .hasMessageContaining("numbers in old and texts in new");
    assertThatThrownBy(() -> ASSESSOR.withIgnored(List.of("typo")).assess(source, features, RISK))
        .hasMessageContaining("no column \"typo\"");
    assertThatThrownBy(() -> ASSESSOR.withRising("risk").assess(source, source, RISK))
        .hasMessageContaining("is the outcome");
    assertThatThrownBy(() -> features.numbers("y", new double[2])).hasMessageContaining("length 2");
    assertThatThrownBy(() -> ASSESSOR.withConfidence(1)).hasMessageContaining("confidence is 1.0");
  }
}
