package io.isodrl.lanes;

/**
 * A way to pack a small number for each column into one long, a <em>key</em>, so that one addition
 * compares all the columns (Lamport, 1975). Numbers start at 1, which leaves the key 0 for "none".
 *
 * <p>Above each lane is a spare bit. A key's <em>probe</em> is the spare bits less that key, and
 * adding another key to it sets the spare bit of each lane in which the other is at least as large.
 */
public final class Lanes {
  /** Eight keys fill a cache line, so that is how many children a branch of a tree has. */
  public static final int FAN = 8;

  /** More lanes would be too coarse to rule anything out. */
  private static final int MAX_LANES = 12;

  /** The widest lane is judged by so many keys. */
  private static final int SAMPLE = 16;

  private final int count;
  private final int bits;
  private final long spareBits;

  /** Gives a lane to each of the first columns, up to twelve. */
  public Lanes(int columns) {
    count = Math.min(columns, MAX_LANES);
    bits = Math.min(Integer.SIZE - 1, 63 / count - 1);
    long spare = 0;
    for (int lane = 0; lane < count; lane++) {
      spare |= place(1L << bits, lane);
    }
    spareBits = spare;
  }

  public int count() {
    return count;
  }

  /** Returns the largest number that a lane holds. */
  public int largest() {
    return (int) ((1L << bits) - 1);
  }

  /** Moves a number into a lane. */
  public long place(long number, int lane) {
    return number << (lane * (bits + 1));
  }

  /** The way back. */
  public int numberIn(long key, int lane) {
    return (int) (key >>> (lane * pitch())) & largest();
  }

  /** Returns how many bits apart the lanes are. */
  public int pitch() {
    return bits + 1;
  }

  public long probe(long key) {
    return spareBits - key;
  }

  /** Returns 1 if no lane of a key is below that of the probe's key, and otherwise 0. */
  public int covers(long key, long probe) {
    // Only with every spare bit set does the sum reach the sign bit.
    return (int) ((((key + probe) & spareBits) + (Long.MIN_VALUE - spareBits)) >>> 63);
  }

  /** Returns a bit for each of the {@link #FAN} keys from {@code first} on that covers a probe. */
  public int covering(long[] keys, int first, long probe) {
    int children = 0;
    for (int k = FAN - 1; k >= 0; k--) {
      children = 2 * children + covers(keys[first + k], probe);
    }
    return children;
  }

  /** Returns the largest of each lane among the {@link #FAN} keys from {@code first} on. */
  public long corner(long[] keys, int first) {
    return max(maxOfFour(keys, first), maxOfFour(keys, first + 4));
  }

  private long maxOfFour(long[] keys, int first) {
    return max(max(keys[first], keys[first + 1]), max(keys[first + 2], keys[first + 3]));
  }

  private long max(long a, long b) {
    long atLeast = ((a | spareBits) - b) & spareBits;
    long mask = atLeast - (atLeast >>> bits);
    return b ^ ((a ^ b) & mask);
  }

  /** Returns the mask of the lane in which some keys spread the most. */
  long widest(long[] keys, int from, int to) {
    long allLanes = spareBits - (spareBits >>> bits);
    long highest = 0;
    long lowestFlipped = 0;
    for (int i = from, step = (to - from - 1) / SAMPLE + 1; i < to; i += step) {
      highest = max(highest, keys[i]);
      lowestFlipped = max(lowestFlipped, keys[i] ^ allLanes);
    }
    long widths = highest - (lowestFlipped ^ allLanes);
    long best = 0;
    for (int lane = 0; lane < count; lane++, widths >>>= bits + 1) {
      best = Math.max(best, (widths & largest()) * MAX_LANES + lane);
    }
    return place(largest(), (int) (best % MAX_LANES));
  }
}
