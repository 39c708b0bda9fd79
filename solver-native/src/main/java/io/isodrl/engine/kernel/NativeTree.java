package io.isodrl.engine.kernel;

import io.isodrl.solver.SolverException;
import io.isodrl.threads.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Nodes in native memory, some of which are labelled leaves, for the search of dominance.h. One
 * thread's own, which must close it.
 */
public final class NativeTree implements AutoCloseable {
  /** As in trees.h. Further columns are left to the caller. */
  public static final int MAX_COLUMNS = 32;

  static final int FAN = 16;

  /** The keys and the leaves may take this many bytes. A larger part is searched in Java. */
  private static final long MAX_BYTES = 1L << 30;

  /** So may the corners of all the labels. Higher labels share the last ones. */
  private static final long MAX_CORNER_BYTES = 1L << 27;

  private static final int MIN_LABELS = 8;
  private static final int MAX_LABELS = 4096;

  /** As in jni_trees.h. */
  private static final int MAX_CHANGES = 512;

  private static final AtomicInteger OPEN = new AtomicInteger();

  private final int set;
  private final int nodes;
  private final int leaves;
  private final int columns;
  private final int sharedLabel;
  private long address;

  /** Labels that C has not heard of yet, each after its node, and the range of them. */
  private final int[] changes = new int[2 * MAX_CHANGES];

  private int changeCount;
  private int lowestChange = Integer.MAX_VALUE;
  private int highestChange = -1;

  /** Writes a node's key, a number from 1 up for each column. */
  @FunctionalInterface
  public interface Keys {
    void write(int node, char[] keys, int offset);
  }

  private NativeTree(int set, int nodes, int leaves, int columns, int labels) {
    this.leaves = leaves;
    this.set = set;
    this.nodes = nodes;
    this.columns = columns;
    sharedLabel = labels - 1;
  }

  static @Nullable NativeTree open(int set, int nodes, int leaves, int columns, int coarse) {
    long keyBytes = (long) Character.BYTES * columns;
    if (columns < 1
        || columns > MAX_COLUMNS
        || leaves > nodes
        || nodes < 1
        || (keyBytes + 6) * (nodes + (long) leaves) > MAX_BYTES) {
      return null;
    }
    long labelBytes = (keyBytes + 6) * (leaves / (FAN - 1) + 4 * FAN);
    int labels = (int) Math.max(MIN_LABELS, Math.min(MAX_LABELS, MAX_CORNER_BYTES / labelBytes));
    NativeTree tree = new NativeTree(set, nodes, leaves, columns, labels);
    tree.address = NativeMethods.openTree(nodes, leaves, columns, coarse, labels);
    if (tree.address == 0) {
      return null;
    }
    OPEN.incrementAndGet();
    return tree;
  }

  /** Returns how many trees hold native memory. */
  static int openCount() {
    return OPEN.get();
  }

  /** Takes every node's key, and the node at each leaf. */
  public void fill(Keys keys, int[] nodeAt) {
    char[] batch = new char[Math.min(Kernels.CHUNK, nodes) * columns];
    for (int first = 0, count; first < nodes; first += count) {
      Workers.checkInterrupt();
      count = Math.min(Kernels.CHUNK, nodes - first);
      for (int k = 0; k < count; k++) {
        keys.write(first + k, batch, k * columns);
      }
      NativeMethods.putKeys(address(), batch, first, count);
    }
    for (int first = 0, count; first < leaves; first += count) {
      count = Math.min(Kernels.CHUNK, leaves - first);
      NativeMethods.putLeaves(address(), nodeAt, first, count);
    }
  }

  /** Forgets every label. Each leaf must get one before the next search. */
  public void forgetLabels() {
    forgetChanges();
    NativeMethods.forgetLabels(address());
  }

  /** Gives some nodes a label: their first, or one more than they had. Only leaves keep it. */
  public void label(int[] some, int count, int label) {
    for (int i = 0; i < count; i++) {
      label(some[i], label);
    }
  }

  public void label(int node, int label) {
    if (changeCount == MAX_CHANGES) {
      sendChanges();
    }
    changes[2 * changeCount] = node;
    changes[2 * changeCount++ + 1] = label;
    lowestChange = Math.min(lowestChange, label);
    highestChange = Math.max(highestChange, label);
  }

  private void sendChanges() {
    if (!NativeMethods.labelLeaves(set, address(), changes, changeCount)) {
      throw new SolverException(
          "there is no native memory left for a search among " + nodes + " rows");
    }
    forgetChanges();
  }

  private void forgetChanges() {
    changeCount = 0;
    lowestChange = Integer.MAX_VALUE;
    highestChange = -1;
  }

  /**
   * Looks for a leaf above a node, with a label one below this. It returns -1 if there is none, and
   * otherwise twice the node of a candidate, plus 1 if that is surely above in the keys' columns.
   */
  public long findAbove(int node, int label) {
    // Only a leaf that has come to the lower label, or has left it, can matter.
    if (lowestChange <= label && highestChange >= Math.min(label - 1, sharedLabel)) {
      sendChanges();
    }
    return NativeMethods.findAbove(set, address(), node, label);
  }

  /** Goes on from the candidate that has just been returned. */
  public long findNext() {
    return NativeMethods.findNext(set, address());
  }

  private long address() {
    if (address == 0) {
      throw new IllegalStateException("the tree is closed");
    }
    return address;
  }

  @Override
  public void close() {
    if (address != 0) {
      NativeMethods.closeTree(address);
      address = 0;
      OPEN.decrementAndGet();
    }
  }
}
