package io.isodrl.engine.partial.flow;

import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * The upper set of greatest gain, by the lowest-label pseudoflow algorithm (Hochbaum, Operations
 * Research 56, 2008; Chandran and Hochbaum, 57, 2009).
 *
 * <p><b>Definitions.</b> An <em>arc</em> leads from a node to one above it, and can carry any
 * amount that way. Flow runs only along the arcs of a forest, and each tree keeps its net gain, its
 * <em>excess</em>, at its root. A tree with a positive excess is <em>strong</em>, and any other
 * <em>weak</em>. If no arc leads from a strong tree into a weak one, the strong nodes are the
 * answer: they are an upper set, and since flow only moves gain upwards, no upper set has more than
 * all the positive excess. Each node has a <em>label</em>, a lower bound on its distance from a
 * deficit.
 *
 * <p><b>A step</b> takes a strong root of the lowest label, and searches the nodes of its tree that
 * share that label for an arc to a lower one. If there is one, the tree hangs itself there and
 * pushes its excess towards the new root; an arc that cannot carry the excess backwards breaks, and
 * leaves the rest at a new strong root. A node with no such arc has its label raised.
 *
 * <p><b>Invariants.</b> Flows are not negative. A child's label is its parent's or one more, and
 * the children with the parent's label come first. No arc leads more than one label down. A root in
 * deficit has label 0.
 *
 * <p><b>Why it ends.</b> Labels never fall, and an arc is merged along at most once for each label
 * of its tail. Once some label is unused, no excess above it can reach a deficit, so the nodes
 * above are the upper set. Labels thus stay below m + 2. That bounds the merges by m times the
 * arcs, but on real parts a node is raised about five times and merges less than once. Memory is
 * O(m), because arcs are asked for and never listed here.
 *
 * <p><b>Rounding.</b> Pushes add errors to flows. So at the end every flow is summed afresh from
 * the gains, and the answer stands only if each has its proper sign, to within the rounding of that
 * sum. Otherwise the offending arcs are broken and the search goes on.
 */
public final class Pseudoflow {
  /** The arcs of a part, which lead from a node to nodes above it. */
  public interface Arcs {
    /** Returns false only if no arc leads from a node. */
    boolean hasArcs(int node);

    /** Tells that every label has been set afresh, to 0 or 1. */
    void restart(int[] labels);

    /** Returns the head of an arc from {@code node} with a label below its own, or -1. */
    int findLower(int node, int label);

    /**
     * Tells that the labels of the first nodes in a list, which may be overwritten, have grown from
     * {@code label} by one.
     */
    void raised(int[] nodes, int count, int label);
  }

  private static final int NONE = Forest.NONE;

  // A node's mark is its label times LABEL, plus these flags.
  private static final int TAIL = 1;
  private static final int UNSEARCHED = 2;
  private static final int LABEL = 4;

  /** A flow may have the wrong sign by this share of the gains that it sums. */
  private static final double ROUNDING = 0x1p-49;

  /** A second round is needed only when a heavy flow has washed out a very light node's gain. */
  private static final int MAX_ROUNDS = 12;

  /** On a sparse graph a step is so short that a check for interrupts at each one cost 5%. */
  private static final int STEPS_PER_CHECK = 16;

  private final Forest forest;

  /** Whether the arc between a node and its parent leads to the parent, and the flow along it. */
  private final boolean[] rising;

  private final double[] flow;
  private final double[] excess;
  private final double[] magnitude;
  private final int[] labels;
  private final int[] labelCounts;
  private final int[] firstStrong;
  private final int[] nextStrong;
  private final int[] order;
  private int size;
  private int lowest;
  private int strongCount;

  Pseudoflow(int capacity) {
    forest = new Forest(capacity);
    rising = new boolean[capacity];
    flow = new double[capacity];
    excess = new double[capacity];
    magnitude = new double[capacity];
    labels = new int[capacity];
    labelCounts = new int[capacity + 3];
    firstStrong = new int[capacity + 3];
    nextStrong = new int[capacity];
    order = new int[capacity + 1];
  }

  /** Starts a part with each node on its own. */
  void clear(int size) {
    this.size = size;
    forest.clear(size);
  }

  /**
   * Suggests that a root's gain be settled with another node, which is above it if {@code rises}
   * and else below. The suggestions must form no cycle.
   */
  void suggest(int node, int other, boolean rises) {
    forest.attach(node, other, true);
    rising[node] = rises;
  }

  /** Lists the nodes of the suggested forest tree by tree. */
  void listDepthFirst(int[] list) {
    forest.listDepthFirst(size, list);
  }

  /** Marks the upper set with 1, from position {@code from} on, and says if it is sure. */
  boolean solve(Arcs arcs, double[] gains, byte[] upper, int from) {
    recount(gains, 0);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      relabel(arcs);
      arcs.restart(labels);
      int gap = pushAll(arcs);
      boolean settled = recount(gains, ROUNDING);
      for (int node = 0; node < size; node++) {
        boolean isUpper = labels[node] >= gap;
        upper[from + node] = (byte) (isUpper ? 1 : 0);
        if (forest.parent(node) == NONE) {
          settled &= (isUpper ? excess[node] : -excess[node]) >= -ROUNDING * magnitude[node];
        }
      }
      if (settled) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sums every flow afresh from the gains, breaks arcs whose flow is negative, and says if none.
   */
  private boolean recount(double[] gains, double tolerance) {
    forest.listDownwards(size, order);
    for (int node = 0; node < size; node++) {
      excess[node] = gains[node];
      magnitude[node] = Math.abs(excess[node]);
    }
    boolean whole = true;
    for (int i = size - 1; i >= 0; i--) {
      int node = order[i];
      int parent = forest.parent(node);
      if (parent == NONE) {
        break;
      }
      double along = rising[node] ? excess[node] : -excess[node];
      if (along < -tolerance * magnitude[node]) {
        forest.detach(node);
        whole = false;
      } else {
        flow[node] = Math.max(0, along);
        excess[parent] += excess[node];
        magnitude[parent] += magnitude[node];
      }
    }
    return whole;
  }

  /** Gives strong trees label 1 and weak trees label 0. Follows {@link #recount}. */
  private void relabel(Arcs arcs) {
    Arrays.fill(labelCounts, 0, size + 3, 0);
    Arrays.fill(firstStrong, 0, size + 3, NONE);
    strongCount = 0;
    lowest = 1;
    for (int i = 0; i < size; i++) {
      int node = order[i];
      int parent = forest.parent(node);
      labels[node] = parent != NONE ? labels[parent] : excess[node] > 0 ? 1 : 0;
      labelCounts[labels[node]]++;
      int tail = arcs.hasArcs(node) ? TAIL : 0;
      forest.setMark(node, tail + labels[node] * (LABEL + tail * UNSEARCHED));
      if (parent == NONE && excess[node] > 0) {
        addStrong(node);
      }
    }
  }

  /** Returns the label from which on the nodes form the upper set. */
  private int pushAll(Arcs arcs) {
    for (int step = 0; strongCount > 0; step++) {
      if (step % STEPS_PER_CHECK == 0) {
        Workers.checkInterrupt();
      }
      while (firstStrong[lowest] == NONE) {
        lowest++;
      }
      if (lowest > 0 && labelCounts[lowest - 1] == 0) {
        return lowest;
      }
      int root = firstStrong[lowest];
      firstStrong[lowest] = nextStrong[root];
      strongCount--;
      mergeOrRaise(root, arcs);
    }
    return Integer.MAX_VALUE;
  }

  int parentOf(int node) {
    return forest.parent(node);
  }

  private void addStrong(int root) {
    nextStrong[root] = firstStrong[labels[root]];
    firstStrong[labels[root]] = root;
    lowest = Math.min(lowest, labels[root]);
    strongCount++;
  }

  /** Searches the nodes that share a root's label, and raises those that have no arc down. */
  private void mergeOrRaise(int root, Arcs arcs) {
    int label = forest.mark(root) / LABEL;
    int above = LABEL * (label + 1);
    int raised = 0;
    int node = root;
    int head = NONE;
    while (true) {
      int mark = forest.mark(node);
      if ((mark & UNSEARCHED) != 0) {
        head = arcs.findLower(node, label);
        if (head != NONE) {
          break;
        }
        forest.setMark(node, mark - UNSEARCHED);
      }
      int child = forest.firstChild(node);
      // Raises the node if it has no child left with its label, and then its parent likewise.
      while (node != NONE && (child == NONE || forest.mark(child) >= above)) {
        forest.setMark(node, above + (forest.mark(node) & TAIL) * (TAIL + UNSEARCHED));
        order[raised++] = node;
        child = forest.next(node);
        node = forest.parent(node);
        if (node != NONE) {
          forest.startWith(node, child);
        }
      }
      if (node == NONE) {
        break;
      }
      node = child;
    }
    labelCounts[label] -= raised;
    labelCounts[label + 1] += raised;
    for (int i = 0; i < raised; i++) {
      labels[order[i]] = label + 1;
    }
    arcs.raised(order, raised, label);
    if (head == NONE) {
      addStrong(root);
    } else {
      assert labels[head] == label - 1 : "no arc leads more than one label down";
      hang(node, head);
      push(root);
    }
  }

  /** Turns a node's tree upside down, so that it hangs from {@code head} by that node. */
  private void hang(int node, int head) {
    boolean rises = true;
    double amount = 0;
    for (int newParent = head; node != NONE; ) {
      int oldParent = forest.parent(node);
      boolean oldRising = rising[node];
      double oldFlow = flow[node];
      if (oldParent != NONE) {
        forest.detach(node);
      }
      forest.attach(node, newParent, newParent != head);
      rising[node] = rises;
      flow[node] = amount;
      rises = !oldRising;
      amount = oldFlow;
      newParent = node;
      node = oldParent;
    }
  }

  /** Sends a former root's excess to its new root. */
  private void push(int node) {
    double amount = excess[node];
    for (int parent = forest.parent(node); parent != NONE; parent = forest.parent(node)) {
      if (rising[node]) {
        flow[node] += amount;
      } else if (flow[node] >= amount) {
        flow[node] -= amount;
      } else {
        excess[node] = amount - flow[node];
        amount = flow[node];
        forest.detach(node);
        addStrong(node);
        if (amount == 0) {
          return;
        }
      }
      assert !(flow[node] < 0);
      node = parent;
    }
    excess[node] += amount;
    if (excess[node] > 0) {
      addStrong(node);
    }
  }
}
