package io.isodrl.example;

import io.isodrl.solver.UncertaintySet;
import io.isodrl.spark.SparkSolver;
import io.isodrl.spark.SparkWorstCase;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The program of docs/spark.md. It takes a CSV file, a risk column and a score column. */
public final class SparkBound {
  private SparkBound() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> data =
        spark.read().option("header", true).option("inferSchema", true).csv(args[0]);
    UncertaintySet set = UncertaintySet.kl(0.9).cappedAt(100);
    SparkWorstCase worst = SparkSolver.worstCase(data, args[1], args[2], set);
    System.out.println(worst.excessRisk());
    data.select(data.col(args[2]), worst.projection().fitted(), worst.weight()).show(3);
    spark.stop();
  }
}
