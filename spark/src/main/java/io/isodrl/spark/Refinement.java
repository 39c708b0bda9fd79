package io.isodrl.spark;

import io.isodrl.engine.distributed.Blocks;
import io.isodrl.engine.distributed.KeptBuckets;
import io.isodrl.engine.distributed.WorkingUnits;
import io.isodrl.solver.SolverException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** The third scan: shuffles the rows of the kept buckets into ranges, and pools them. */
final class Refinement {
  /** What one range came to, which is nothing if it got no row, and the checksums it was sent. */
  private record Pooled(List<KeptBuckets.Stretch> stretches, long checksum)
      implements Serializable {
    static Pooled read(byte[] bytes) {
      return Serialized.read(bytes, Pooled.class);
    }

    long levels() {
      return stretches.stream().mapToLong(stretch -> stretch.levels().size()).sum();
    }
  }

  private Refinement() {}

  static Blocks levels(Source source, Settings settings, Census census, KeptBuckets kept) {
    Ranges ranges = new Ranges(kept, census.sample(), settings.rowsPerTask());
    WorkingUnits units = census.units();
    Broadcast<byte[]> shared =
        JavaSparkContext.fromSparkContext(source.rows.context())
            .broadcast(Serialized.bytesOf(ranges));
    JavaRDD<byte[]> pooled =
        source
            .rows
            .mapPartitionsToPair(rows -> new SurvivorChunks(new Scan(rows, units), read(shared)))
            .partitionBy(new HashPartitioner(ranges.count()))
            .mapPartitions(chunks -> List.of(pool(chunks, read(shared).kept)).iterator())
            .map(Serialized::bytesOf)
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      long count = pooled.map(range -> Pooled.read(range).levels()).fold(0L, Long::sum);
      if (count > settings.maxLevels()) {
        throw new SolverException(
            "the projection has up to %d levels, and %s is %d; round the scores, or raise it and the driver's memory"
                .formatted(count, Settings.MAX_LEVELS, settings.maxLevels()));
      }
      List<Pooled> all = pooled.collect().stream().map(Pooled::read).toList();
      census.requireSame(all.stream().mapToLong(Pooled::checksum).sum());
      return kept.join(all.stream().flatMap(range -> range.stretches.stream()).toList());
    } finally {
      pooled.unpersist(false);
      shared.unpersist(false);
    }
  }

  private static Ranges read(Broadcast<byte[]> shared) {
    return Serialized.read(shared.value(), Ranges.class);
  }

  private static Pooled pool(Iterator<Tuple2<Integer, byte[]>> chunks, KeptBuckets kept) {
    List<Blocks> parts = new ArrayList<>();
    long checksum = 0;
    while (chunks.hasNext()) {
      SurvivorChunks.Chunk chunk = Serialized.read(chunks.next()._2(), SurvivorChunks.Chunk.class);
      parts.add(chunk.blocks());
      checksum += chunk.checksum();
    }
    boolean isEmpty = parts.stream().allMatch(part -> part.size() == 0);
    return new Pooled(isEmpty ? List.of() : List.of(kept.pool(parts)), checksum);
  }
}
