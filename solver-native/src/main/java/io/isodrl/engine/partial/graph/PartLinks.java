package io.isodrl.engine.partial.graph;

import java.util.Arrays;

/**
 * The links of a {@link Folding} by position, as its nodes move into parts. A link between two
 * parts is dropped: no path between the nodes of one leads through another. So a part's links lie
 * side by side, however its nodes were scattered. Threads may work on different parts.
 */
final class PartLinks {
  final int width;

  /** By link: the position of its end or {@link Folding#NONE}, and its kind. */
  final int[] ends;

  final byte[] kinds;

  /** For a part that is being divided: where each position goes, and its links as they were. */
  private final int[] targets;

  private final int[] oldEnds;
  private final byte[] oldKinds;

  PartLinks(Folding folding) {
    width = folding.width;
    targets = new int[folding.numberOf.length];
    ends = Arrays.copyOf(folding.ends, width * targets.length);
    Arrays.fill(ends, folding.ends.length, ends.length, Folding.NONE);
    kinds = Arrays.copyOf(folding.kinds, ends.length);
    oldEnds = new int[ends.length];
    oldKinds = new byte[ends.length];
  }

  /** Returns the link from one position to a later one, which it must have. */
  int between(int position, int later) {
    return width * position + (ends[width * position] == later ? 0 : 1);
  }

  /** As {@link io.isodrl.engine.partial.Split#divide}. */
  void divide(int from, int middle, int to, int[] sources) {
    for (int i = from; i < to; i++) {
      targets[sources[i]] = i;
    }
    System.arraycopy(ends, width * from, oldEnds, width * from, width * (to - from));
    System.arraycopy(kinds, width * from, oldKinds, width * from, width * (to - from));
    for (int k = 0; k < width; k++) {
      for (int i = from; i < to; i++) {
        int old = width * sources[i] + k;
        int end = targets[Math.max(from, oldEnds[old])];
        // All ones, which is NONE, if there was no end or it is on the other side.
        int dropped = (oldEnds[old] | ((end - middle) ^ (i - middle))) >> 31;
        ends[width * i + k] = end | dropped;
        kinds[width * i + k] = oldKinds[old];
      }
    }
  }
}
