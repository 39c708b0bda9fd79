package io.isodrl.engine.kernel;

import static io.isodrl.engine.kernel.Kernels.CHUNK;
import static java.util.Objects.checkFromIndexSize;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.solver.SolverException;
import io.isodrl.threads.Workers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way to hand arrays to C, a chunk at a time: as they are, to be {@link Pinning
 * pinned}, or else as copies in the slots of some native memory.
 *
 * <p>{@code input} and {@code output} check a range, and return what to pass for it: the array, or
 * null for its slot. After the call, {@code collect} brings an output back if it is in a slot.
 *
 * <p>The C library allocates a stage when it is first taken. Stages count against no limit of the
 * JVM's, and go when the library is unloaded.
 */
final class Stage implements AutoCloseable {
  static final int TAG_CHUNK = 16_384;
  static final int STAGED_BUCKETS = 2048;

  // Where each slot starts, in words of eight bytes, as stage.h lays them out.
  static final int RESULTS = 0;
  static final int CELLS = 8;
  static final int TAGS = CELLS + ScoreGrid.MAX_CELLS;
  static final int RISKS = TAGS + CHUNK * Character.BYTES / Long.BYTES;
  static final int MASSES = RISKS + CHUNK;
  static final int SCORES = MASSES + CHUNK;
  static final int TABLE = SCORES + CHUNK;
  static final int WANTED = TABLE + BucketTable.ROW * STAGED_BUCKETS;

  /** Points pinned at once. A collector may wait for them, for about a millisecond at most. */
  private static final int PINNED_CHUNK = Workers.SLICE;

  /** Copying fewer points costs less than pinning them. */
  private static final int MIN_PINNED = 512;

  /** As in stage.h. More threads than this take turns. */
  private static final int COUNT = 256;

  /** A flag has a cache line to itself. */
  private static final int SPACING = 16;

  private static final AtomicIntegerArray TAKEN = new AtomicIntegerArray(COUNT * SPACING);

  /** Each is made by the first thread that takes it, and handed on through its flag. */
  private static final @Nullable Stage[] STAGES = new Stage[COUNT];

  final int number;
  final DoubleBuffer doubles;
  final LongBuffer longs;
  final IntBuffer ints;
  private final ByteBuffer bytes;
  private final CharBuffer chars;
  private boolean pins;

  private Stage(int number) {
    this.number = number;
    ByteBuffer memory = NativeMethods.memoryOf(number);
    if (memory == null) {
      throw new SolverException("there is no native memory for a thread's scratch");
    }
    bytes = memory.order(ByteOrder.nativeOrder());
    doubles = bytes.asDoubleBuffer();
    longs = bytes.asLongBuffer();
    ints = bytes.asIntBuffer();
    chars = bytes.asCharBuffer();
  }

  /** Takes a stage for some points: the first that is free, so that few are ever allocated. */
  @SuppressWarnings("ThreadPriorityCheck") // Only when every stage is taken.
  static Stage take(boolean mayPin, int points) {
    int number = 0;
    while (TAKEN.get(number * SPACING) != 0 || !TAKEN.compareAndSet(number * SPACING, 0, 1)) {
      number = (number + 1) % COUNT;
      if (number == 0) {
        Thread.yield();
      }
    }
    Stage stage = STAGES[number];
    stage = stage == null ? make(number) : stage;
    stage.pins = mayPin && points >= MIN_PINNED;
    return stage;
  }

  private static Stage make(int number) {
    Stage stage = null;
    try {
      stage = new Stage(number);
      STAGES[number] = stage;
      return stage;
    } finally {
      if (stage == null) {
        TAKEN.set(number * SPACING, 0);
      }
    }
  }

  boolean pins() {
    return pins;
  }

  /** Returns how many of the points that are left to hand over at once. */
  int chunk(int left) {
    return Math.min(left, pins ? PINNED_CHUNK : CHUNK);
  }

  double @Nullable [] input(int slot, double @Nullable [] array, int from, int count) {
    if (array == null) {
      return null;
    }
    if (!pins) {
      doubles.put(slot, array, from, count);
    }
    return output(array, from, count);
  }

  char @Nullable [] input(int slot, char[] array, int from, int count) {
    if (!pins) {
      chars.put(slot * Long.BYTES / Character.BYTES, array, from, count);
    }
    return output(array, from, count);
  }

  int @Nullable [] input(int slot, int[] array, int from, int count) {
    if (!pins) {
      ints.put(slot * Long.BYTES / Integer.BYTES, array, from, count);
    }
    return output(array, from, count);
  }

  byte @Nullable [] input(int slot, byte[] array) {
    if (!pins) {
      bytes.put(slot * Long.BYTES, array);
    }
    return pins ? array : null;
  }

  double @Nullable [] output(double[] array, int from, int count) {
    checkFromIndexSize(from, count, array.length);
    return pins ? array : null;
  }

  char @Nullable [] output(char[] array, int from, int count) {
    checkFromIndexSize(from, count, array.length);
    return pins ? array : null;
  }

  int @Nullable [] output(int[] array, int from, int count) {
    checkFromIndexSize(from, count, array.length);
    return pins ? array : null;
  }

  void collect(int slot, double[] array, int from, int count) {
    if (!pins) {
      doubles.get(slot, array, from, count);
    }
  }

  void collect(int slot, char[] array, int from, int count) {
    if (!pins) {
      chars.get(slot * Long.BYTES / Character.BYTES, array, from, count);
    }
  }

  void collect(int slot, int[] array, int from, int count) {
    if (!pins) {
      ints.get(slot * Long.BYTES / Integer.BYTES, array, from, count);
    }
  }

  @Override
  public void close() {
    TAKEN.setRelease(number * SPACING, 0);
  }
}
