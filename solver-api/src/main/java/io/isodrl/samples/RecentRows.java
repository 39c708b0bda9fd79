package io.isodrl.samples;

/**
 * All of a window but its bound: the rows, checked and kept in a ring. Adding and removing take
 * O(1).
 *
 * <p>Rows are <em>numbered</em> as they come, and each lies in a <em>slot</em> of the ring. The
 * ring is a little longer than the rows need, so one that has left can still be read for a while,
 * by whoever indexes the rows and has yet to catch up. It grows as they do.
 */
public abstract class RecentRows {
  /**
   * The ring has a spare slot for so many rows. An index that lags further is not worth keeping.
   */
  private static final int ROWS_PER_SPARE = 64;

  private static final int MIN_SPARE = 16;
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private final int capacity;
  private final double sign;
  private double[] risks = {};
  private double[] keys = {};
  private double[] masses = {};

  /** The most rows that the ring takes at its present length. */
  private int room;

  private int nextSlot;

  // The next four are numbers of rows in the stream, not slots.
  private long first;
  private long end;
  private long lastWithMass = -1;
  private long lastWeighted = -1;

  private int moves;

  protected RecentRows(int capacity, boolean descending) {
    if (capacity < 1) {
      throw refuse("capacity", capacity, "at least one row is needed");
    }
    this.capacity = capacity;
    sign = descending ? -1 : 1;
  }

  private static IllegalArgumentException refuse(String name, Number value, String rule) {
    return new IllegalArgumentException(name + " is " + value + "; " + rule);
  }

  /** Returns the number of spare slots beside so many rows. */
  public static int spareFor(int rows) {
    return MIN_SPARE + rows / ROWS_PER_SPARE;
  }

  public void add(double risk, double score, double mass) {
    if (!Double.isFinite(risk)) {
      throw refuse("risk", risk, "it must be finite");
    }
    if (Double.isNaN(score)) {
      throw refuse("score", score, "it must be a number");
    }
    if (!(mass >= 0 && mass <= Double.MAX_VALUE)) {
      throw refuse("mass", mass, "it must be finite and not negative");
    }
    if (size() == capacity) {
      first++;
    } else if (size() == room) {
      grow();
    }
    int slot = nextSlot;
    risks[slot] = risk;
    // Adding zero makes −0.0 and 0.0 one score.
    keys[slot] = sign * score + 0.0;
    masses[slot] = mass;
    nextSlot = slot + 1 == risks.length ? 0 : slot + 1;
    lastWithMass = mass > 0 ? end : lastWithMass;
    lastWeighted = mass != 1 ? end : lastWeighted;
    end++;
  }

  /** Changes nothing until the memory has been found. */
  private void grow() {
    int wanted = (int) Math.min(capacity, Math.max(MIN_SPARE, 2L * room));
    int length = (int) Math.min(MAX_LENGTH, (long) wanted + spareFor(wanted));
    if (length < wanted) {
      throw new IllegalStateException("a window has room for " + room + " rows at most");
    }
    double[] newRisks = copyInOrder(risks, new double[length]);
    double[] newKeys = copyInOrder(keys, new double[length]);
    masses = copyInOrder(masses, new double[length]);
    risks = newRisks;
    keys = newKeys;
    room = wanted;
    nextSlot = size();
    moves++;
  }

  public void removeOldest(int count) {
    if (count < 0 || count > size()) {
      throw refuse("count", count, "it must be from 0 to the window's size, " + size());
    }
    first += count;
  }

  /** Refuses a bound on rows that have none. */
  public void requireMass() {
    if (lastWithMass < first) {
      throw new IllegalStateException(
          size() == 0 ? "the window has no rows" : "the window has no row of positive mass");
    }
  }

  /** Returns whether any mass is not 1. */
  public boolean hasMasses() {
    return lastWeighted >= first;
  }

  public int size() {
    return (int) (end - first);
  }

  /** Returns the number of the oldest row. */
  public long first() {
    return first;
  }

  /** Returns the number that the next row will get. */
  public long end() {
    return end;
  }

  /** Returns how often the rows have moved to other slots. Those that had left were then lost. */
  public int moves() {
    return moves;
  }

  /** Returns the slot of a row that has not been overwritten. */
  public int slotOf(long row) {
    int slot = nextSlot - (int) (end - row);
    return slot < 0 ? slot + risks.length : slot;
  }

  /** By slot. */
  public double[] risks() {
    return risks;
  }

  /** By slot: the scores, negated if the shift favours low ones. */
  public double[] keys() {
    return keys;
  }

  /** By slot. */
  public double[] masses() {
    return masses;
  }

  /** Copies one of the three columns to the start of an array, the oldest row first. */
  public double[] copyInOrder(double[] column, double[] out) {
    int start = slotOf(first);
    int beforeTheTurn = Math.min(size(), column.length - start);
    System.arraycopy(column, start, out, 0, beforeTheTurn);
    System.arraycopy(column, 0, out, beforeTheTurn, size() - beforeTheTurn);
    return out;
  }

  /** Moves the rows to the first slots, the oldest first, by way of an array that holds them. */
  public void moveToStart(double[] scratch) {
    if (slotOf(first) != 0) {
      System.arraycopy(copyInOrder(risks, scratch), 0, risks, 0, size());
      System.arraycopy(copyInOrder(keys, scratch), 0, keys, 0, size());
      System.arraycopy(copyInOrder(masses, scratch), 0, masses, 0, size());
      nextSlot = size();
      moves++;
    }
  }
}
