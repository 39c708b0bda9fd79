package io.isodrl.engine.kernel;

import static io.isodrl.engine.kernel.NativeTree.FAN;

import io.isodrl.lanes.Lanes;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.threads.Workers;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/** A copy of a {@link LowerEnvelope} in native memory, for the search of envelope.h. Immutable. */
final class NativeEnvelope implements ToIntFunction<double[]> {
  /** With fewer rows, the call costs more than vectors save. */
  private static final int MIN_ROWS = 512;

  /** As in jni_trees.h. */
  private static final int MAX_WIDTH = 64;

  private final int set;
  private final LowerEnvelope envelope;
  private final long falling;
  private final int slot;

  private NativeEnvelope(int set, LowerEnvelope envelope) {
    this.set = set;
    this.envelope = envelope;
    long bits = 0;
    for (int c = 0; c < envelope.width(); c++) {
      bits |= envelope.sign(c) < 0 ? 1L << c : 0;
    }
    falling = bits;
    long rowBytes = (long) Double.BYTES * envelope.width() + 3L * envelope.lanes().count() + 5;
    slot = EnvelopeSlots.take(this, rowBytes * (envelope.leaves() + 8L * FAN));
  }

  /**
   * Returns the same answers as the envelope: from a copy if that pays, and there is room for it.
   */
  static ToIntFunction<double[]> of(int set, LowerEnvelope envelope) {
    if (envelope.leaves() >= MIN_ROWS && envelope.width() <= MAX_WIDTH) {
      NativeEnvelope copy = new NativeEnvelope(set, envelope);
      if (copy.slot >= 0 && copy.fillOrFree()) {
        return copy;
      }
    }
    return envelope::levelAt;
  }

  private boolean fillOrFree() {
    boolean isFilled = false;
    try {
      if (NativeMethods.openEnvelope(
          slot, envelope.leaves(), envelope.lanes().count(), envelope.width())) {
        fill();
        isFilled = true;
      }
      return isFilled;
    } finally {
      if (!isFilled) {
        EnvelopeSlots.free(slot);
      }
      Reference.reachabilityFence(this);
    }
  }

  private void fill() {
    Lanes lanes = envelope.lanes();
    int width = envelope.width();
    char[] keys = new char[FAN * lanes.count()];
    int[] levels = new int[FAN];
    double[] rows = new double[FAN * width];
    for (int first = 0; first < envelope.leaves(); first += FAN) {
      Workers.checkInterrupt();
      Arrays.fill(keys, (char) 0);
      Arrays.fill(levels, 0);
      for (int k = 0; k < Math.min(FAN, envelope.leaves() - first); k++) {
        for (int lane = 0; lane < lanes.count(); lane++) {
          keys[FAN * lane + k] = (char) lanes.numberIn(envelope.keyOf(first + k), lane);
        }
        levels[k] = envelope.levelOf(first + k);
        double[] row = envelope.rowOf(first + k);
        for (int c = 0; c < width; c++) {
          rows[width * k + c] = row[c] * envelope.sign(c);
        }
      }
      NativeMethods.putRows(slot, first / FAN, keys, levels, rows);
    }
    NativeMethods.finishEnvelope(set, slot);
  }

  @Override
  public int applyAsInt(double[] point) {
    try {
      return NativeMethods.levelAt(
          set, slot, envelope.key(point), envelope.lanes().pitch(), point, falling);
    } finally {
      Reference.reachabilityFence(this);
    }
  }
}
