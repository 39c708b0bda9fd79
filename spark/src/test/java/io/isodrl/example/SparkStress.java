package io.isodrl.example;

import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.count;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solvers;
import io.isodrl.stress.Fact;
import io.isodrl.stress.Measure;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The program of docs/stress.md: a DataFrame is grouped into masses, and stressed exactly. */
public final class SparkStress {
  private SparkStress() {}

  public static StressResult of(Dataset<Row> data) {
    List<Row> cells = data.groupBy("age").agg(count("*"), avg("loss"), avg("debt")).collectAsList();
    IntFunction<double[]> column =
        c -> cells.stream().mapToDouble(cell -> cell.<Number>getAs(c).doubleValue()).toArray();
    StressResult result =
        StressTest.of(Solvers.fastest())
            .withOrder(Order.byScore(column.apply(0)))
            .withMasses(column.apply(1))
            .given(Fact.of("mean(debt) *= 1.1", column.apply(3)))
            .run(Measure.of("mean", column.apply(2)));
    return result;
  }
}
