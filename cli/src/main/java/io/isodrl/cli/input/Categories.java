package io.isodrl.cli.input;

import io.isodrl.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The categories of an order, from lowest to highest, where one item such as A=B may tie several.
 *
 * <p>A category's own name may hold that sign, as in "x=1". So an item always stands for itself,
 * and for its pieces as well unless that would list one twice.
 *
 * @param names every text that a cell may hold: the items, and then their pieces
 * @param ranks for each name, the place of its item
 */
record Categories(List<String> names, List<Integer> ranks) {
  /** A sign at the start of a category, as in "<=50K", is part of it. */
  private static final Pattern TIE = Pattern.compile("(?<=[^<>=!\\s])\\s*=(?=.)");

  static Categories of(List<String> items) {
    List<String> names = new ArrayList<>(items);
    List<Integer> ranks = new ArrayList<>(IntStream.range(0, items.size()).boxed().toList());
    for (int rank = 0, end; rank < items.size(); rank = end) {
      // In "A=<18", the second sign starts a category and was no reason to split.
      for (end = rank + 1; end < items.size() && items.get(end - 1).endsWith("="); ) {
        end++;
      }
      String tie = String.join("<", items.subList(rank, end));
      List<String> pieces = TIE.splitAsStream(tie).map(String::strip).toList();
      for (String piece : pieces.size() > 1 ? pieces : List.<String>of()) {
        names.add(piece);
        ranks.add(rank);
      }
    }
    int count = names.stream().distinct().count() == names.size() ? names.size() : items.size();
    return new Categories(names.subList(0, count), ranks.subList(0, count));
  }

  boolean haveTies() {
    return ranks.stream().distinct().count() < ranks.size();
  }

  /** Takes a column that was read as places among the names, and gives tied ones one rank. */
  Column tie(Column column) {
    double[] places = column.ranks().orElseThrow();
    double[] tied =
        Arrays.stream(places)
            .map(place -> Double.isNaN(place) ? place : ranks.get((int) place))
            .toArray();
    // A column that is also read for another use has cells of its own.
    Column cells =
        column.kind() == Column.Kind.NUMBERS && Arrays.equals(places, column.borrow())
            ? Column.of(column.name(), Column.Kind.NUMBERS, tied).writtenAs(column::text)
            : column;
    return cells.rankedBy(tied);
  }
}
