package io.isodrl.assess.balance;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A few functions of one column, which sum to 1 at every row and of which at most two neighbours
 * are not 0. They are chosen from the source alone. Immutable.
 *
 * <p>Function 0 is for missing cells, and function 1 for texts that the source lacks. The others
 * are one for each text, or else <em>hats</em>: each is 1 at its own knot and falls in a straight
 * line to 0 at the next ones. Two weighted tables that agree on the hats' means agree on the mean
 * of every function that is straight between the knots.
 */
record Term(Function<Column, Block> at) {
  private static final int MISSING = 0;
  private static final int UNSEEN = 1;
  private static final int FIRST = 2;

  /** Knots crowd towards the ends, where a shift changes the density most. */
  private static final double[] QUANTILES = {
    0.005, 0.02, 0.06, 0.15, 0.3, 0.5, 0.7, 0.85, 0.94, 0.98, 0.995
  };

  /** Whole numbers may be codes if they have this many rows for each value. */
  private static final int ROWS_A_CODE = 3;

  /** Returns the terms of a feature. Numbers that may be codes get a knot at every value too. */
  static List<Term> of(Ranks ranks) {
    if (!ranks.isOrdered()) {
      List<String> texts = ranks.valueRanks().mapToObj(ranks::describe).toList();
      return List.of(new Term(column -> ofCategories(texts, column)));
    }
    double[] knots = knots(ranks);
    double[] codes = possibleCodes(ranks);
    Term hats = new Term(column -> ofHats(knots, column));
    return codes.length > knots.length
        ? List.of(hats, new Term(column -> ofHats(codes, column)))
        : List.of(hats);
  }

  /** Returns a feature's finite values if they may be codes, and else none. */
  private static double[] possibleCodes(Ranks ranks) {
    if (ranks.valueRanks().anyMatch(rank -> ranks.value(rank) != Math.rint(ranks.value(rank)))) {
      return new double[0];
    }
    double[] values =
        ranks.valueRanks().mapToDouble(ranks::value).filter(Double::isFinite).toArray();
    return values.length <= ranks.size() / ROWS_A_CODE ? values : new double[0];
  }

  /**
   * A value on which several quantiles fall, such as the 0 of an amount that is seldom paid, is
   * often unlike its neighbours. They become knots too, so that the functions can jump there.
   */
  private static double[] knots(Ranks ranks) {
    IntStream.Builder chosen = IntStream.builder();
    double present = ranks.size() - ranks.inBoth(0);
    long passed = 0;
    int next = 0;
    for (int rank = 1; rank <= ranks.distinct(); rank++) {
      passed += ranks.inBoth(rank);
      for (int hits = 0; next < QUANTILES.length && QUANTILES[next] * present <= passed; next++) {
        chosen.add(rank);
        if (++hits == 2) {
          chosen.add(Math.max(1, rank - 1)).add(Math.min(ranks.distinct(), rank + 1));
        }
      }
    }
    IntStream places = chosen.build().sorted().distinct();
    double[] knots = places.mapToDouble(ranks::value).filter(Double::isFinite).toArray();
    return knots.length == 0 ? new double[1] : knots;
  }

  /** One more function than is needed is kept, as the last one's neighbour. */
  private static Block block(int functions, Column column) {
    return new Block(FIRST + functions + 1, new int[column.size()], new float[column.size()]);
  }

  private static Block ofCategories(List<String> sortedTexts, Column column) {
    int[] ofWord =
        column.words().stream()
            .mapToInt(word -> Collections.binarySearch(sortedTexts, word))
            .map(place -> place < 0 ? UNSEEN : FIRST + place)
            .toArray();
    Block block = block(sortedTexts.size(), column);
    Arrays.setAll(
        block.lefts(), row -> column.isMissing(row) ? MISSING : ofWord[(int) column.number(row)]);
    return block;
  }

  /** The outer hats stay at 1 beyond their knots, so that no wild value stretches them. */
  private static Block ofHats(double[] knots, Column column) {
    double[] cells = column.borrow();
    Block block = block(knots.length, column);
    for (int row = 0; row < cells.length; row++) {
      int passed = Sorting.countUpTo(knots, cells[row]);
      block.lefts()[row] = Double.isNaN(cells[row]) ? MISSING : FIRST + Math.max(0, passed - 1);
      if (passed > 0 && passed < knots.length) {
        double left = knots[passed - 1] / 2;
        double gap = Math.max(Double.MIN_VALUE, knots[passed] / 2 - left);
        block.shares()[row] = (float) ((cells[row] / 2 - left) / gap);
      }
    }
    return block;
  }

  /** Returns 1 − t and t, where t is a value's distance from a centre in some unit. */
  static Block ofLine(double centre, double unit, Column column) {
    Block block = block(2, column);
    Arrays.fill(block.lefts(), FIRST);
    for (int row = 0; row < column.size() && unit > 0; row++) {
      block.shares()[row] = (float) ((column.number(row) - centre) / unit);
    }
    return block;
  }
}
