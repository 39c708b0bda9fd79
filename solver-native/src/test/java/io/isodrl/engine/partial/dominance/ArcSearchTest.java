package io.isodrl.engine.partial.dominance;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.engine.Engines;
import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.engine.kernel.KernelChoice;
import io.isodrl.engine.kernel.NativeTree;
import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every search for arcs against a comparison of every pair. */
class ArcSearchTest {
  @ParameterizedTest
  @CsvSource({
    "40, 3, 4, 0",
    "900, 5, 1000, 0",
    "900, 14, 2, 0",
    "900, 4, 50, 255",
    "900, 3, 50, 4094",
    "60, 3, 50, 65534",
    "1500, 40, 2, 0",
    "1500, 3, 3000000, 0",
    "7000, 6, 10000, 0"
  })
  void anArcIsFoundWheneverThereIsOne(int size, int columns, int distinct, int lowestLabel) {
    SplittableRandom random = new SplittableRandom(size + columns);
    // Rows in lexicographic order are along a curve on which none comes after one above it.
    List<int[]> rows =
        Stream.generate(() -> row(columns, distinct, random))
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
    int[] heads = IntStream.range(0, count).filter(node -> gains[node] <= 0).toArray();
    Consumer<Pseudoflow.Arcs> check =
        arcs -> raiseAndSearch(arcs, ranks, gains, lowestLabel, random);
    check.accept(listed);
    check.accept(new TreeSearch(packed, nodes, 0, count, heads.clone()));
    for (InstructionSet set : Engines.instructionSets()) {
      try (NativeTree tree = packed.openTree(KernelChoice.of(set, false), count, heads.length)) {
        check.accept(new KernelSearch(tree, packed, nodes, gains, 0, heads));
      }
    }
  }

  /** Of very many ranks only a few are used, so that different ones share a key. */
  private static int[] row(int columns, int distinct, SplittableRandom random) {
    int[] row = random.ints(columns, 0, distinct > 1_000_000 ? 200 : distinct).toArray();
    // Most columns of a wide row repeat the first, or no row would be above another.
    Arrays.fill(row, Math.min(columns, 12), Math.max(Math.min(columns, 12), columns - 3), row[0]);
    return row;
  }

  private static void raiseAndSearch(
      Pseudoflow.Arcs arcs,
      int[][] ranks,
      double[] gains,
      int lowestLabel,
      SplittableRandom random) {
    int count = gains.length;
    int[] labels = new int[count];
    arcs.restart(labels);
    for (int label = 0; label < lowestLabel; label++) {
      arcs.raised(IntStream.range(0, count).toArray(), count, label);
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

  private static boolean isBelow(int[][] ranks, int lower, int upper) {
    return Arrays.stream(ranks).allMatch(column -> column[lower] <= column[upper]);
  }
}
