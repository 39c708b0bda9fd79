package io.isodrl.bench.speed;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Solvers;
import io.isodrl.spark.SparkAssessor;
import io.isodrl.table.CalendarUnit;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Assesses 52 weeks of 10⁸ generated rows against a source as long. The error is exp(0.3·x₁) times
 * a standard normal, and the mean of x₁ grows by 0.01 a week, so each week's truth is known.
 */
public final class SparkAssessing {
  private static final long ROWS = 100_000_000;
  private static final int WEEKS = 52;

  private SparkAssessing() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkRace.session(Runtime.getRuntime().availableProcessors());
    Dataset<Row> source =
        rows(spark, "0", 100).selectExpr("*", "guess + exp(0.3 * x1) * randn(900) as y");
    Dataset<Row> target = rows(spark, "0.01 * (id % " + WEEKS + ")", 200);
    long start = System.nanoTime();
    Assessment result =
        SparkAssessor.assess(
            Assessor.of(Solvers.fastest())
                .withPeriods("day", CalendarUnit.WEEK)
                .withExecutor(ForkJoinPool.commonPool()),
            source,
            target,
            Loss.absolute("y", "guess"));
    double seconds = (System.nanoTime() - start) / 1e9;
    List<Assessment> weeks = List.copyOf(result.groups().values());
    long held =
        IntStream.range(0, WEEKS).filter(k -> weeks.get(k).upperBound() >= truth(k)).count();
    double error =
        IntStream.range(0, WEEKS)
            .mapToDouble(k -> Math.abs(weeks.get(k).targetRisk() / truth(k) - 1))
            .max()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "assess, 1e8 + 1e8 generated rows, %s: %.0f s; %d of %d weekly bounds hold; the worst"
            + " estimate is off by %.2f%%; its upper bound is %s%n",
        System.getProperty("spark.serializer"),
        seconds,
        held,
        WEEKS,
        100 * error,
        result.upperBound());
    spark.stop();
    if (error > 0.02 || result.targetRowsInAll() != ROWS) {
      throw new IllegalStateException("the assessment is wrong");
    }
  }

  private static double truth(int week) {
    return Math.sqrt(2 / Math.PI) * Math.exp(0.003 * week + 0.045);
  }

  /** Spark adds a partition's number to a seed, so the columns' seeds are far apart. */
  private static Dataset<Row> rows(SparkSession spark, String drift, int seed) {
    return spark
        .range(0, ROWS, 1, 16)
        .selectExpr(
            "date_add(date'2024-01-01', int(id % " + WEEKS + " * 7)) as day",
            drift + " + randn(" + seed + ") as x1",
            "randn(" + (seed + 20) + ") as x2",
            "concat('site ', int(10 * rand(" + (seed + 40) + "))) as site",
            "randn(" + (seed + 60) + ") as guess");
  }
}
