package io.isodrl.engine.partial;

import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.OutputScratch;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.UncertaintySet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fit that splits its parts only when an answer needs them, and keeps them for the next. Threads
 * take turns at it. Bounds are always answered from lumps, even once every level is known, so no
 * answer depends on what was asked before.
 */
final class LazyFit implements Fit {
  private record Outline(MeanPartition.Lumps lumps, Fit fit) {}

  private final SplitPlan plan;
  private final Points points;
  private final Lock lock = new ReentrantLock();

  /** Null after work on it was cut short. It is then made afresh. */
  private @Nullable MeanPartition partition;

  /** A search for a Γ ends with many whose steps lie in one level. */
  private @Nullable Outline last;

  private volatile @Nullable Fit whole;

  LazyFit(SplitPlan plan, Points points, MeanPartition partition) {
    this.plan = plan;
    this.points = points;
    this.partition = partition;
  }

  @Override
  public Fit enoughFor(UncertaintySet set) {
    return set instanceof UncertaintySet.Bounds bounds
        ? inTurn(parts -> outline(parts, bounds))
        : whole();
  }

  private Fit outline(MeanPartition parts, UncertaintySet.Bounds bounds) {
    MeanPartition.Lumps lumps = parts.splitAroundStep(bounds.lower(), bounds.cap());
    if (last == null || !last.lumps.equals(lumps)) {
      PooledFit fit = plan.fit(points, parts, parts.levels(lumps));
      last = new Outline(lumps, lumps.hasPivot() ? fit : fit.withoutPivot());
    }
    return last.fit;
  }

  private Fit whole() {
    Fit known = whole;
    return known != null ? known : inTurn(this::finish);
  }

  private Fit finish(MeanPartition parts) {
    Fit known = whole;
    known = known != null ? known : plan.finish(points, parts).trim();
    whole = known;
    return known;
  }

  private Fit inTurn(Function<MeanPartition, Fit> work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calculation was interrupted");
    }
    try {
      MeanPartition parts = partition == null ? plan.partition(points, true) : partition;
      partition = null;
      Fit fit = work.apply(parts);
      partition = parts;
      return fit;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public Points points() {
    return points;
  }

  @Override
  public Points levels() {
    return whole().levels();
  }

  @Override
  public double toRisk(double working) {
    return whole().toRisk(working);
  }

  @Override
  public double toDifference(double working) {
    return whole().toDifference(working);
  }

  @Override
  public double predict(double[] point) {
    return whole().predict(point);
  }

  @Override
  public void values(double[] out, OutputScratch scratch) {
    whole().values(out, scratch);
  }

  @Override
  public void spread(DoubleUnaryOperator ofLevel, double[] out, OutputScratch scratch) {
    whole().spread(ofLevel, out, scratch);
  }
}
