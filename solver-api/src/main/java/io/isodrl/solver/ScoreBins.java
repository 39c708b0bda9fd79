package io.isodrl.solver;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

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
  /** One bin. {@code score} is the one that all its rows have, or else NaN. */
  record Bin(long number, double mass, double sum, double least, double greatest, double score) {
    /** Returns whether rows whose risks and masses are within a limit could have made this. */
    boolean isPossible(int shift, double limit) {
      return mass >= 1 / limit
          && mass < limit * limit
          && Double.isFinite(sum)
          && -limit <= least
          && least <= greatest
          && greatest <= limit
          && number << shift >> shift == number
          && (Double.isNaN(score) || ScoreKeys.of(score + 0.0) >> shift == number);
    }
  }

  private static final int NUMBER = 0;
  private static final int MASS = 1;
  private static final int SUM = 2;
  private static final int LEAST = 3;
  private static final int GREATEST = 4;
  private static final int SCORE = 5;
  private static final int FIELDS = 6;
  private static final long SEVERAL = doubleToRawLongBits(Double.NaN);
  private static final int BATCH = 256;

  final int capacity;

  /** The bins side by side, after an unused one. A bin's place is that of its first field. */
  private final long[] cells;

  /** Places by hash, or 0. At most a quarter are taken, so the first probe nearly always hits. */
  private final int[] slots;

  private final int hashShift;
  private final long[] numbers = new long[BATCH];
  private final int[] places = new int[BATCH];
  private int count;
  private int shift;

  ScoreBins(int capacity) {
    this.capacity = capacity;
    cells = new long[FIELDS * (capacity + 1)];
    slots = new int[Integer.highestOneBit(8 * capacity - 1)];
    hashShift = Long.numberOfLeadingZeros(slots.length - 1L);
  }

  int count() {
    return count;
  }

  int shift() {
    return shift;
  }

  void add(double risk, double score, double mass) {
    add(ScoreKeys.of(score + 0.0) >> shift, mass, mass * risk, risk, risk, score + 0.0);
  }

  /** Adds valid rows. Each step is a loop of its own, so that its cache misses overlap. */
  void add(double[] risks, double[] scores, double @Nullable [] masses) {
    for (int from = 0, size; from < risks.length; from += size) {
      size = Math.min(BATCH, risks.length - from);
      int shiftBefore = shift;
      for (int k = 0; k < size; k++) {
        numbers[k] = ScoreKeys.of(scores[from + k] + 0.0) >> shiftBefore;
        places[k] = slots[hash(numbers[k])];
      }
      for (int k = 0; k < size; k++) {
        double risk = risks[from + k];
        double score = scores[from + k] + 0.0;
        double mass = masses == null ? 1 : masses[from + k];
        int place = places[k];
        if (mass == 0) {
          continue;
        }
        if (cells[place + NUMBER] == numbers[k] && place != 0 && shift == shiftBefore) {
          update(place, mass, mass * risk, risk, risk, score);
        } else {
          add(numbers[k] >> (shift - shiftBefore), mass, mass * risk, risk, risk, score);
        }
      }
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
    int place = FIELDS * ++count;
    slots[slot] = place;
    cells[place + NUMBER] = number;
    cells[place + MASS] = doubleToRawLongBits(mass);
    cells[place + SUM] = doubleToRawLongBits(sum);
    cells[place + LEAST] = doubleToRawLongBits(least);
    cells[place + GREATEST] = doubleToRawLongBits(greatest);
    cells[place + SCORE] = Double.doubleToLongBits(score);
  }

  private void update(
      int place, double mass, double sum, double least, double greatest, double score) {
    cells[place + MASS] = doubleToRawLongBits(get(place, MASS) + mass);
    cells[place + SUM] = doubleToRawLongBits(get(place, SUM) + sum);
    if (least < get(place, LEAST)) {
      cells[place + LEAST] = doubleToRawLongBits(least);
    }
    if (greatest > get(place, GREATEST)) {
      cells[place + GREATEST] = doubleToRawLongBits(greatest);
    }
    if (cells[place + SCORE] != doubleToRawLongBits(score)) {
      cells[place + SCORE] = SEVERAL;
    }
  }

  /** Adds each bin again. It lands at or before its old place, so none is overwritten unread. */
  private void coarsen(int bits) {
    int end = FIELDS * count;
    shift += bits;
    count = 0;
    Arrays.fill(slots, 0);
    for (int place = FIELDS; place <= end; place += FIELDS) {
      add(
          cells[place + NUMBER] >> bits,
          get(place, MASS),
          get(place, SUM),
          get(place, LEAST),
          get(place, GREATEST),
          get(place, SCORE));
    }
  }

  /** Returns the slot that holds a bin, or the empty one where it belongs. */
  private int find(long number) {
    int slot = hash(number);
    while (slots[slot] != 0 && cells[slots[slot] + NUMBER] != number) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Fibonacci hashing, which keeps consecutive numbers apart. */
  private int hash(long number) {
    return (int) ((number * 0x9e3779b97f4a7c15L) >>> hashShift);
  }

  private double get(int place, int field) {
    return longBitsToDouble(cells[place + field]);
  }

  /** Returns the bins in order of score. */
  List<Bin> list() {
    return IntStream.rangeClosed(1, count)
        .map(bin -> FIELDS * bin)
        .mapToObj(
            at ->
                new Bin(
                    cells[at + NUMBER],
                    get(at, MASS),
                    get(at, SUM),
                    get(at, LEAST),
                    get(at, GREATEST),
                    get(at, SCORE)))
        .sorted(Comparator.comparingLong(Bin::number))
        .toList();
  }
}
