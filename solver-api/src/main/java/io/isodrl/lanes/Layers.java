package io.isodrl.lanes;

import static io.isodrl.lanes.Lanes.FAN;

/**
 * Where the layers of an eight-way tree lie in one array, from the leaves up. Each is padded to
 * whole groups of siblings, and the last is one group. Entry i of a layer has the children 8i to 8i
 * + 7 in the layer before. Immutable.
 */
public final class Layers {
  /** Enough for 2³¹ leaves. */
  public static final int MAX_COUNT = 11;

  private final int[] starts = new int[MAX_COUNT + 1];
  private final int count;

  public Layers(int leaves) {
    int layer = 0;
    int groups = Math.max(1, leaves);
    do {
      groups = (groups - 1) / FAN + 1;
      starts[layer + 1] = Math.addExact(starts[layer], FAN * groups);
      layer++;
    } while (groups > 1);
    count = layer;
  }

  public int count() {
    return count;
  }

  /** Returns the length of the array. */
  public int size() {
    return starts[count];
  }

  public int start(int layer) {
    return starts[layer];
  }

  /** Returns the number of groups in a layer, which is that of the branches in the next. */
  public int groups(int layer) {
    return (starts[layer + 1] - starts[layer]) / FAN;
  }

  /** Gives every branch the {@link Lanes#corner} of its children. */
  public void fillCorners(Lanes lanes, long[] corners) {
    for (int layer = 1; layer < count; layer++) {
      for (int branch = 0; branch < groups(layer - 1); branch++) {
        corners[starts[layer] + branch] = lanes.corner(corners, starts[layer - 1] + FAN * branch);
      }
    }
  }
}
