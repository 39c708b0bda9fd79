package io.isodrl.spark;

import io.isodrl.engine.distributed.Blocks;
import io.isodrl.engine.distributed.WorkingUnits;
import io.isodrl.solver.SolverException;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * One pass over a partition, in working units. It sums a hash of each row, which depends neither on
 * their order nor on their partitions, and so shows whether two scans saw the same data.
 */
final class Scan {
  private final Iterator<InternalRow> rows;
  private final WorkingUnits units;
  private long checksum;

  Scan(Iterator<InternalRow> rows, WorkingUnits units) {
    this.rows = rows;
    this.units = units;
  }

  /** Refills a batch with the next rows of positive mass, and returns whether there were any. */
  boolean refill(Blocks batch) {
    batch.clear();
    while (!batch.isFull() && rows.hasNext()) {
      InternalRow row = rows.next();
      double mass = row.numFields() > Source.MASS ? read(row, Source.MASS) : 1;
      if (mass > 0) {
        double score = read(row, Source.SCORE);
        double risk = read(row, Source.RISK);
        if (Double.isNaN(score) || !Double.isFinite(risk) || Double.isInfinite(mass)) {
          throw changed();
        }
        checksum += hash(score, risk, mass);
        units.add(score, risk, mass, batch);
      }
    }
    return batch.size() > 0;
  }

  /** Returns NaN for a null. */
  static double read(InternalRow row, int column) {
    return row.isNullAt(column) ? Double.NaN : row.getDouble(column);
  }

  long checksum() {
    return checksum;
  }

  static long hash(double score, double risk, double mass) {
    return mix(
        mix(mix(Double.doubleToRawLongBits(mass)) + Double.doubleToRawLongBits(score))
            + Double.doubleToRawLongBits(risk));
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  static SolverException changed() {
    return new SolverException("the data changed between scans; persist or checkpoint it first");
  }
}
