package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;

/** Levels that start at scores times a sign. */
public final class ScorePlacement implements Placement {
  private final Kernels kernels;
  private double[] scores = Buffers.NO_DOUBLES;
  private int size;
  private double sign;

  public ScorePlacement(Kernels kernels) {
    this.kernels = kernels;
  }

  public ScorePlacement of(double[] scores, int size, double sign) {
    this.size = size;
    this.scores = scores;
    this.sign = sign;
    return this;
  }

  @Override
  public void spread(Levels levels, double[] perLevel, double[] out, OutputScratch scratch) {
    scratch.lookup().spread(kernels, levels, scores, size, sign, perLevel, out);
  }

  @Override
  public boolean reads(double[] array) {
    return array == scores;
  }

  @Override
  public int levelAt(Levels levels, double[] point) {
    return levels.levelAt(point[0] * sign);
  }
}
