package io.isodrl.engine.kernel;

import static java.util.Objects.requireNonNull;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the native memory of all {@link NativeEnvelope}s within one limit.
 *
 * <p>A fit is never closed, and a cleaner would need a thread. So the memory of those that the
 * collector has found dead is freed when the next one asks for some, or when the library is
 * unloaded.
 */
final class EnvelopeSlots {
  static final long MAX_BYTES = 1L << 27;

  /** As in jni_trees.h. */
  private static final int COUNT = 1024;

  private static final ReferenceQueue<Object> DEAD = new ReferenceQueue<>();
  private static final @Nullable Lease[] LEASES = new Lease[COUNT];
  private static long bytesInUse;

  private static final class Lease extends PhantomReference<Object> {
    final int slot;
    final long bytes;

    Lease(Object owner, int slot, long bytes) {
      super(owner, DEAD);
      this.slot = slot;
      this.bytes = bytes;
    }
  }

  private EnvelopeSlots() {}

  /** Returns a slot for as long as its owner lives, or -1 if there is no room. */
  static synchronized int take(Object owner, long bytes) {
    for (Reference<?> dead = DEAD.poll(); dead != null; dead = DEAD.poll()) {
      free(((Lease) dead).slot);
    }
    int slot = bytesInUse + bytes <= MAX_BYTES ? Arrays.asList(LEASES).indexOf(null) : -1;
    if (slot >= 0) {
      LEASES[slot] = new Lease(owner, slot, bytes);
      bytesInUse += bytes;
    }
    return slot;
  }

  /** Frees a slot whose owner has no more use for it. */
  static synchronized void free(int slot) {
    Lease lease = requireNonNull(LEASES[slot]);
    // A cleared reference is never queued, so the slot is not freed twice.
    lease.clear();
    LEASES[slot] = null;
    bytesInUse -= lease.bytes;
    NativeMethods.closeEnvelope(slot);
  }

  static synchronized long bytesInUse() {
    return bytesInUse;
  }
}
