package io.isodrl.arrays;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SortingTest {
  private static final double[] AWKWARD = {
    Double.NEGATIVE_INFINITY,
    -Double.MAX_VALUE,
    -1,
    -Double.MIN_VALUE,
    -0.0,
    0.0,
    Double.MIN_VALUE,
    1,
    Math.nextUp(1.0),
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN
  };

  private static int[] stableOrder(int size, Comparator<Integer> rule) {
    return IntStream.range(0, size).boxed().sorted(rule).mapToInt(k -> k).toArray();
  }

  /** Keys gather round a few centres, so that runs of any length agree in their high bits. */
  @Property(seed = "1", tries = 300)
  void keysAreInUnsignedOrderAndTiesKeepTheirs(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] centres = random.longs(1L << random.nextInt(8)).toArray();
    long varying = (1L << random.nextInt(Long.SIZE)) - 1;
    long[] keys =
        LongStream.generate(
                () -> centres[random.nextInt(centres.length)] ^ (random.nextLong() & varying))
            .limit(random.nextInt(2 << random.nextInt(12)))
            .toArray();
    assertThat(Arrays.toString(Sorting.order(keys)))
        .isEqualTo(
            Arrays.toString(
                stableOrder(keys.length, (a, b) -> Long.compareUnsigned(keys[a], keys[b]))));
  }

  @Test
  void bothZerosTieAndMissingValuesComeLast() {
    for (int size : new int[] {40, 3000}) {
      double[] values =
          new SplittableRandom(1)
              .ints(size, 0, AWKWARD.length)
              .mapToDouble(k -> AWKWARD[k])
              .toArray();
      assertThat(Sorting.order(values))
          .isEqualTo(stableOrder(size, Comparator.comparingDouble(k -> values[k] + 0.0)));
    }
  }

  @Test
  void countingUpToALimitAgreesWithComparingEachValue() {
    for (int chosen = 0; chosen < 1 << (AWKWARD.length - 1); chosen++) {
      int subset = chosen;
      double[] sorted =
          IntStream.range(0, AWKWARD.length)
              .filter(k -> (subset >> k & 1) == 1)
              .mapToDouble(k -> AWKWARD[k])
              .toArray();
      for (double limit : AWKWARD) {
        assertThat(Sorting.countUpTo(sorted, limit))
            .isEqualTo(Arrays.stream(sorted).filter(value -> value <= limit).count());
      }
    }
  }
}
