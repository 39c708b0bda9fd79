package io.isodrl.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("slow")
class ClusterTest {
  /** Starting executors is slow, so this takes only the stricter serializer. */
  @Test
  @Timeout(120)
  void separateExecutorsLoadTheKernelsAndAgree() throws IOException {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    String classPath =
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    SparkSession spark =
        Sessions.onLoopback("local-cluster[2,1,1024]", "KryoSerializer")
            .config("spark.executor.extraClassPath", classPath)
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .config("spark.isodrl.rowsPerTask", 500)
            .getOrCreate();
    try {
      // The risks alternate about 0 and then about 1, so there are two levels of equal mass.
      Dataset<Row> data =
          spark.range(0, 100_000, 1, 4).selectExpr("id", "floor(id / 50000) + 0.5 - id % 2 as r");
      SparkWorstCase worst = SparkSolver.worstCase(data, "r", "id", UncertaintySet.bounds(0.5, 2));
      assertThat(worst.risk()).isCloseTo(0.75, within(1e-12));
      assertThat(
              data.select(functions.avg(worst.weight().multiply(data.col("r"))))
                  .first()
                  .getDouble(0))
          .isCloseTo(0.75, within(1e-12));
      assertThat(worst.projection().backends()).containsExactly(Solvers.fastest().name());
    } finally {
      spark.stop();
    }
  }
}
