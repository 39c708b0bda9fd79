package io.isodrl.spark;

import io.isodrl.engine.points.Units;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;

/** Reads rows in the engine's working units, in which sums neither overflow nor cancel. */
final class Conditioning implements Serializable {
  private static final long serialVersionUID = 1;

  /** A positive mass stays positive, however far below the largest. */
  private static final double MIN_MASS = 0x1p-900;

  final Units units = new Units();
  final double minRisk;
  final double maxRisk;
  private final double massScale;

  Conditioning(double minRisk, double maxRisk, double maxMass) {
    units.choose(minRisk, maxRisk);
    this.minRisk = units.toWorking(minRisk);
    this.maxRisk = units.toWorking(maxRisk);
    massScale = Math.scalb(1.0, -Math.getExponent(maxMass));
  }

  /** Refills a batch with the next rows of positive mass, and returns whether there were any. */
  boolean read(Iterator<InternalRow> rows, Blocks batch) {
    batch.size = 0;
    while (batch.size < batch.scores.length && rows.hasNext()) {
      InternalRow row = rows.next();
      double mass = row.numFields() > Source.MASS ? row.getDouble(Source.MASS) : 1;
      if (mass > 0) {
        double scaled = mass * massScale;
        batch.add(
            row.getDouble(Source.SCORE) + 0.0,
            units.toWorking(row.getDouble(Source.RISK)),
            scaled > MIN_MASS ? scaled : MIN_MASS);
      }
    }
    return batch.size > 0;
  }
}
