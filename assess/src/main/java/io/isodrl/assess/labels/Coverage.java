package io.isodrl.assess.labels;

import io.isodrl.assess.labels.Labels.Cover;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Works out which of a target's rows each file of labels was drawn from, and joins all the labels.
 *
 * <p>A file's keys give the number of the target's rows at the time, and of the candidates. Those
 * were all the rows without a label or, with periods, the ones that no earlier label spoke for. So
 * the files are taken from the earliest, and each is matched with the rows that are left.
 *
 * <p>Where several files were drawn from one row, each gives an unbiased estimate of its loss. They
 * are averaged by the files' labels per candidate, which is the multiplicity estimator of surveys
 * with several frames.
 *
 * @param periods each row's, or nothing if there are none
 */
public record Coverage(Table target, Labels own, int[] periods) {
  /** A count that is estimated from a sample may be off by this many standard errors. */
  private static final double DEVIATIONS = 5;

  /** Returns the target's own labels, joined with those of any files. */
  public Labels with(List<FilledLabels> files) {
    List<FilledLabels> byAge = new ArrayList<>(files);
    byAge.sort(
        Comparator.comparingLong(FilledLabels::end)
            .thenComparingLong(file -> -file.request().candidates()));
    Labels all = own.copy();
    // For each row, the sum of the labels per candidate of the files that were drawn from it.
    double[] rates = new double[files.isEmpty() ? 0 : target.size()];
    double[] weights = new double[rates.length];
    for (FilledLabels file : byAge) {
      file.requireNew(byAge.subList(0, byAge.indexOf(file)));
      for (int row : candidates(file, rates)) {
        rates[row] += file.rate();
      }
      file.lines().addTo(all.risks(), target.name());
      file.addWeights(weights, own);
    }
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] > 0) {
        all.chances()[row] = Math.max(Double.MIN_NORMAL, rates[row]) / weights[row];
        all.covers()[row] = Cover.DRAWN;
      } else if (rates[row] > 0 || periods.length == 0) {
        all.covers()[row] = own.has(row) ? Cover.ITSELF : Cover.DRAWN;
      }
    }
    if (periods.length > 0) {
      GivenLabels.settle(all, periods, this::weight);
    }
    // A label that came with the target is here only if its row was sampled too.
    Arrays.stream(all.given(true)).forEach(row -> all.chances()[row] *= target.chance(row));
    return all;
  }

  /** Returns the rows that a file speaks for. Some may have got labels of their own since. */
  private int[] candidates(FilledLabels file, double[] rates) {
    long wanted = file.request().candidates();
    MovedRows moved = file.moved();
    long start = moved == null ? 0 : moved.from();
    IntPredicate wasThere =
        row -> target.position(row) >= start && target.position(row) < file.end();
    int[] before = IntStream.range(0, target.size()).filter(wasThere).toArray();
    int[] open = those(before, row -> !own.has(row));
    if (periods.length == 0 && excess(open, wanted) > 0) {
      String lack =
          "That one had labels which %s lacks. If they were drawn by period, assess it by period";
      throw FilledLabels.anotherTarget(file.lines().file(), 0, lack.formatted(target.name()));
    }
    if (periods.length == 0 || (wanted == file.request().rows() && moved == null)) {
      return before;
    }
    BitSet asked = new BitSet();
    Arrays.stream(file.lines().rows()).forEach(row -> asked.set(periods[row]));
    int[] left = those(before, row -> rates[row] == 0);
    boolean wereLeft = wanted < file.request().rows() && holds(left, file);
    int[] rows = those(wereLeft ? left : before, row -> asked.get(periods[row]));
    if (moved != null) {
      return rows;
    }
    for (int[] guess : List.of(left, before)) {
      int[] unlabelled = those(guess, row -> !own.has(row));
      if (holds(unlabelled, file) && excess(unlabelled, wanted) == 0) {
        return unlabelled;
      }
    }
    return withoutEarliest(rows, file);
  }

  /**
   * If there are too many, the first period began with rows of an earlier file, which was not given
   * this time.
   */
  private int[] withoutEarliest(int[] rows, FilledLabels file) {
    double excess = excess(those(rows, row -> !own.has(row)), file.request().candidates());
    int first = 0;
    for (; excess > 0; first++) {
      excess -= own.has(rows[first]) ? 0 : weight(rows[first]);
    }
    int[] rest = Arrays.copyOfRange(rows, first, rows.length);
    if (!holds(rest, file)) {
      String advice =
          "If not, give the periods and the other labels that there were when they were drawn";
      throw FilledLabels.anotherTarget(file.lines().file(), 0, advice);
    }
    return rest;
  }

  private static boolean holds(int[] rows, FilledLabels file) {
    return Arrays.stream(file.lines().rows()).allMatch(row -> Arrays.binarySearch(rows, row) >= 0);
  }

  /** Returns by how much the rows' weights exceed a count, or 0 if sampling could explain it. */
  private double excess(int[] rows, long count) {
    double excess = Arrays.stream(rows).mapToDouble(this::weight).sum() - (double) count;
    double variance = Arrays.stream(rows).mapToDouble(this::weight).map(w -> w * (w - 1)).sum();
    return Math.abs(excess) > DEVIATIONS * Math.sqrt(variance) ? excess : 0;
  }

  private double weight(int row) {
    return target.chance(row) > 0 ? 1 / target.chance(row) : 0;
  }

  private static int[] those(int[] rows, IntPredicate test) {
    return Arrays.stream(rows).filter(test).toArray();
  }
}
