package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The source's rows that have equal features, and what that means for folds and for standard
 * errors. Immutable.
 *
 * <p>If their losses all agree too, such rows are taken for one <em>draw</em> that was written
 * several times, as a careless join does. They share a fold, or a model would be judged on rows
 * that it has seen. A kind of row that is common is a cell of a discrete table instead: its rows
 * are dealt among the folds so that there is something to learn from, and every fold's model scores
 * them.
 *
 * @param kinds the hashes of the kinds of row, sorted
 * @param foldOfKind the fold whose model scores each
 * @param heldOutIn for each row, the fold whose model must not learn from it
 * @param draws the number of independent draws
 * @param repetition how many times a row is written on average, if equal rows are repeats, else 1
 */
public record Copies(
    long[] kinds,
    byte[] foldOfKind,
    int folds,
    byte[] heldOutIn,
    int[] drawOf,
    int draws,
    boolean mostlyAgree,
    double repetition) {
  /** In place of a fold: the row takes the mean of all the folds' models. */
  static final byte EVERY_FOLD = -1;

  /** A kind of row is common from this many copies. */
  private static final int MANY = 40;

  /** Copies that agree in their losses must also make up this share of the table. */
  static final double COMMON_SHARE = 0.02;

  /** Equal features mean a repeated row if this share of such rows agree in their losses. */
  private static final double AGREEING = 0.9;

  /** Two tables have rows in common if this share of the second's are the first's too. */
  private static final double SHARED = 0.1;

  /** Takes a random hash of each row's features, and its loss. */
  static Copies find(long[] hashes, double[] risks) {
    int[] order = Sorting.order(hashes);
    int[] starts =
        IntStream.rangeClosed(0, order.length)
            .filter(k -> k == 0 || k == order.length || hashes[order[k]] != hashes[order[k - 1]])
            .toArray();
    long[] kinds = new long[starts.length - 1];
    int folds = CrossFit.foldsFor(kinds.length);
    byte[] foldOfKind = new byte[kinds.length];
    byte[] heldOutIn = new byte[order.length];
    int[] drawOf = new int[order.length];
    int drawn = 0;
    int turn = 0;
    int uncommon = 0;
    int uncommonRows = 0;
    int copied = 0;
    int agreeing = 0;
    for (int kind = 0; kind < kinds.length; kind++) {
      int from = starts[kind];
      int size = starts[kind + 1] - from;
      double first = risks[order[from]];
      boolean agree =
          size == 1 || Arrays.stream(order, from, from + size).allMatch(row -> risks[row] == first);
      boolean isCommon = size >= MANY && (!agree || size >= COMMON_SHARE * order.length);
      kinds[kind] = signed(hashes[order[from]]);
      foldOfKind[kind] = isCommon ? EVERY_FOLD : (byte) (turn % folds);
      for (int k = 0; k < size; k++) {
        heldOutIn[order[from + k]] = (byte) ((turn + (isCommon ? k : 0)) % folds);
        drawOf[order[from + k]] = drawn + (agree ? 0 : k);
      }
      turn += isCommon ? size : 1;
      uncommon += isCommon ? 0 : 1;
      uncommonRows += isCommon ? 0 : size;
      drawn += agree ? 1 : size;
      copied += size > 1 ? size : 0;
      agreeing += size > 1 && agree ? size : 0;
    }
    boolean mostlyAgree = agreeing >= AGREEING * copied;
    double repetition = mostlyAgree && uncommon > 0 ? (double) uncommonRows / uncommon : 1;
    return new Copies(kinds, foldOfKind, folds, heldOutIn, drawOf, drawn, mostlyAgree, repetition);
  }

  /** Hashes are sorted as unsigned numbers, and searched as signed ones. */
  private static long signed(long hash) {
    return hash ^ Long.MIN_VALUE;
  }

  private int kind(long hash) {
    return Arrays.binarySearch(kinds, signed(hash));
  }

  /** Returns the fold whose model scores each row of any table. It follows from the row alone. */
  byte[] scoringFolds(long[] hashes) {
    byte[] scoring = new byte[hashes.length];
    for (int row = 0; row < scoring.length; row++) {
      int kind = kind(hashes[row]);
      scoring[row] = kind >= 0 ? foldOfKind[kind] : (byte) Math.floorMod(hashes[row], folds);
    }
    return scoring;
  }

  int[] rowsOfFold(int k, boolean isHeldOut) {
    return IntStream.range(0, heldOutIn.length)
        .filter(row -> (heldOutIn[row] == k) == isHeldOut)
        .toArray();
  }

  /** Returns the sum of some values over the rows of each draw. */
  public double[] sumByDraw(double[] values) {
    double[] sums = new double[draws];
    for (int row = 0; row < values.length; row++) {
      sums[drawOf[row]] += values[row];
    }
    return sums;
  }

  /**
   * Returns whether equal rows, in the source and in another table, are to be taken for repeats.
   * They are not if their losses differ in the source, or if the tables have rows in common, as
   * independent draws from few kinds of row do.
   */
  boolean areRepeatsIn(long[] hashes) {
    return mostlyAgree
        && Arrays.stream(hashes).filter(hash -> kind(hash) >= 0).count() < SHARED * hashes.length;
  }

  static int countDistinct(long[] hashes) {
    int[] order = Sorting.order(hashes);
    int distinct = 0;
    for (int k = 0; k < order.length; k++) {
      distinct += k == 0 || hashes[order[k]] != hashes[order[k - 1]] ? 1 : 0;
    }
    return distinct;
  }
}
