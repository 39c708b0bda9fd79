package io.isodrl.engine.levels;

/** Knows which level each point is in, by what the levels' starts mean for its kind of order. */
public interface Placement {
  /** Gives each point the value of its level. */
  void spread(Levels levels, double[] perLevel, double[] out, OutputScratch scratch);

  /** Returns whether {@link #spread} reads an array of the user's. */
  default boolean reads(double[] array) {
    return false;
  }

  /** Returns the highest level of a point at or below a new one, or else the first. */
  int levelAt(Levels levels, double[] point);
}
