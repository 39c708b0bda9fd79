package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import org.jspecify.annotations.Nullable;

/** Memory for going back to points. It is apart from the fit, which threads may share. */
public final class Spare {
  private double[] perLevel = Buffers.NO_DOUBLES;
  private @Nullable LevelLookup lookup;

  public Spare() {}

  double[] perLevel(int count) {
    perLevel = Buffers.atLeast(perLevel, count);
    return perLevel;
  }

  LevelLookup lookup() {
    lookup = lookup == null ? new LevelLookup() : lookup;
    return lookup;
  }
}
