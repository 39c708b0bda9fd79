package io.isodrl.engine.partial.dominance;

import static io.isodrl.engine.partial.dominance.ArcLists.WORD;
import static io.isodrl.lanes.Lanes.FAN;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/** Makes the lists of {@link ArcLists}. One thread's own. */
final class Lister {
  private int[] branches = Buffers.NO_INTS;
  private long[] entries = Buffers.NO_LONGS;

  /** Returns the list of the slots above one, among the {@code members} of each word. */
  long[] list(ArcLists arcs, int slot, long[] members) {
    CornerTree tree = arcs.tree;
    branches = Buffers.atLeast(branches, tree.full.length / FAN + 2 * FAN);
    entries = Buffers.atLeast(entries, arcs.words() + 2);
    int node = tree.nodes[slot];
    long probe = tree.packed.probe(node);
    int first = 0;
    int last = 1;
    branches[0] = 0;
    for (int layer = tree.layers.count() - 1; layer > 0; layer--) {
      int end = tree.open(tree.full, layer, probe, branches, first, last, last);
      first = last;
      last = end;
    }
    // A node is no head of its own.
    members[slot / WORD] ^= 1L << (slot % WORD);
    int count = gather(tree, node, probe, first, last, members);
    members[slot / WORD] ^= 1L << (slot % WORD);
    entries[0] = count;
    return count == 0 ? ArcLists.EMPTY : Arrays.copyOf(entries, count + 1);
  }

  /** Turns the leaves of some lowest branches into entries, and returns their number. */
  private int gather(CornerTree tree, int node, long probe, int first, int last, long[] members) {
    int count = 0;
    long lastWord = -1;
    long entry = 0;
    for (int i = first; i < last; i++) {
      int word = branches[i] / (WORD / FAN);
      long above = tree.leavesAbove(node, probe, branches[i]);
      above = (above << (FAN * branches[i] - WORD * word)) & members[word];
      // All ones if this starts another entry. A mask decides, since a jump would be a toss-up.
      long fresh = (-above & (lastWord - word)) >> 63;
      count -= (int) fresh;
      lastWord += (word - lastWord) & fresh;
      entry = (entry & ~fresh) | lastWord << WORD | above;
      entries[count] = entry;
    }
    return count;
  }
}
