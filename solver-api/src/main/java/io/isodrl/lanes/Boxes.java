package io.isodrl.lanes;

/**
 * Orders nodes as the leaves of a k-d tree (Bentley, 1975): halved again and again across their
 * widest lane, at multiples of a power of two. Every branch of an eight-way tree over them is then
 * a box that overlaps none of its siblings. Expected O(m log m).
 */
public final class Boxes {
  private final Lanes lanes;
  private final long[] keys;
  private final int[] items;

  private Boxes(Lanes lanes, long[] keys, int[] items) {
    this.lanes = lanes;
    this.keys = keys;
    this.items = items;
  }

  /** Rearranges a range of keys, and an item with each. */
  public static void arrange(Lanes lanes, long[] keys, int[] items, int from, int to) {
    new Boxes(lanes, keys, items).halve(from, to);
  }

  private void halve(int from, int to) {
    if (to - from > Lanes.FAN) {
      int middle = from + Integer.highestOneBit(to - from - 1);
      select(from, to, middle, lanes.widest(keys, from, to));
      halve(from, middle);
      halve(middle, to);
    }
  }

  /** Moves the keys that are lowest in a lane before {@code middle}, by quickselect. */
  private void select(int from, int to, int middle, long lane) {
    for (int round = 1; from < middle && middle < to; round++) {
      long a = keys[from + Scatter.position(3 * round, to - from)] & lane;
      long b = keys[from + Scatter.position(3 * round + 1, to - from)] & lane;
      long c = keys[from + Scatter.position(3 * round + 2, to - from)] & lane;
      long pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      int cut = moveBelow(from, to, lane, pivot);
      if (cut == from) {
        cut = moveBelow(from, to, lane, pivot + 1);
        if (cut >= middle) {
          return;
        }
      }
      from = cut <= middle ? cut : from;
      to = cut <= middle ? to : cut;
    }
  }

  /** Lomuto's partition, which always swaps and so needs no jump. */
  private int moveBelow(int from, int to, long lane, long limit) {
    int cut = from;
    for (int i = from; i < to; i++) {
      long key = keys[i];
      int item = items[i];
      keys[i] = keys[cut];
      items[i] = items[cut];
      keys[cut] = key;
      items[cut] = item;
      cut += (int) (((key & lane) - limit) >>> 63);
    }
    return cut;
  }
}
