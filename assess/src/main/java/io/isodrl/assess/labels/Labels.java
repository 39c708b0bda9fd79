package io.isodrl.assess.labels;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Checked;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The losses of the target rows that have labels, and how those rows were chosen.
 *
 * @param risks each row's loss, or NaN
 * @param chances for a row that speaks for others, its chance of that, up to a common factor
 */
public record Labels(double[] risks, double[] chances, Labels.Cover[] covers) {
  /** Which labels speak for a row. */
  enum Cover {
    /** None: it had no chance of a label, as when it came after the others were drawn. */
    NONE,

    /** Its own, which speaks for no other. So nothing is assumed of how it was chosen. */
    ITSELF,

    /** Those that came with the target, which are taken for a random sample. */
    GIVEN,

    /** Those that were drawn with known chances. */
    DRAWN
  }

  /** Returns the labels that came with the target, from each row's loss or NaN. */
  public static Labels inTarget(double[] risks) {
    Cover[] covers = new Cover[risks.length];
    Arrays.fill(covers, Arrays.stream(risks).allMatch(Double::isNaN) ? Cover.NONE : Cover.GIVEN);
    return new Labels(risks, Vectors.of(risks.length, row -> 1), covers);
  }

  /** Returns labels that were all drawn, from each row's loss and chance, or NaN. */
  public static Labels drawn(double[] risks, double[] chances) {
    Cover[] covers = new Cover[risks.length];
    Arrays.fill(covers, Cover.DRAWN);
    return new Labels(risks, chances, covers);
  }

  /** Returns the labels of the given rows, in that order. */
  public Labels select(int[] rows) {
    return new Labels(
        Sorting.pick(risks, rows),
        Sorting.pick(chances, rows),
        Arrays.stream(rows).mapToObj(row -> covers[row]).toArray(Cover[]::new));
  }

  Labels copy() {
    return new Labels(risks.clone(), chances.clone(), covers.clone());
  }

  /** Returns the rows in the order of their losses. */
  public int[] order() {
    return Sorting.order(risks);
  }

  /** Returns the losses that are known, from the least. */
  public double[] losses() {
    return Sorting.sorted(Sorting.pick(risks, rows(true)));
  }

  boolean any(Cover cover) {
    return Arrays.asList(covers).contains(cover);
  }

  /** Returns whether some are taken for a random sample, which they may not be. */
  public boolean areTakenOnTrust() {
    return any(Cover.GIVEN);
  }

  /** Returns whether no period has enough of the labels that are taken on trust for a range. */
  public boolean areSparseIn(int[] periods) {
    return Arrays.stream(givenIn(periods)).allMatch(count -> count < Checked.MIN_ROWS);
  }

  /** Returns the rows that no label speaks for, or too few of their period's own. */
  public int[] unspoken(int[] periods) {
    int[] counts = givenIn(periods);
    return Arrays.stream(rows(false))
        .filter(
            row ->
                covers[row] == Cover.NONE
                    || (covers[row] == Cover.GIVEN && counts[periods[row]] < Checked.MIN_ROWS))
        .toArray();
  }

  private int[] givenIn(int[] periods) {
    int[] counts = new int[Arrays.stream(periods).max().orElseThrow() + 1];
    Arrays.stream(given(true)).forEach(row -> counts[periods[row]]++);
    return counts;
  }

  public boolean has(int row) {
    return !Double.isNaN(risks[row]);
  }

  /** Returns whether a row has a label that it was drawn for. */
  public boolean isDrawn(int row) {
    return has(row) && covers[row] == Cover.DRAWN;
  }

  /** Returns whether a row has a label, or could have had one. */
  public boolean covers(int row) {
    return covers[row] != Cover.NONE;
  }

  /** Returns the rows that have a label, or those that have none. */
  public int[] rows(boolean areLabelled) {
    return IntStream.range(0, risks.length).filter(row -> has(row) == areLabelled).toArray();
  }

  /**
   * Returns the rows whose labels are only taken for a random sample, or the rest of their kind.
   */
  public int[] given(boolean areLabelled) {
    return Arrays.stream(rows(areLabelled)).filter(row -> covers[row] == Cover.GIVEN).toArray();
  }
}
