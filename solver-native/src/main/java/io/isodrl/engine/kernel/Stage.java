package io.isodrl.engine.kernel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Native memory through which arrays reach the C kernels, a cache-sized chunk at a time.
 *
 * <p>JNI could pin an array instead, but that shuts the garbage collector out. On Java 17 even
 * short pins, held by several threads in turn, starve the host's allocations into an {@link
 * OutOfMemoryError}. The stages are static memory of the C library. They cost nothing until
 * touched, count against no limit of the JVM's, and go when the library is unloaded.
 */
final class Stage implements AutoCloseable {
  /** As in jni.c, which also lays out a stage. More threads than this take turns. */
  private static final int COUNT = 256;

  /** A flag has a cache line to itself. */
  private static final int SPACING = 16;

  private static final AtomicIntegerArray TAKEN = new AtomicIntegerArray(COUNT * SPACING);

  /** Each is made by the first thread that takes it, and handed on through its flag. */
  private static final @Nullable Stage[] STAGES = new Stage[COUNT];

  final int number;
  final ByteBuffer bytes;
  final DoubleBuffer doubles;
  final LongBuffer longs;
  final IntBuffer ints;
  final CharBuffer chars;

  private Stage(int number) {
    this.number = number;
    bytes = NativeKernels.memoryOf(number).order(ByteOrder.nativeOrder());
    doubles = bytes.asDoubleBuffer();
    longs = bytes.asLongBuffer();
    ints = bytes.asIntBuffer();
    chars = bytes.asCharBuffer();
  }

  /** Takes the first stage that is free, so that few are ever touched. */
  @SuppressWarnings("ThreadPriorityCheck") // Only when every stage is taken.
  static Stage take() {
    int number = 0;
    while (TAKEN.get(number * SPACING) != 0 || !TAKEN.compareAndSet(number * SPACING, 0, 1)) {
      number = (number + 1) % COUNT;
      if (number == 0) {
        Thread.yield();
      }
    }
    Stage stage = STAGES[number];
    return stage == null ? make(number) : stage;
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

  @Override
  public void close() {
    TAKEN.setRelease(number * SPACING, 0);
  }
}
