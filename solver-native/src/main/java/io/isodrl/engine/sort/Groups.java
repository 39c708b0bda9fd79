package io.isodrl.engine.sort;

/**
 * Each point's group, and the places that the groups take when they lie side by side. Immutable.
 */
public final class Groups {
  private final int[] groupOf;
  private final int[] starts;

  /** Takes groups that are numbered from 0 with no gap. */
  public Groups(int[] groupOf) {
    this.groupOf = groupOf;
    int last = 0;
    for (int group : groupOf) {
      last = Math.max(last, group);
    }
    starts = new int[last + 2];
    for (int group : groupOf) {
      starts[group + 1]++;
    }
    for (int group = 0; group <= last; group++) {
      starts[group + 1] += starts[group];
    }
  }

  public int count() {
    return starts.length - 1;
  }

  public int of(int point) {
    return groupOf[point];
  }

  /** Returns a group's first place, which is where the one before it ends. */
  public int start(int group) {
    return starts[group];
  }

  /** Returns a new array of each group's first place. */
  public int[] cursors() {
    return starts.clone();
  }

  /** Puts sorted points, with their keys, group after group. They stay in order within each. */
  public void deal(double[] keys, int[] points) {
    double[] sortedKeys = keys.clone();
    int[] sortedPoints = points.clone();
    int[] next = cursors();
    for (int k = 0; k < groupOf.length; k++) {
      int place = next[groupOf[sortedPoints[k]]]++;
      keys[place] = sortedKeys[k];
      points[place] = sortedPoints[k];
    }
  }
}
