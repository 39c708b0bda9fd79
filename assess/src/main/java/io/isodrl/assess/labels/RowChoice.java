package io.isodrl.assess.labels;

import io.isodrl.arrays.Sorting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws the rows to label, each with the chance that {@link LossSpread} gives it. Immutable.
 *
 * <p>The rows are lined up by group and then by expected loss, and about one is drawn from each
 * stretch whose chances sum to 1, so that every kind of row gets its share. The draw is the ordered
 * pivotal method (Deville and Tillé, 1998), in which a row at the end of a stretch cannot be drawn
 * twice: two rows at a time pool their chances until one is in or out. Each step keeps both rows'
 * expected chances, so the stated ones are exact.
 *
 * @param rows those that were drawn
 * @param chances the chance that each had
 */
public record RowChoice(int[] rows, double[] chances) {
  /** Takes each candidate's expected loss and the number of its group. */
  public static RowChoice of(
      LossSpread spread, double[] expected, double[] groups, int count, long seed) {
    return of(spread.chances(expected, count), expected, groups, count, seed);
  }

  private static RowChoice of(
      double[] all, double[] expected, double[] groups, int count, long seed) {
    int[] byLoss = Sorting.order(expected);
    int[] line = Sorting.pick(byLoss, Sorting.order(Sorting.pick(groups, byLoss)));
    int[] rows = draw(line, all, count, new SplittableRandom(seed));
    return new RowChoice(rows, Sorting.pick(all, rows));
  }

  /**
   * Draws as many rows from each period as from any other that has enough, since each needs a range
   * of its own.
   */
  public static RowChoice byPeriod(
      LossSpread spread, double[] expected, double[] periods, int count, long seed) {
    List<int[]> members = new ArrayList<>(Sorting.ties(periods));
    members.sort(Comparator.comparingInt(rows -> rows.length));
    double[] all = new double[expected.length];
    int left = count;
    for (int k = 0; k < members.size(); k++) {
      int[] rows = members.get(k);
      int share = Math.min(rows.length, left / (members.size() - k));
      // With fewer rows than periods, each period has a chance of one.
      double quota = count < members.size() ? (double) count / members.size() : share;
      double[] chances = spread.chances(Sorting.pick(expected, rows), quota);
      for (int j = 0; j < rows.length; j++) {
        all[rows[j]] = chances[j];
      }
      left -= share;
    }
    return of(all, expected, periods, count, seed);
  }

  private static int[] draw(int[] line, double[] chances, int count, SplittableRandom random) {
    int[] drawn = new int[count];
    int taken = 0;
    int open = line[0];
    double held = chances[open];
    for (int k = 1; k < line.length; k++) {
      int next = line[k];
      double sum = held + chances[next];
      if (sum < 1 || taken == count) {
        open = random.nextDouble() * sum < held ? open : next;
        held = sum;
      } else {
        boolean takesOpen = held >= 1 || random.nextDouble() * (2 - sum) < 1 - chances[next];
        drawn[taken++] = takesOpen ? open : next;
        open = takesOpen ? next : open;
        held = sum - 1;
      }
    }
    // The last chance is 1, or short of it by rounding alone.
    if (taken < count) {
      drawn[taken++] = open;
    }
    assert taken == count;
    return drawn;
  }
}
