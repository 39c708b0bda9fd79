package io.isodrl.conformal;

import java.util.function.IntPredicate;

/** Search in a sequence that is false and then true. */
final class Bisection {
  private Bisection() {}

  /** Returns the first position below {@code size} at which the test holds, or else the size. */
  static int first(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
