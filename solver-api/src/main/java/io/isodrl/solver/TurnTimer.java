package io.isodrl.solver;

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
 * to the next. So the calls take short turns, in rounds, until a round has made none of them
 * faster. The last two rounds count.
 */
final class TurnTimer {
  private static final int TURNS = 20;
  private static final int MIN_ROUNDS = 3;

  /** A call that has had the time of so many rounds is not made again. */
  private static final int MAX_ROUNDS = 12;

  /** A call is still warming if a round takes it below this share of its best time. */
  private static final double WARMING = 0.95;

  private final LongSupplier clock;
  private final long roundNanos;
  private final List<Runner> runners = new ArrayList<>();

  /** Each call gets at least about {@code nanos} in all. */
  TurnTimer(LongSupplier clock, long nanos) {
    this.clock = clock;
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
    boolean isWarming = true;
    for (int round = 0; round < MIN_ROUNDS || isWarming; round++) {
      List<Runner> entered = runners.stream().filter(Runner::hasTimeLeft).toList();
      for (int turn = 0; turn < TURNS; turn++) {
        for (int k = 0; k < entered.size(); k++) {
          // Nobody always comes after the same rival, whose garbage it would have to collect.
          entered.get(turn % 2 == 0 ? k : entered.size() - 1 - k).takeTurn(turn);
        }
      }
      isWarming = false;
      for (Runner runner : entered) {
        isWarming |= runner.endRound();
      }
    }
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
      Effort.checkInterrupt();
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
