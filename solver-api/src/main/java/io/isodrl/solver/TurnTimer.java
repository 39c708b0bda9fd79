package io.isodrl.solver;

import io.isodrl.threads.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;

/**
 * Times several calls, warm and in turns.
 *
 * <p>Code runs many times slower until it is compiled, and a machine's speed drifts from one second
 * to the next. So the calls take short turns, in rounds, until two rounds in a row are calm, and
 * those two count. A round is calm if it made no call faster, and the process's other threads were
 * idle: a call's time can stand still for a second while the JIT compiler works on it.
 */
final class TurnTimer {
  private static final int TURNS = 20;
  private static final int MIN_ROUNDS = 3;

  /** A call that has had the time of so many rounds is not made again. */
  private static final int MAX_ROUNDS = 12;

  /** A call is still warming if a round takes it below this share of its best time. */
  private static final double WARMING = 0.95;

  /** Other threads are at work if the process uses more than this many cores. */
  private static final double BUSY = 1.1;

  private final LongSupplier clock;
  private final LongSupplier processClock;
  private final long roundNanos;
  private final List<Runner> runners = new ArrayList<>();

  /** Each call gets at least about {@code nanos} in all. */
  TurnTimer(long nanos) {
    this(
        System::nanoTime,
        () -> ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos(),
        nanos);
  }

  /** The second clock adds up the time of every thread. */
  TurnTimer(LongSupplier clock, LongSupplier processClock, long nanos) {
    this.clock = clock;
    this.processClock = processClock;
    roundNanos = nanos / MIN_ROUNDS;
  }

  /**
   * Enters a call that returns false to withdraw.
   *
   * @param firstNanos what it took when it was first made
   */
  Runner add(BooleanSupplier call, long firstNanos) {
    Runner runner = new Runner(call, firstNanos);
    runners.add(runner);
    return runner;
  }

  void run() {
    // The first round beats nothing, and so is never calm.
    for (int calm = 0; calm < MIN_ROUNDS - 1; ) {
      List<Runner> entered = runners.stream().filter(Runner::hasTimeLeft).toList();
      calm = entered.isEmpty() || runRound(entered) ? calm + 1 : 0;
    }
  }

  /** Returns whether the round was calm. */
  private boolean runRound(List<Runner> entered) {
    long start = clock.getAsLong();
    long used = processClock.getAsLong();
    for (int turn = 0; turn < TURNS; turn++) {
      for (int k = 0; k < entered.size(); k++) {
        // Nobody always comes after the same rival, whose garbage it would have to collect.
        entered.get(turn % 2 == 0 ? k : entered.size() - 1 - k).takeTurn(turn);
      }
    }
    boolean isCalm = processClock.getAsLong() - used <= BUSY * (clock.getAsLong() - start);
    for (Runner runner : entered) {
      isCalm &= !runner.endRound();
    }
    return isCalm;
  }

  /** Returns the value at some share of the way along sorted ones. */
  static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    double low = sorted[(int) place];
    return low + (place - (int) place) * (sorted[(int) Math.ceil(place)] - low);
  }

  /** One call, and the seconds that it took in each turn. */
  final class Runner {
    private final BooleanSupplier call;
    private DoubleStream.Builder turns = DoubleStream.builder();
    private double[] lastRound;
    private double[] roundBefore = {};
    private double best = Double.POSITIVE_INFINITY;
    private long spent;
    private long spentInRound;
    private boolean hasWithdrawn;

    private Runner(BooleanSupplier call, long firstNanos) {
      this.call = call;
      spent = firstNanos;
      lastRound = new double[] {firstNanos / 1e9};
    }

    /** Returns the times that count, sorted. */
    double[] seconds() {
      return DoubleStream.concat(Arrays.stream(lastRound), Arrays.stream(roundBefore))
          .sorted()
          .toArray();
    }

    private boolean hasTimeLeft() {
      return !hasWithdrawn && spent / MAX_ROUNDS < roundNanos;
    }

    /** A call that is longer than a turn sits out until the others have caught up. */
    private void takeTurn(int turn) {
      long left = roundNanos / TURNS * (turn + 1) - spentInRound;
      if (turn > 0 && (left <= 0 || hasWithdrawn)) {
        return;
      }
      Workers.checkInterrupt();
      long start = clock.getAsLong();
      long calls = 0;
      long elapsed;
      do {
        hasWithdrawn = !call.getAsBoolean();
        calls++;
        elapsed = clock.getAsLong() - start;
      } while (elapsed < left && !hasWithdrawn);
      spentInRound += elapsed;
      turns.add(elapsed / 1e9 / calls);
    }

    /** Returns whether the round made the call faster. */
    private boolean endRound() {
      roundBefore = lastRound;
      lastRound = turns.build().sorted().toArray();
      turns = DoubleStream.builder();
      spent += spentInRound;
      spentInRound = 0;
      // The best turn shows a gain that came late in the round, and a busy machine cannot fake one.
      boolean isFaster = lastRound[0] < WARMING * best;
      best = Math.min(best, lastRound[0]);
      return isFaster;
    }
  }
}
