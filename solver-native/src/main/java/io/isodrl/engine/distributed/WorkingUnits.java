package io.isodrl.engine.distributed;

import io.isodrl.engine.points.Units;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The change to risks and masses whose sums neither overflow nor cancel. Immutable. */
public final class WorkingUnits implements Serializable {
  private static final long serialVersionUID = 1;

  /** A positive mass stays positive, however far below the largest. */
  private static final double MIN_MASS = 0x1p-900;

  final double minRisk;
  final double maxRisk;
  private final Units units = new Units();
  private final double massScale;

  /** Takes the extremes of the rows that have mass. */
  public WorkingUnits(double minRisk, double maxRisk, double maxMass) {
    units.choose(minRisk, maxRisk);
    this.minRisk = units.toWorking(minRisk);
    this.maxRisk = units.toWorking(maxRisk);
    massScale = Math.scalb(1.0, -Math.getExponent(maxMass));
  }

  /** Adds a row of positive mass to a batch. */
  public void add(double score, double risk, double mass, Blocks batch) {
    double scaled = mass * massScale;
    // Adding zero makes −0.0 the same score as 0.0.
    batch.add(score + 0.0, units.toWorking(risk), scaled > MIN_MASS ? scaled : MIN_MASS);
  }

  /** Returns the one level of rows whose risks are all equal, or null if they are not. */
  public @Nullable Blocks onlyLevel() {
    Blocks level = new Blocks(1);
    level.add(0, minRisk, 1);
    return minRisk == maxRisk ? level : null;
  }

  public double toRisk(double working) {
    return units.toRisk(working);
  }

  /** Converts a difference of two working risks. */
  public double toDifference(double working) {
    return units.toDifference(working);
  }
}
