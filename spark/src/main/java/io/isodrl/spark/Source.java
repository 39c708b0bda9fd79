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
import org.apache.spark.sql.types.NumericType;

/** The user's columns as rows of doubles: a risk, a score and perhaps a mass. */
final class Source {
  static final int RISK = 0;
  static final int SCORE = 1;
  static final int MASS = 2;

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

  long setting(String key, long fallback) {
    return Long.parseLong(data.sparkSession().conf().get(key, Long.toString(fallback)));
  }

  /** A name is taken as it stands, dots and all, and never as an expression. */
  private static Column asDouble(Dataset<Row> data, String name) {
    if (Arrays.stream(data.columns()).noneMatch(name::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "there is no column \""
              + name
              + "\"; the columns are "
              + Arrays.toString(data.columns()));
    }
    Column column = functions.col("`" + name.replace("`", "``") + "`");
    DataType type = data.select(column).schema().fields()[0].dataType();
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
