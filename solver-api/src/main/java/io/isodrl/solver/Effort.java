package io.isodrl.solver;

import io.isodrl.threads.Workers;

/** How much more work a check may do. It counts pairs looked at, so its end is repeatable. */
final class Effort {
  /** A few seconds. */
  private static final long LIMIT = 500_000_000;

  private long left;

  private Effort(long left) {
    this.left = left;
  }

  static Effort limited() {
    return new Effort(LIMIT);
  }

  static Effort unlimited() {
    return new Effort(Long.MAX_VALUE);
  }

  void spend(long pairs) {
    left -= pairs;
  }

  boolean isSpent() {
    Workers.checkInterrupt();
    return left < 0;
  }
}
