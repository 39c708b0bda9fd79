package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

/** The clock here is moved by the calls, so nothing is really timed. */
class TurnTimerTest {
  private static final long MILLI = 1_000_000;
  private long now;
  private long compiling;
  private final TurnTimer timer =
      new TurnTimer(() -> now, () -> now + Math.min(now, compiling), 1500 * MILLI);

  private TurnTimer.Runner taking(LongSupplier nanos) {
    return timer.add(
        () -> {
          now += nanos.getAsLong();
          return true;
        },
        nanos.getAsLong());
  }

  private static double medianMillis(TurnTimer.Runner runner) {
    return 1e3 * TurnTimer.quantile(runner.seconds(), 0.5);
  }

  @Test
  void aCallThatWarmsSlowlyIsTimedWarm() {
    // It speeds up for four seconds, which is longer than both calls' least time together.
    TurnTimer.Runner slowToWarm = taking(() -> MILLI + Math.max(0, 4000 * MILLI - now) / 100);
    TurnTimer.Runner steady = taking(() -> 4500_000);
    timer.run();
    assertThat(medianMillis(slowToWarm)).isCloseTo(1, within(1e-9));
    assertThat(medianMillis(steady)).isCloseTo(4.5, within(1e-9));
  }

  @Test
  void aCallWhoseTimeStandsStillWhileItIsCompiledIsWaitedFor() {
    compiling = 3000 * MILLI;
    TurnTimer.Runner runner = taking(() -> now < compiling ? 6 * MILLI : MILLI);
    timer.run();
    assertThat(runner.seconds()).containsOnly(0.001);
  }

  @Test
  void aMachineThatSlowsDownSlowsBothAlike() {
    TurnTimer.Runner first = taking(() -> MILLI + now / 1000);
    TurnTimer.Runner second = taking(() -> 2 * (MILLI + now / 1000));
    timer.run();
    assertThat(medianMillis(second) / medianMillis(first)).isCloseTo(2, within(0.1));
    assertThat(first.seconds()).hasSize(40);
  }

  @Test
  void aVerySlowCallIsNotRepeatedAndOneThatWithdrawsIsLeftAlone() {
    TurnTimer.Runner slow = taking(() -> 60_000 * MILLI);
    int[] calls = new int[1];
    timer.add(() -> ++calls[0] < 3, 1);
    timer.run();
    assertThat(slow.seconds()).containsExactly(60);
    assertThat(calls).containsExactly(3);
    assertThat(now).isZero();
  }

  @Test
  void onlyRightAnswersWhoseQuartilesAreWellApartAreRankedApart() {
    Comparison comparison =
        new Comparison(
            List.of(
                entry("slow", List.of(), 40, 45, 50),
                entry("wrong", List.of("a fault"), 1, 1, 1),
                entry("quick", List.of(), 10, 10, 10),
                entry("nearly", List.of(), 10.5, 10.5, 10.5),
                entry("erratic", List.of(), 20, 100, 300),
                entry("untimed", List.of()),
                entry("slower", List.of(), 70, 70, 70)));
    assertThat(comparison.ranks())
        .map(rank -> rank.stream().map(Comparison.Entry::backend).toList())
        .containsExactly(List.of("quick", "nearly"), List.of("slow"), List.of("slower", "erratic"));
  }

  private static Comparison.Entry entry(String name, List<String> faults, double... seconds) {
    return new Comparison.Entry(
        name, new Answer(null, null, new Verification(faults, 0)), 0, seconds);
  }

  @Test
  void aCallThatNeverStopsWarmingIsStopped() {
    taking(() -> (long) (20 * MILLI * Math.exp(-now / 2e9)) + 1000);
    timer.run();
    assertThat(now).isBetween(6000 * MILLI, 6600 * MILLI);
  }
}
