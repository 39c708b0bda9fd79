package io.isodrl.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NumericType;

/** The user's columns as rows of doubles: a risk, a score and perhaps a mass. */
final class Source {
  static final int RISK = 0;
  static final int SCORE = 1;
  static final int MASS = 2;

  /** No two decimals of so few digits share a double. */
  private static final int EXACT_DIGITS = 15;

  final List<String> names;

  /** Internal rows are read in place, where a {@link Row} would box every value. */
  final JavaRDD<InternalRow> rows;

  private final Dataset<Row> data;

  Source(Dataset<Row> data, List<String> names) {
    this.data = data;
    this.names = names;
    rows =
        data.select(names.stream().map(name -> asDouble(data, name)).toArray(Column[]::new))
            .queryExecution()
            .toRdd()
            .toJavaRDD();
  }

  Column score() {
    return asDouble(data, names.get(SCORE));
  }

  /**
   * Refuses scores that differ and would tie as doubles, since ties lower the bound. That takes a
   * shuffle, so it is done only for a type and a size at which it can happen.
   */
  void requireScoresApart(double largest) {
    Column given = column(data, names.get(SCORE));
    if (scoresMayTie(largest)
        && !data.groupBy(score().as("score"))
            .agg(functions.min(given).notEqual(functions.max(given)).as("ties"))
            .filter(functions.col("ties"))
            .isEmpty()) {
      throw new IllegalArgumentException(
          "column \""
              + names.get(SCORE)
              + "\" has values that differ but are equal as doubles; subtract its least value from"
              + " it, or round it");
    }
  }

  /** Returns whether scores of up to some size can differ, and yet be equal as doubles. */
  boolean scoresMayTie(double largest) {
    DataType type = typeOf(data, column(data, names.get(SCORE)));
    return type instanceof DecimalType decimal
        ? largest >= Math.pow(10, EXACT_DIGITS - decimal.scale())
        : type instanceof LongType && largest >= 0x1p53;
  }

  /** A name is taken as it stands, dots and all, and never as an expression. */
  private static Column column(Dataset<Row> data, String name) {
    if (Arrays.stream(data.columns()).noneMatch(name::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "there is no column \""
              + name
              + "\"; the columns are "
              + Arrays.toString(data.columns()));
    }
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  private static DataType typeOf(Dataset<Row> data, Column column) {
    return data.select(column).schema().fields()[0].dataType();
  }

  private static Column asDouble(Dataset<Row> data, String name) {
    Column column = column(data, name);
    DataType type = typeOf(data, column);
    if (!(type instanceof NumericType || type instanceof BooleanType)) {
      throw new IllegalArgumentException(
          "column \""
              + name
              + "\" is of type "
              + type.simpleString()
              + "; it must be numeric or boolean");
    }
    return column.cast(DataTypes.DoubleType);
  }
}
