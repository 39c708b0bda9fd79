package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** Memory for going back to points. It is apart from the fit, which threads may share. */
public final class OutputScratch {
  private double[] perLevel = Buffers.NO_DOUBLES;
  private double[] perNode = Buffers.NO_DOUBLES;
  private @Nullable LevelLookup lookup;
  private @Nullable ChunkPooling pooling;

  public OutputScratch() {}

  double[] perLevel(int count) {
    perLevel = Buffers.atLeast(perLevel, count);
    return perLevel;
  }

  double[] perNode(int count) {
    perNode = Buffers.atLeast(perNode, count);
    return perNode;
  }

  ChunkPooling pooling(Kernels kernels) {
    pooling = pooling == null ? new ChunkPooling(kernels) : pooling;
    return pooling;
  }

  LevelLookup lookup() {
    lookup = lookup == null ? new LevelLookup() : lookup;
    return lookup;
  }
}
