package io.isodrl.engine;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.dual.Shift;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.partial.Partition;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.total.IndexProjector;
import io.isodrl.engine.total.LevelLookup;
import io.isodrl.engine.total.PoolAdjacentViolators;
import io.isodrl.solver.Sample;
import org.jspecify.annotations.Nullable;

/**
 * A sample, its levels, and the way back from levels to points.
 *
 * <p>The levels are points in their own right, with units relative to the sample's: levels that lie
 * close together are centred again, so that the dual sees their differences in full.
 */
final class Fit {
  private enum Layout {
    /** Each point is a level. */
    POINTS,
    /** Each point is a level, and they are in order. */
    ORDERED_POINTS,
    BY_INDEX,
    BY_SCORE,
    PARTITIONED
  }

  private final Kernels kernels;
  private final Points points;
  private final PoolAdjacentViolators levels = new PoolAdjacentViolators();
  private final Points pooled;
  private Layout layout = Layout.POINTS;
  private double[] risks = Buffers.NO_DOUBLES;
  private double[] fitted = Buffers.NO_DOUBLES;
  private double[] scores = Buffers.NO_DOUBLES;

  private double sign;
  private boolean masslessAreFitted;
  private @Nullable Partition partition;

  Fit(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    points = new Points(kernels, workers);
    pooled = new Points(kernels, workers);
  }

  Fit load(Sample sample) {
    risks = sample.risks();
    points.load(risks, sample.masses().orElse(null), risks.length);
    return this;
  }

  /** Takes arrays of one positive length, and returns false if they are no valid sample. */
  boolean tryLoad(double[] risks, double @Nullable [] masses) {
    this.risks = risks;
    return points.tryLoad(risks, masses, risks.length);
  }

  Points points() {
    return points;
  }

  PoolAdjacentViolators levels() {
    return levels;
  }

  /** Returns what the dual works on. */
  Points levelPoints() {
    return isPooled() ? pooled : points;
  }

  void keepUnordered() {
    layout = Layout.POINTS;
    masslessAreFitted = false;
  }

  /** As {@link #keepUnordered}, for risks that are fitted values, those of no mass too. */
  void keepAsFitted() {
    layout = Layout.POINTS;
    masslessAreFitted = true;
  }

  /** As {@link #keepUnordered}, for risks that already follow the order by index. */
  void keepByIndex(boolean descending) {
    sign = descending ? -1 : 1;
    layout = Layout.ORDERED_POINTS;
    masslessAreFitted = false;
  }

  void finishByIndex(boolean descending) {
    sign = descending ? -1 : 1;
    finish(Layout.BY_INDEX);
  }

  void finishByScore(double[] scores, double sign) {
    this.scores = scores;
    this.sign = sign;
    finish(Layout.BY_SCORE);
  }

  void finishPartitioned(Partition partition) {
    this.partition = partition;
    finish(Layout.PARTITIONED);
  }

  private void finish(Layout layout) {
    this.layout = layout;
    fitted = levels.finish();
    pooled.load(fitted, levels.masses(), levels.count());
  }

  boolean isPooled() {
    return layout != Layout.POINTS && layout != Layout.ORDERED_POINTS;
  }

  /** Returns a level's fitted value in the user's units. */
  double value(int level) {
    return clamp(points.units().toRisk(fitted[level]));
  }

  /** Converts a risk of the {@link #levelPoints()} to the user's units. */
  double toRisk(double working) {
    return clamp(points.units().toRisk(isPooled() ? pooled.units().toRisk(working) : working));
  }

  /** Converts a difference of two such risks. */
  double toDifference(double working) {
    return points.units().toDifference(isPooled() ? pooled.units().toDifference(working) : working);
  }

  private double clamp(double risk) {
    return risk < points.givenMin()
        ? points.givenMin()
        : risk > points.givenMax() ? points.givenMax() : risk;
  }

  /** Returns the fitted value at a new point of an order that has coordinates. */
  double predict(double[] point) {
    int last = points.size() - 1;
    return switch (layout) {
      case ORDERED_POINTS ->
          risks[(int) Math.max(0, Math.min(last, sign > 0 ? point[0] : Math.ceil(point[0])))];
      case BY_INDEX -> value(levels.levelAt(sign > 0 ? point[0] : last - Math.ceil(point[0])));
      case BY_SCORE -> value(levels.levelAt(point[0] * sign));
      case PARTITIONED, POINTS -> value(requireNonNull(partition).levelAt(point));
    };
  }

  void values(double[] out, Scratch scratch) {
    if (!isPooled()) {
      System.arraycopy(risks, 0, out, 0, out.length);
      for (int i = 0; points.hasMassless() && i < out.length; i++) {
        out[i] = points.mass(i) > 0 ? risks[i] : points.givenMin();
      }
      return;
    }
    int count = levels.count();
    double[] perLevel = fitted;
    if (!points.units().isIdentity()
        || fitted[0] < points.min()
        || fitted[count - 1] > points.max()) {
      perLevel = scratch.perLevel(count);
      for (int level = 0; level < count; level++) {
        perLevel[level] = value(level);
      }
    }
    spread(perLevel, out, scratch);
  }

  void weights(Shift shift, double[] out, Scratch scratch) {
    Points source = levelPoints();
    double[] perLevel = isPooled() ? scratch.perLevel(source.size()) : out;
    for (int level = 0; level < source.size(); level++) {
      boolean replaced = masslessAreFitted && source.mass(level) == 0;
      double risk =
          replaced ? points.units().toWorking(clamp(risks[level])) : source.risks()[level];
      perLevel[level] = shift.weightAt(risk);
    }
    if (isPooled()) {
      spread(perLevel, out, scratch);
    }
  }

  private void spread(double[] perLevel, double[] out, Scratch scratch) {
    switch (layout) {
      case BY_INDEX -> IndexProjector.spread(kernels, levels, sign < 0, perLevel, out);
      case BY_SCORE -> scratch.lookup().spread(levels, scores, sign, perLevel, out);
      default -> requireNonNull(partition).spread(perLevel, out);
    }
  }

  /** Memory for going back to points. It is apart from the fit, which threads may share. */
  static final class Scratch {
    private double[] perLevel = Buffers.NO_DOUBLES;
    private @Nullable LevelLookup lookup;

    private double[] perLevel(int count) {
      perLevel = Buffers.atLeast(perLevel, count);
      return perLevel;
    }

    private LevelLookup lookup() {
      if (lookup == null) {
        lookup = new LevelLookup();
      }
      return lookup;
    }
  }
}
