package io.isodrl.assess.labels;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where a file's rows are now, in a target that has gained rows among them or lost its oldest.
 *
 * @param rows each line's, or -1 if it is gone
 * @param from about where the rows that they were drawn from now start, and {@code to} end
 * @param strangers about how many rows have come or gone among those
 */
record MovedRows(int[] rows, long from, long to, long strangers) {
  /**
   * Finds the rows by their cells, given their keys and their numbers at the time. It returns
   * nothing if the target is more likely another: if most are not told apart by their cells, or
   * some are gone from between the others.
   */
  static Optional<MovedRows> find(RowContent content, List<RowKey> keys, double[] numbers) {
    List<List<Integer>> matches = content.search(keys.stream().map(RowKey::content).toList());
    int[] rows = new int[keys.size()];
    Arrays.fill(rows, -1);
    int[] lines =
        Arrays.stream(Sorting.order(numbers))
            .dropWhile(line -> matches.get(line).isEmpty())
            .toArray();
    int[] found = Arrays.stream(lines).takeWhile(line -> !matches.get(line).isEmpty()).toArray();
    if (Arrays.stream(lines).skip(found.length).anyMatch(line -> !matches.get(line).isEmpty())
        || 2 * Arrays.stream(found).filter(line -> matches.get(line).size() == 1).count()
            <= found.length) {
      return Optional.empty();
    }
    Set<Integer> taken = new HashSet<>();
    long shift = 0;
    long strangers = 0;
    for (int line : found) {
      long usual = (long) numbers[line] - 1 + shift;
      rows[line] =
          matches.get(line).stream()
              .filter(row -> !taken.contains(row))
              .min(Comparator.comparingLong(row -> Math.abs(row - usual)))
              .orElse(-1);
      if (taken.add(rows[line]) && rows[line] >= 0) {
        strangers += line == found[0] ? 0 : Math.abs(rows[line] - usual);
        shift += rows[line] - usual;
      }
    }
    IntSummaryStatistics now = Arrays.stream(rows).filter(row -> row >= 0).summaryStatistics();
    long after = keys.get(0).request().rows() - (long) numbers[found[found.length - 1]];
    return Optional.of(
        new MovedRows(
            rows,
            now.getMin() + 1 - (long) numbers[found[0]],
            now.getMax() + 1 + after,
            strangers));
  }
}
