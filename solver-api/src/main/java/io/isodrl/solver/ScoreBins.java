package io.isodrl.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums of risks in a fixed number of bins of scores, in a hash table that never grows.
 *
 * <p><b>Invariant.</b> A score's bin is its {@link ScoreKeys key} without the last {@code shift}
 * bits, and the shift is the least at which the scores so far fill no more bins than there are. So
 * the bins depend on the set of scores, and not on the order in which they came or were merged.
 */
final class ScoreBins {
  /**
   * The largest size of a risk or a mass, which keeps every sum far from the limits of a double.
   */
  static final double LIMIT = 1e100;

  /** One bin. {@code score} is the one that all its rows have, or else NaN. */
  record Bin(long number, double mass, double sum, double least, double greatest, double score) {
    /** Returns whether rows whose risks and masses are within the limit could have made this. */
    boolean isPossible(int shift) {
      return mass >= 1 / LIMIT
          && mass < LIMIT * LIMIT
          && Double.isFinite(sum)
          && -LIMIT <= least
          && least <= greatest
          && greatest <= LIMIT
          && number << shift >> shift == number
          && (Double.isNaN(score) || ScoreKeys.of(score + 0.0) >> shift == number);
    }
  }

  private static final int MASS = 0;
  private static final int SUM = 1;
  private static final int LEAST = 2;
  private static final int GREATEST = 3;
  private static final int FIELDS = 4;
  private static final int BATCH = 256;

  final int capacity;

  // By place. Place 0 is no bin, and its number is one that no key has.
  private final long[] numbers;
  private final double[] sums;
  private final double[] scores;

  /** Places by hash, or 0. At most a quarter are taken, so the first probe nearly always hits. */
  private final int[] slots;

  private final int hashShift;
  private final long[] wanted = new long[BATCH];
  private final int[] places = new int[BATCH];
  private final int[] missed = new int[BATCH];
  private int count;
  private int shift;

  ScoreBins(int capacity) {
    this.capacity = capacity;
    numbers = new long[capacity + 1];
    numbers[0] = Long.MIN_VALUE;
    sums = new double[FIELDS * (capacity + 1)];
    scores = new double[capacity + 1];
    slots = new int[Integer.highestOneBit(8 * capacity - 1)];
    hashShift = Long.numberOfLeadingZeros(slots.length - 1L);
  }

  int shift() {
    return shift;
  }

  void clear() {
    count = 0;
    shift = 0;
    Arrays.fill(slots, 0);
  }

  void add(double risk, double score, double mass) {
    if (mass > 0) {
      add(ScoreKeys.of(score + 0.0) >> shift, mass, mass * risk, risk, risk, score + 0.0);
    }
  }

  /**
   * Adds valid rows. Those whose bin is not in their first slot are sent to place 0 and added
   * afterwards, so that no branch is a toss-up.
   */
  void add(double[] risks, double[] rowScores, double @Nullable [] masses, int start, int end) {
    for (int from = start, size; from < end; from += size) {
      size = Math.min(BATCH, end - from);
      findNumbers(rowScores, from, size);
      int misses = findPlaces(size);
      if (masses == null) {
        addAtPlaces(risks, rowScores, from, size);
      } else {
        addAtPlaces(risks, rowScores, masses, from, size);
      }
      for (int k = 0; k < misses; k++) {
        int row = from + missed[k];
        add(risks[row], rowScores[row], masses == null ? 1 : masses[row]);
      }
    }
  }

  private void findNumbers(double[] rowScores, int from, int size) {
    for (int k = 0; k < size; k++) {
      wanted[k] = ScoreKeys.of(rowScores[from + k] + 0.0) >> shift;
    }
  }

  private int findPlaces(int size) {
    for (int k = 0; k < size; k++) {
      places[k] = slots[hash(wanted[k])];
    }
    int misses = 0;
    for (int k = 0; k < size; k++) {
      long difference = numbers[places[k]] ^ wanted[k];
      int miss = (int) ((difference | -difference) >>> 63);
      places[k] &= miss - 1;
      missed[misses] = k;
      misses += miss;
    }
    return misses;
  }

  private void addAtPlaces(double[] risks, double[] rowScores, int from, int size) {
    for (int k = 0; k < size; k++) {
      double risk = risks[from + k];
      update(places[k], 1, risk, risk, risk, rowScores[from + k]);
    }
  }

  private void addAtPlaces(
      double[] risks, double[] rowScores, double[] masses, int from, int size) {
    for (int k = 0; k < size; k++) {
      double risk = risks[from + k];
      double mass = masses[from + k];
      update(mass > 0 ? places[k] : 0, mass, mass * risk, risk, risk, rowScores[from + k]);
    }
  }

  /** Adds bins whose numbers have lost {@code theirShift} bits. */
  void addAll(List<Bin> bins, int theirShift) {
    if (theirShift > shift) {
      coarsen(theirShift - shift);
    }
    for (Bin bin : bins) {
      add(
          bin.number >> (shift - theirShift),
          bin.mass,
          bin.sum,
          bin.least,
          bin.greatest,
          bin.score);
    }
  }

  private void add(
      long number, double mass, double sum, double least, double greatest, double score) {
    int slot = find(number);
    while (slots[slot] == 0 && count == capacity) {
      coarsen(1);
      number >>= 1;
      slot = find(number);
    }
    if (slots[slot] != 0) {
      update(slots[slot], mass, sum, least, greatest, score);
      return;
    }
    int place = ++count;
    slots[slot] = place;
    numbers[place] = number;
    sums[FIELDS * place + MASS] = mass;
    sums[FIELDS * place + SUM] = sum;
    sums[FIELDS * place + LEAST] = least;
    sums[FIELDS * place + GREATEST] = greatest;
    scores[place] = score;
  }

  private void update(
      int place, double mass, double sum, double least, double greatest, double score) {
    int at = FIELDS * place;
    if (greatest > sums[at + GREATEST]) {
      sums[at + GREATEST] = greatest;
    }
    if (least < sums[at + LEAST]) {
      sums[at + LEAST] = least;
    }
    sums[at + MASS] += mass;
    sums[at + SUM] += sum;
    if (scores[place] != score) {
      scores[place] = Double.NaN;
    }
  }

  /** Adds each bin again. It lands at or before its old place, so none is overwritten unread. */
  private void coarsen(int bits) {
    int end = count;
    shift += bits;
    count = 0;
    Arrays.fill(slots, 0);
    for (int place = 1; place <= end; place++) {
      add(
          numbers[place] >> bits,
          get(place, MASS),
          get(place, SUM),
          get(place, LEAST),
          get(place, GREATEST),
          scores[place]);
    }
  }

  /** Returns the slot that holds a bin, or the empty one where it belongs. */
  private int find(long number) {
    int slot = hash(number);
    while (slots[slot] != 0 && numbers[slots[slot]] != number) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Fibonacci hashing, which keeps consecutive numbers apart. */
  private int hash(long number) {
    return (int) ((number * 0x9e3779b97f4a7c15L) >>> hashShift);
  }

  private double get(int place, int field) {
    return sums[FIELDS * place + field];
  }

  /** Returns the bins in order of score. */
  List<Bin> list() {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            at ->
                new Bin(
                    numbers[at],
                    get(at, MASS),
                    get(at, SUM),
                    get(at, LEAST),
                    get(at, GREATEST),
                    scores[at]))
        .sorted(Comparator.comparingLong(Bin::number))
        .toList();
  }
}
