package io.isodrl.spark;

import io.isodrl.engine.distributed.BucketSums;
import io.isodrl.engine.distributed.WorkingUnits;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;

/** The second scan: the engine's bucket sums, made on the executors and added up in a tree. */
record Summing(BucketSums sums, long checksum) implements Serializable {
  /** Each partition sends a whole table, so it must have far more rows than that has buckets. */
  private static final int MIN_ROWS_PER_BUCKET = 32;

  static BucketSums take(Source source, Census census) {
    long affordable =
        census.rowsWithMass() / source.rows.getNumPartitions() / MIN_ROWS_PER_BUCKET + 1;
    BucketSums pattern = BucketSums.pattern(census.sample(), census.rowsWithMass(), affordable);
    WorkingUnits units = census.units();
    Summing total =
        Serialized.reduce(
            source.rows.mapPartitions(rows -> List.of(of(rows, units, pattern)).iterator()),
            Summing.class,
            (a, b) -> new Summing(a.sums.add(b.sums), a.checksum + b.checksum));
    census.requireSame(total.checksum);
    return total.sums;
  }

  private static Summing of(Iterator<InternalRow> rows, WorkingUnits units, BucketSums pattern) {
    Scan scan = new Scan(rows, units);
    BucketSums sums = pattern.of(scan::refill);
    return new Summing(sums, scan.checksum());
  }
}
