package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.regression.IsotonicRegression;
import org.apache.spark.mllib.regression.IsotonicRegressionModel;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple3;

/**
 * MLlib's isotonic regression on one core, from rows that are already cached. Its dual is not
 * timed.
 */
public final class MllibPeer implements Contender {
  private final Input input;
  private final SparkSession spark = SparkRace.session(1);
  private final JavaRDD<Tuple3<Double, Double, Double>> rows;
  private @Nullable IsotonicRegressionModel model;

  public MllibPeer(Input input) {
    this.input = input;
    List<Tuple3<Double, Double, Double>> list =
        IntStream.range(0, input.risks.length)
            .mapToObj(i -> new Tuple3<>(input.risks[i], input.scores[i], 1.0))
            .toList();
    rows = JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(list, 1).cache();
    // Without its lineage, a task does not carry the whole list.
    rows.rdd().localCheckpoint().count();
  }

  @Override
  public double[] run() {
    model = new IsotonicRegression().run(rows);
    return model.predictions();
  }

  @Override
  public double[] answer(double[] result) {
    IsotonicRegressionModel fitted = requireNonNull(model);
    return SparkRace.bound(Arrays.stream(input.scores).map(fitted::predict).toArray());
  }

  @Override
  public void close() {
    spark.stop();
  }
}
