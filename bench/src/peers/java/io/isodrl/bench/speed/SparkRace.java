package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solvers;
import io.isodrl.spark.SparkSolver;
import io.isodrl.spark.SparkWorstCase;
import io.isodrl.text.TextTable;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.ml.regression.IsotonicRegressionModel;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Times the Spark module on generated rows, or against MLlib on Parquet in the current folder. */
public final class SparkRace {
  private static final String Q = "1 / (1 + exp(2.5 - score))";
  private static final Map<String, String> RISKS =
      new TreeMap<>(
          Map.of(
              "binary",
              "if(rand(2) < " + Q + ", 1d, 0d)",
              "continuous",
              Q + " + pow(randn(2), 2)"));

  private final SparkSession spark = session(Runtime.getRuntime().availableProcessors());
  private final AtomicLong shuffled = new AtomicLong();

  private SparkRace() {
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                shuffled.addAndGet(end.taskMetrics().shuffleWriteMetrics().bytesWritten());
              }
            });
  }

  static SparkSession session(int cores) {
    return SparkSession.builder()
        .master("local[" + cores + "]")
        .config("spark.ui.enabled", false)
        .config("spark.log.level", "ERROR")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .getOrCreate();
  }

  static double[] bound(double[] fitted) {
    return new double[] {
      Solvers.fastest().worstCase(Sample.of(fitted), Order.none(), Job.SET).risk()
    };
  }

  public static void main(String[] arguments) throws TimeoutException {
    SparkRace race = new SparkRace();
    for (String workload : RISKS.keySet()) {
      if (arguments[0].equals("large")) {
        race.large(workload);
      } else {
        race.race(workload);
      }
    }
    race.spark.stop();
  }

  private Dataset<Row> rows(String workload, long size, int partitions) {
    return spark
        .range(0, size, 1, partitions)
        .selectExpr("randn(1000) as score")
        .selectExpr("score", RISKS.get(workload) + " as risk");
  }

  private void large(String workload) throws TimeoutException {
    Dataset<Row> data = rows(workload, 200_000_000, 16);
    String name = workload + ", 2e8 generated rows, ";
    double exact =
        time(name + "exact", () -> SparkSolver.worstCase(data, "risk", "score", Job.SET)).risk();
    Sketch.Bracket bracket =
        time(
            name + "sketch",
            () -> SparkSolver.sketch(data, "risk", "score").worstCase(Solvers.fastest(), Job.SET));
    System.out.println(bracket.atLeast() + " <= " + exact + " <= " + bracket.atMost());
    if (!(bracket.atLeast() <= exact && exact <= bracket.atMost())) {
      throw new IllegalStateException("the bracket misses the exact answer");
    }
  }

  private void race(String workload) throws TimeoutException {
    rows(workload, 20_000_000, 8).write().parquet(workload);
    Dataset<Row> data = spark.read().parquet(workload);
    IsotonicRegression mllib = new IsotonicRegression().setFeaturesCol("score").setLabelCol("risk");
    Dataset<Row> warmUp = data.sample(0.05, 1);
    SparkSolver.project(warmUp, "risk", "score");
    mllib.fit(warmUp);
    SparkWorstCase worst =
        time(
            workload + ", 2e7 rows of Parquet, isodrl",
            () -> SparkSolver.worstCase(data, "risk", "score", Job.SET));
    IsotonicRegressionModel model =
        time(workload + ", 2e7 rows of Parquet, MLlib", () -> mllib.fit(data));
    double difference =
        model
            .transform(data)
            .select(
                functions.max(
                    functions.abs(worst.projection().fitted().minus(functions.col("prediction")))))
            .first()
            .getDouble(0);
    if (!(difference < 1e-9)) {
      throw new IllegalStateException("the fitted values differ by " + difference);
    }
  }

  private <T> T time(String name, Supplier<T> job) throws TimeoutException {
    spark.sparkContext().listenerBus().waitUntilEmpty();
    shuffled.set(0);
    long start = System.nanoTime();
    T result = job.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    spark.sparkContext().listenerBus().waitUntilEmpty();
    System.out.println(
        name
            + ": "
            + TextTable.rounded(seconds, 3)
            + " s, "
            + TextTable.rounded(shuffled.get() / 1e6, 3)
            + " MB shuffled");
    return result;
  }
}
