package io.isodrl.engine.partial.dominance;

import static io.isodrl.engine.partial.dominance.ArcLists.SLOTS;
import static io.isodrl.engine.partial.dominance.ArcLists.WORD;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.flow.Pseudoflow;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Searches {@link ArcLists}, for one part after another. Each label has a bitmap of the deficits
 * with that label or less, so a search is one AND for each entry, and raising a node clears one
 * bit. One thread's own.
 */
final class ListSearch implements Pseudoflow.Arcs {
  /** The bitmap of this label holds every deficit, and serves the higher labels too. */
  private static final int SHARED_LABEL = 256;

  /** Lists that turn out to have more entries a node than this are given up. */
  private static final int MAX_MEAN_ARCS = 200;

  /** Keeps the new lists of one part within 256 MB. */
  private static final long MAX_ENTRIES = 1 << 25;

  /** So many nodes have their arcs counted, to judge them all. */
  private static final int SAMPLE = 24;

  private final PackedRanks packed;

  /** By node. The forks share it. */
  private final int[] slotOf;

  private final Lister lister = new Lister();

  /** By word: the part's nodes, and those of them in deficit. */
  private long[] members = Buffers.NO_LONGS;

  private long[] deficits = Buffers.NO_LONGS;

  /** The words that have members. */
  private int[] words = Buffers.NO_INTS;

  private int wordCount;

  /** By the node's number in the part. The list is empty for a deficit. */
  private long[][] lists = {};

  private int[] slots = Buffers.NO_INTS;
  private int[] nodeAt = Buffers.NO_INTS;
  private final long[][] byLabel = new long[SHARED_LABEL + 1][];
  private int builtLabels;
  private int size;
  private long entries;
  private int[] labels = Buffers.NO_INTS;

  ListSearch(PackedRanks packed) {
    this(packed, new int[packed.keys.length]);
  }

  private ListSearch(PackedRanks packed, int[] slotOf) {
    this.packed = packed;
    this.slotOf = slotOf;
    Arrays.fill(byLabel, Buffers.NO_LONGS);
  }

  ListSearch fork() {
    return new ListSearch(packed, slotOf);
  }

  /**
   * Returns lists, all still to be made, for a part whose nodes have {@code few} others above them.
   */
  @Nullable ArcLists listIfSparse(int[] nodes, int from, int to, int few) {
    long allowed = SAMPLE * Math.min(few, 4 * MAX_ENTRIES / (to - from));
    for (int k = 0; k < SAMPLE && allowed >= 0 && to - from > 2 * MAX_MEAN_ARCS; k++) {
      int node = from + Workers.partStart(2 * k + 1, 2 * SAMPLE, to - from);
      allowed -= packed.countAbove(nodes, node, to);
    }
    boolean isSparse = allowed >= 0 && to - from <= ArcLists.MAX_SIZE;
    return isSparse ? list(nodes, from, to) : null;
  }

  ArcLists list(int[] nodes, int from, int to) {
    return new ArcLists(packed, nodes, from, to, slotOf);
  }

  /** Starts on a part, and returns false if its new lists turn out too long after all. */
  boolean index(ArcLists arcs, int[] nodes, double[] gains, int from, int to) {
    enrol(arcs, nodes, gains, from, to);
    long allowed = Math.min(MAX_ENTRIES, (long) MAX_MEAN_ARCS * size);
    entries = 0;
    for (int node = 0; node < size && allowed >= 0; node++) {
      long[] list = gains[from + node] > 0 ? arcs.lists[slots[node]] : ArcLists.EMPTY;
      if (list == null) {
        Workers.checkInterrupt();
        list = lister.list(arcs, slots[node], members);
        arcs.lists[slots[node]] = list;
        allowed -= list[0];
      } else if (list[0] > 0) {
        keepMembers(list);
      }
      lists[node] = list;
      entries += list[0];
    }
    return allowed >= 0;
  }

  private void enrol(ArcLists arcs, int[] nodes, double[] gains, int from, int to) {
    for (int i = 0; i < wordCount; i++) {
      members[words[i]] = 0;
      deficits[words[i]] = 0;
    }
    Arrays.fill(lists, 0, size, ArcLists.EMPTY);
    size = to - from;
    members = Buffers.atLeast(members, arcs.words());
    deficits = Buffers.atLeast(deficits, arcs.words());
    words = Buffers.atLeast(words, arcs.words() + 1);
    nodeAt = Buffers.atLeast(nodeAt, arcs.size());
    slots = Buffers.atLeast(slots, size);
    lists = lists.length < size ? new long[size][] : lists;
    wordCount = 0;
    for (int node = 0; node < size; node++) {
      int slot = slotOf[nodes[from + node]];
      int word = slot / WORD;
      slots[node] = slot;
      nodeAt[slot] = node;
      words[wordCount] = word;
      wordCount += members[word] == 0 ? 1 : 0;
      members[word] |= 1L << (slot % WORD);
      deficits[word] |=
          (~Double.doubleToRawLongBits(0.0 - gains[from + node]) >>> 63) << (slot % WORD);
    }
  }

  private void keepMembers(long[] list) {
    int kept = 1;
    for (int i = 1, end = (int) list[0]; i <= end; i++) {
      long left = list[i] & members[(int) (list[i] >>> WORD)];
      list[kept] = (list[i] & ~SLOTS) | left;
      kept += (int) (-left >>> 63);
    }
    list[0] = kept - 1L;
  }

  /** Returns whether no node in surplus has another above it. */
  boolean isEmpty() {
    return entries == 0;
  }

  @Override
  public boolean hasArcs(int node) {
    return lists[node][0] > 0;
  }

  @Override
  public void restart(int[] labels) {
    this.labels = labels;
    builtLabels = 0;
    long[] heads = headsOf(0);
    for (int node = 0; node < size; node++) {
      heads[slots[node] / WORD] &= ~((long) labels[node] << (slots[node] % WORD));
    }
  }

  /** No head is above a label that nothing has been raised from, so its bitmap starts out full. */
  private long[] headsOf(int label) {
    for (; builtLabels <= label; builtLabels++) {
      long[] heads = Buffers.atLeast(byLabel[builtLabels], deficits.length);
      byLabel[builtLabels] = heads;
      for (int i = 0; i < wordCount; i++) {
        heads[words[i]] = deficits[words[i]];
      }
    }
    return byLabel[label];
  }

  @Override
  public void raised(int[] nodes, int count, int label) {
    if (label < SHARED_LABEL) {
      long[] heads = headsOf(label);
      for (int i = 0; i < count; i++) {
        int slot = slots[nodes[i]];
        heads[slot / WORD] &= ~(1L << (slot % WORD));
      }
    }
  }

  @Override
  public int findLower(int node, int label) {
    long[] list = lists[node];
    long[] heads = headsOf(Math.min(label - 1, SHARED_LABEL));
    for (int i = 1, end = (int) list[0]; i <= end; i++) {
      int word = (int) (list[i] >>> WORD);
      for (long found = list[i] & heads[word]; found != 0; found &= found - 1) {
        int head = nodeAt[WORD * word + Long.numberOfTrailingZeros(found)];
        if (labels[head] < label) {
          return head;
        }
      }
    }
    return -1;
  }
}
