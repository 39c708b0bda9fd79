package io.isodrl.engine.partial.staircase;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankSetTest {
  /** A few members leave gaps that span every tier of the set. */
  @ParameterizedTest
  @ValueSource(ints = {50, 5000, 300_000, 3_000_000})
  void theMemberBeforeARankIsThatOfASortedSet(int size) {
    SplittableRandom random = new SplittableRandom(size);
    RankSet set = new RankSet(size);
    set.clear(size);
    TreeSet<Integer> expected = new TreeSet<>(List.of(0));
    for (int step = 0; step < 2000; step++) {
      int rank = random.nextInt(1, size);
      assertThat(set.before(rank)).isEqualTo(expected.lower(rank));
      Integer next = expected.ceiling(rank);
      if (next != null && expected.size() > 4) {
        expected.remove(next);
        set.remove(next);
      } else {
        expected.add(rank);
        set.add(rank);
      }
    }
  }
}
