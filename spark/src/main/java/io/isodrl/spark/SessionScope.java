package io.isodrl.spark;

import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.execution.SQLExecution;

/** Scans are jobs on an RDD, which get the session's SQL settings only when handed them. */
final class SessionScope {
  private SessionScope() {}

  static <T> T run(Dataset<Row> data, Supplier<T> scans) {
    SparkSession session = data.queryExecution().sparkSession();
    return SQLExecution.withSQLConfPropagated(session, () -> session.withActive(scans::get));
  }
}
