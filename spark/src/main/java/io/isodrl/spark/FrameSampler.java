package io.isodrl.spark;

import io.isodrl.table.Sampling;
import io.isodrl.table.strata.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.Tuple2;

/**
 * Draws a sample of a DataFrame by the rules of {@link Strata}. Only strings, longs and arrays of
 * bytes leave a task, which every serializer knows.
 */
final class FrameSampler {
  /**
   * Marks the count of a partition's rows among those of the strata, none of which starts with it.
   */
  private static final String PARTITION = "#";

  private final String name;
  private final Dataset<Row> data;
  private final Sampling sampling;
  private final FrameLayout layout;

  /** Checks the columns, and scans nothing. */
  FrameSampler(String name, Dataset<Row> data, Sampling sampling) {
    this.name = name;
    this.data = data;
    this.sampling = sampling;
    layout = new FrameLayout(name, data.schema(), sampling);
  }

  DrawnRows draw() {
    return SessionScope.run(data, () -> draw(data.queryExecution().toRdd().toJavaRDD()));
  }

  /** Both scans are of one RDD, so that they have the same partitions. */
  private DrawnRows draw(JavaRDD<InternalRow> rows) {
    Map<String, Long> counts = count(rows, layout, sampling.rows());
    long[] starts = new long[rows.getNumPartitions() + 1];
    for (int part = 0; part < starts.length - 1; part++) {
      starts[part + 1] = starts[part] + counts.getOrDefault(PARTITION + part, 0L);
      counts.remove(PARTITION + part);
    }
    if (counts.isEmpty()) {
      throw new IllegalArgumentException(name + ": there are no rows");
    }
    Strata.requireRoom(name, counts.size(), sampling.rows());
    long[] sizes = counts.values().stream().mapToLong(size -> size).toArray();
    int[] quotas = Strata.quotas(sizes, sampling.rows());
    double[] thresholds = new double[sizes.length];
    Arrays.setAll(thresholds, k -> Strata.withSpare(quotas[k]) / (double) sizes[k]);
    long key = Strata.key(sampling.seed());
    RowPacker packer =
        new RowPacker(layout, counts.keySet().toArray(String[]::new), thresholds, starts, key);
    List<byte[]> packed =
        new ArrayList<>(rows.mapPartitionsWithIndex(packer::pack, false).collect());
    return new DrawnRows(name, layout, packed, sizes, key, sampling.rows());
  }

  private static Map<String, Long> count(JavaRDD<InternalRow> rows, FrameLayout layout, int most) {
    return new TreeMap<>(
        JavaPairRDD.fromJavaRDD(
                rows.mapPartitionsWithIndex((part, some) -> count(part, some, layout, most), false))
            .reduceByKey(Long::sum, 1)
            .collectAsMap());
  }

  /** It stops once there are too many strata, which the driver then refuses. */
  private static Iterator<Tuple2<String, Long>> count(
      int part, Iterator<InternalRow> rows, FrameLayout layout, int most) {
    Map<String, long[]> counts = new HashMap<>();
    long all = 0;
    for (; rows.hasNext() && Strata.hasRoom(counts.size(), most); all++) {
      counts.computeIfAbsent(layout.stratum(rows.next()), first -> new long[1])[0]++;
    }
    counts.put(PARTITION + part, new long[] {all});
    return counts.entrySet().stream()
        .map(count -> new Tuple2<>(count.getKey(), count.getValue()[0]))
        .iterator();
  }
}
