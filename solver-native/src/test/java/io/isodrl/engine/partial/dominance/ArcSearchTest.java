package io.isodrl.engine.partial.dominance;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both searches for arcs against a comparison of every pair. */
class ArcSearchTest {
  @ParameterizedTest
  @CsvSource({
    "40, 3, 4, 0",
    "900, 5, 1000, 0",
    "900, 14, 2, 0",
    "900, 4, 50, 255",
    "7000, 6, 10000, 0"
  })
  void anArcIsFoundWheneverThereIsOne(int size, int columns, int distinct, int lowestLabel) {
    SplittableRandom random = new SplittableRandom(size + columns);
    // Rows in lexicographic order are along a curve on which none comes after one above it.
    List<int[]> rows =
        Stream.generate(() -> random.ints(columns, 0, distinct).toArray())
            .limit(size)
            .sorted(Arrays::compare)
            .toList();
    int[] firsts =
        IntStream.range(0, size)
            .filter(i -> i == 0 || !Arrays.equals(rows.get(i - 1), rows.get(i)))
            .toArray();
    int count = firsts.length;
    int[][] ranks = new int[columns][];
    Arrays.setAll(ranks, c -> Arrays.stream(firsts).map(i -> rows.get(i)[c]).toArray());
    double[] gains = random.doubles(count, -3, 1).toArray();
    PackedRanks packed = new PackedRanks(ranks, count, c -> distinct);
    int[] nodes = IntStream.range(0, count).toArray();
    ListSearch listed = new ListSearch(packed);
    assertThat(listed.index(listed.list(nodes, 0, count), nodes, gains, 0, count)).isTrue();
    for (Pseudoflow.Arcs arcs : List.of(listed, new TreeSearch(packed, nodes, gains, 0, count))) {
      int[] labels = new int[count];
      arcs.restart(labels);
      for (int label = 0; label < lowestLabel; label++) {
        arcs.raised(nodes.clone(), count, label);
      }
      Arrays.fill(labels, lowestLabel);
      int arcsFound = 0;
      // As in the flow, a node is only raised once nothing above it has a lower label.
      for (int step = 0; step < 4 * count; step++) {
        int node = random.nextInt(count);
        int head = -1;
        if (gains[node] > 0 && labels[node] > 0) {
          IntPredicate isHead =
              other ->
                  gains[other] <= 0 && labels[other] < labels[node] && isBelow(ranks, node, other);
          head = arcs.findLower(node, labels[node]);
          assertThat(head < 0 ? IntStream.range(0, count).noneMatch(isHead) : isHead.test(head))
              .isTrue();
          arcsFound += head < 0 ? 0 : 1;
        }
        if (head < 0) {
          arcs.raised(new int[] {node}, 1, labels[node]++);
        }
      }
      assertThat(arcsFound).isPositive();
    }
  }

  private static boolean isBelow(int[][] ranks, int lower, int upper) {
    return Arrays.stream(ranks).allMatch(column -> column[lower] <= column[upper]);
  }
}
