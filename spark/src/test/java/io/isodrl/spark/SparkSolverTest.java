package io.isodrl.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.isodrl.example.SparkStress;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import io.isodrl.stress.Fact;
import io.isodrl.stress.Measure;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("io.isodrl.spark.Sessions#serializers")
class SparkSolverTest {
  private static final UncertaintySet SET = UncertaintySet.kl(0.5).cappedAt(100);
  private static final Solver LOCAL = Solvers.named("java");
  private static final AtomicInteger CALLS = new AtomicInteger();
  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static SparkSession spark;

  @Parameter String serializer;

  @BeforeParameterizedClassInvocation
  static void start(String serializer) {
    CALLS.set(0);
    FAILURES.set(0);
    spark =
        Sessions.onLoopback("local[2,2]", serializer)
            .config("spark.isodrl.rowsPerTask", 3000)
            .getOrCreate();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    spark.stop();
  }

  @Test
  void aTableThatIsGroupedIntoMassesIsStressedAsItsRowsAre() {
    Dataset<Row> data =
        rows(4000, 3, "20 + floor(50 * u) as age", "u * u + v as loss", "u + 3 * v * v as debt");
    List<Row> all = data.collectAsList();
    IntFunction<double[]> column =
        c -> all.stream().mapToDouble(row -> row.<Number>getAs(c).doubleValue()).toArray();
    Range direct =
        StressTest.of(LOCAL)
            .withOrder(Order.byScore(column.apply(0)))
            .given(Fact.of("mean(debt) *= 1.1", column.apply(2)))
            .run(Measure.of("mean", column.apply(1)))
            .ranges()
            .get(0);
    StressResult result = SparkStress.of(data);
    Range grouped = result.ranges().get(0);
    assertThat(result.rows()).isEqualTo(50);
    assertThat(grouped.highest().value()).isCloseTo(direct.highest().value(), within(1e-6));
    assertThat(grouped.lowest().orElseThrow().value())
        .isCloseTo(direct.lowest().orElseThrow().value(), within(1e-6));
  }

  /** u and v are uniform, and depend on the row's number alone. */
  private static Dataset<Row> rows(long size, int partitions, String... columns) {
    return spark
        .range(0, size, 1, partitions)
        .selectExpr(
            "id", "hash(id, 1) / 4294967296d + 0.5 as u", "hash(id, 2) / 4294967296d + 0.5 as v")
        .selectExpr(columns);
  }

  private static double[] column(List<Row> rows, int index) {
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "60000|1|if(v < u, 1, 0)|u|1",
        "60000|7|u + v|exp(60 * u)|1",
        "60000|3|u + v|if(u < 0.6, 0, floor(u * 20))|exp(20 * v)",
        "20000|4|u|u|1",
        "20000|19|u + v|u|1",
        "20000|5|id / 2e4 + v|id|if(id < 9000 or v < 0.3, 0, 1e300)",
        "20000|2|1e9 + u + v|if(u > 0.9, double('inf'), if(u < 0.1, -0.0d, u - 0.1))|1",
        "20000|2|1e300 * (u - v)|u|1e-310",
        "20000|2|cast(u + v as decimal(6, 2))|cast(u as float)|cast(3 * v as tinyint)",
        "5000|2|0.3|u|1",
        "60000|3|if(u > 0.9 and v < u, 1, 0)|u|1",
        "3|9|v|u|1"
      })
  void matchesTheLocalSolver(int size, int partitions, String risk, String score, String mass) {
    Dataset<Row> data = rows(size, partitions, risk + " as r", score + " as `s.x`", mass + " as m");
    SparkWorstCase worst = SparkSolver.worstCase(data, "r", "s.x", "m", SET);
    List<Row> rows =
        data.select(functions.col("*"), worst.projection().fitted(), worst.weight())
            .collectAsList();
    Sample sample = Sample.of(column(rows, 0), column(rows, 2));
    Projection fit = LOCAL.project(sample, Order.byScore(column(rows, 1)));
    WorstCase expected = LOCAL.worstCase(fit, SET);
    double allowed = 1e-9 * (sample.maxRisk() - sample.minRisk());
    assertThat(worst.excessRisk()).isCloseTo(expected.excessRisk(), within(allowed));
    assertThat(worst.risk())
        .isCloseTo(expected.risk(), within(allowed + Math.ulp(expected.risk())));
    // AssertJ's containsExactly takes quadratic time.
    assertArrayEquals(fit.values(), column(rows, 3), allowed + Math.ulp(expected.risk()));
    assertArrayEquals(expected.weights(), column(rows, 4), 1e-7);
    double budget = expected.excessRisk() / 2;
    assertThat(worst.projection().tolerableRadius(Divergence.kl(), 100, budget))
        .isCloseTo(
            Diagnostics.tolerableRadius(LOCAL, fit, Divergence.kl(), 100, budget), within(1e-8));
  }

  @Test
  void aSketchBracketsTheExactBoundFromOneScan() {
    CALLS.set(0);
    Dataset<Row> rows =
        spark
            .range(0, 60_000, 1, 7)
            .selectExpr(
                "sin(id) as score",
                "cast(cos(7 * id) + sin(id) > 0 as double) as risk",
                "1 + id % 3 as mass");
    UDF1<Double, Double> counting =
        score -> {
          CALLS.incrementAndGet();
          return score;
        };
    Dataset<Row> counted =
        rows.withColumn(
            "score", functions.udf(counting, DataTypes.DoubleType).apply(rows.col("score")));
    Sketch.Bracket bracket =
        SparkSolver.sketch(counted, "risk", "score", "mass").worstCase(LOCAL, SET);
    assertThat(CALLS).hasValue(60_000);
    assertThat(SparkSolver.worstCase(rows, "risk", "score", "mass", SET).risk())
        .isBetween(bracket.atLeast(), bracket.atMost());
    assertThat(bracket.atMost() - bracket.atLeast()).isLessThan(0.01);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                SparkSolver.sketch(
                    rows.selectExpr("score", "nullif(risk, 0) as risk"), "risk", "score"))
        .withMessageContaining("the risk is null or NaN");
  }

  @Test
  void aSketchDoesNotTakeCloseLongScoresForTies() {
    Dataset<Row> rows =
        spark.range(2).selectExpr("id as risk", "1700000000000000000 + id as score");
    assertThat(
            SparkSolver.sketch(rows, "risk", "score")
                .worstCase(LOCAL, UncertaintySet.bounds(0, 2))
                .atMost())
        .isEqualTo(1);
  }

  @Test
  void booleansCountAsZeroAndOne() {
    Dataset<Row> data = rows(4, 2, "id in (1, 3) as miss", "id");
    assertThat(SparkSolver.worstCase(data, "miss", "id", UncertaintySet.bounds(0, 2)).risk())
        .isEqualTo(0.75);
  }

  @Test
  void aTaskThatFailsOnceInEachScanChangesNothing() {
    Dataset<Row> data = rows(20000, 3, "u + v as r", "u", "id");
    UDF1<Long, Double> flaky =
        id -> {
          if (id == 9000 && TaskContext.get().attemptNumber() == 0) {
            throw new IllegalStateException("failure " + FAILURES.incrementAndGet());
          }
          return 1.0;
        };
    Dataset<Row> failing =
        data.withColumn("m", functions.udf(flaky, DataTypes.DoubleType).apply(data.col("id")));
    assertThat(SparkSolver.worstCase(failing, "r", "u", "m", SET).risk())
        .isCloseTo(SparkSolver.worstCase(data, "r", "u", SET).risk(), within(1e-12));
    assertThat(FAILURES).hasValue(3);
  }

  @Test
  void faultsAreCountedByColumn() {
    Dataset<Row> data =
        rows(
            10,
            3,
            "if(id < 2, null, 1d) as r",
            "if(id = 5, double('nan'), u) as s",
            "id - 3 as m",
            "0 as z",
            "'a' as t",
            "u");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkSolver.project(data, "r", "s", "m"))
        .withMessageContainingAll(
            "\"r\" is null in 2 rows", "\"s\" is NaN in 1 row", "\"m\" is negative in 3 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkSolver.project(data, "u", "u", "z"))
        .withMessageContaining("zero in all 10");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkSolver.project(data, "t", "u"))
        .withMessageContaining("string");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkSolver.project(data, "u + 1", "u"))
        .withMessageContaining("[r, s, m");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkSolver.project(data.limit(0), "u", "u"))
        .withMessageContaining("empty");
  }

  @Test
  void dataThatChangesBetweenScansIsRefused() {
    UDF1<Long, Boolean> growing = id -> CALLS.incrementAndGet() > 50;
    Dataset<Row> data =
        rows(100, 1, "id", "u", "v")
            .filter(functions.udf(growing, DataTypes.BooleanType).apply(functions.col("id")));
    assertThatThrownBy(() -> SparkSolver.project(data, "u", "v"))
        .hasMessageContaining("changed between scans");
  }

  @Test
  void risksThatChangeBetweenScansAreRefused() {
    for (int stable : new int[] {100, 200}) {
      CALLS.set(0);
      UDF1<Long, Double> drifting = id -> CALLS.incrementAndGet() > stable ? 0.5 : id % 2;
      Dataset<Row> data =
          rows(100, 1, "id")
              .withColumn(
                  "r", functions.udf(drifting, DataTypes.DoubleType).apply(functions.col("id")));
      assertThatThrownBy(() -> SparkSolver.project(data, "r", "id"))
          .hasMessageContaining("changed between scans");
    }
    CALLS.set(0);
  }

  @Test
  void scansUseTheSessionsSqlSettings(@TempDir Path folder) throws IOException {
    SparkSession legacy = spark.newSession();
    legacy.conf().set("spark.sql.legacy.timeParserPolicy", "LEGACY");
    Path file = Files.writeString(folder.resolve("days.csv"), "2020-01-11 x,1\n");
    Dataset<Row> data =
        legacy
            .read()
            .schema("day date, s int")
            .option("dateFormat", "yyyy-MM-dd")
            .csv(file.toString())
            .selectExpr("day is null as r", "s");
    assertThat(data.first().getBoolean(0)).isFalse();
    assertThat(SparkSolver.worstCase(data, "r", "s", SET).meanRisk()).isZero();
  }

  @Test
  void scoresThatWouldTieAsDoublesAreRefusedAndOthersAreNot() {
    Dataset<Row> data =
        rows(
            4,
            2,
            "id",
            "1700000000000000000 + id as close",
            "1700000000000000000 + 1001 * id as far",
            "cast(1 as decimal(30, 20)) + cast(id * 1e-19 as decimal(30, 20)) as fine");
    for (String score : List.of("close", "fine")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SparkSolver.project(data, "id", score))
          .withMessageContaining("equal as doubles");
    }
    assertThat(SparkSolver.project(data, "id", "far").levels().risks()).containsExactly(0, 1, 2, 3);
  }

  @Test
  void equalRisksAndBadSettingsCostNoFurtherScan() {
    UDF1<Long, Double> zero = id -> 0.0 * CALLS.incrementAndGet();
    SparkSession other = spark.newSession();
    Dataset<Row> data =
        other
            .range(100)
            .withColumn("r", functions.udf(zero, DataTypes.DoubleType).apply(functions.col("id")));
    CALLS.set(0);
    other.conf().set("spark.isodrl.maxLevels", "many");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkSolver.project(data, "r", "id"))
        .withMessageContaining("spark.isodrl.maxLevels");
    other.conf().set("spark.isodrl.maxLevels", "1e7");
    assertThat(SparkSolver.worstCase(data, "r", "id", SET).risk()).isZero();
    assertThat(CALLS.getAndSet(0)).isEqualTo(100);
  }

  @Test
  void tooManyLevelsAreRefusedWithAdvice() {
    SparkSession strict = spark.newSession();
    strict.conf().set("spark.isodrl.maxLevels", 99);
    assertThatThrownBy(() -> SparkSolver.project(strict.range(100).toDF(), "id", "id"))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("round the scores");
  }
}
