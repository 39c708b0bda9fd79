package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.RISK;
import static io.isodrl.assess.Tables.normal;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.rising;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.table.Table;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MonitorTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Table source =
      rising("source", 2500, 0, random)
          .numbers("id", numbers(2500, i -> i))
          .numbers("extra", normal(2500, 0, random))
          .table();

  private Table batch(int size) {
    return rising("target", size, 0.4, random)
        .numbers("id", numbers(size, i -> 5000 + i))
        .numbers("extra", normal(size, 0, random))
        .table();
  }

  private static List<Object> figures(Assessment result) {
    return List.of(
        result.targetRisk(),
        result.lowerBound(),
        result.upperBound(),
        result.levels(),
        result.drivers(),
        result.findings());
  }

  @Test
  void anyTargetGetsTheBitsOfASingleCallOnAnyThread()
      throws InterruptedException, ExecutionException {
    List<Table> targets =
        Stream.of("", "extra", "noise", "", "noise extra", "id", "extra", "x")
            .map(lacking -> batch(120).without(List.of(lacking.split(" ", -1))))
            .toList();
    Monitor monitor = ASSESSOR.prepare(source, RISK);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<Assessment>> results =
          targets.stream().map(target -> threads.submit(() -> monitor.assess(target))).toList();
      for (int k = 0; k < targets.size(); k++) {
        assertThat(figures(results.get(k).get()))
            .isEqualTo(figures(ASSESSOR.assess(source, targets.get(k), RISK)));
      }
    } finally {
      threads.shutdown();
    }
  }

  /**
   * Learning the source is the first half of the progress, of which nothing is told if it is known.
   */
  @Test
  void theSourceIsLearnedOnlyForNewColumnsAndOnlyAFewSetsAreKept() {
    List<Double> shares = new ArrayList<>();
    Monitor monitor = ASSESSOR.withProgress(shares::add).prepare(source, RISK);
    assertThat(shares).endsWith(1.0);
    List<Boolean> learned = new ArrayList<>();
    for (String lacking : List.of("", "extra", "extra", "noise", "x", "", "noise", "extra")) {
      shares.clear();
      monitor.assess(batch(100).without(List.of(lacking)));
      learned.add(shares.get(0) < 0.5);
    }
    assertThat(learned).containsExactly(false, true, false, true, true, false, false, true);
  }

  @Test
  void noTargetIsKept() {
    Monitor monitor = ASSESSOR.prepare(source, RISK);
    WeakReference<double[]> cells = assessOnce(monitor);
    for (int round = 0; round < 20 && cells.get() != null; round++) {
      System.gc();
    }
    assertThat(cells.get()).isNull();
    assertThat(monitor.assess(batch(100)).targetRows()).isEqualTo(100);
  }

  private WeakReference<double[]> assessOnce(Monitor monitor) {
    Table target = batch(100).without(List.of("extra"));
    monitor.assess(target);
    return new WeakReference<>(target.column("x").borrow());
  }

  @Test
  void aBadSourceIsRefusedAtOnceAndABadTargetHarmsNoOther() {
    assertThatThrownBy(() -> ASSESSOR.prepare(source.without(List.of("risk")), RISK))
        .hasMessageContaining("no column \"risk\"");
    assertThatThrownBy(() -> ASSESSOR.withFeatures(List.of("typo")).prepare(source, RISK))
        .hasMessageContaining("\"typo\"");
    Monitor monitor = ASSESSOR.prepare(source, RISK);
    assertThatThrownBy(() -> monitor.assess(Dataset.named("odd").texts("x", new String[] {"a"})))
        .hasMessageContaining("texts in odd");
    // The mean of exp(x/2) is exp(0.325), and a batch's own mean strays by about 0.06.
    assertThat(monitor.assess(batch(200)).targetRisk()).isCloseTo(Math.exp(0.325), within(0.2));
  }
}
