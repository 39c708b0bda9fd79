package io.isodrl.stress;

import java.util.function.DoubleConsumer;

/** Tells how much of a run is done. How many solves a step takes is not known beforehand. */
final class Steps {
  /** Each solve does this share of what is left of its step. */
  private static final double A_SOLVE = 0.03;

  private final DoubleConsumer listener;
  private final int total;
  private int done;
  private double left = 1;

  Steps(DoubleConsumer listener, int total) {
    this.listener = listener;
    this.total = total;
  }

  static Steps untold() {
    return new Steps(share -> {}, 1);
  }

  synchronized void solved() {
    left *= 1 - A_SOLVE;
    tell();
  }

  synchronized void finished() {
    done++;
    left = 1;
    tell();
  }

  private void tell() {
    listener.accept(Math.min(1, (done + 1 - left) / total));
  }
}
