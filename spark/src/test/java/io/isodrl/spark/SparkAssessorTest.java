package io.isodrl.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.solver.Solvers;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.strata.Strata;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparkAssessorTest {
  private static final Loss LOSS = Loss.absolute("y", "guess");
  private static final Assessor WEEKLY =
      Assessor.of(Solvers.fastest()).withPeriods("day", CalendarUnit.WEEK);

  /** The target's second week has 100 rows, and its first the others. */
  private static final int ROWS = 40_000;

  private static double x(int id) {
    return id * 37 % 1000 / 1000.0;
  }

  private static Dataset<Row> frame(SparkSession spark, int from, int to, int partitions) {
    return spark
        .range(from, to, 1, partitions)
        .selectExpr(
            "date_add(date'2024-01-01', if(id < " + (ROWS - 100) + ", 0, 7)) as day",
            "cast(id * 37 % 1000 / 1000 as decimal(4, 3)) as x",
            "if(id % 11 = 0, null, concat('é', id % 3)) as kind",
            "id % 2 = 0 as flag",
            "timestamp_seconds(id % 5) as at",
            "cast(0 as float) as guess",
            "cast(id * 37 % 1000 + id % 7 as int) as y");
  }

  private static Table table(String name, int from, int to) {
    return table(name, IntStream.range(from, to).toArray());
  }

  /**
   * The sample that a file gives: the first week's 900 rows of least draw, and all the second's.
   */
  private static Table sampleOfTarget() {
    long key = Strata.key(WEEKLY.sampling(1000).seed());
    double last =
        IntStream.range(0, ROWS - 100)
            .mapToDouble(id -> Strata.draw(key, id))
            .sorted()
            .toArray()[899];
    int[] ids =
        IntStream.range(0, ROWS)
            .filter(id -> id >= ROWS - 100 || Strata.draw(key, id) <= last)
            .toArray();
    return table("the target", ids)
        .asSample(
            Arrays.stream(ids).mapToLong(id -> id + 1L).toArray(),
            Arrays.stream(ids).asLongStream().toArray(),
            Arrays.stream(ids)
                .mapToDouble(id -> id < ROWS - 100 ? 900.0 / (ROWS - 100) : 1)
                .toArray());
  }

  private static Table table(String name, int[] ids) {
    return Table.of(
        name,
        List.of(
            column(
                "day",
                Column.Kind.DATES,
                ids,
                id -> 86_400.0 * (19_723 + (id < ROWS - 100 ? 0 : 7))),
            column("x", Column.Kind.NUMBERS, ids, SparkAssessorTest::x),
            Column.ofTexts("kind", ids.length, k -> ids[k] % 11 == 0 ? null : "é" + ids[k] % 3),
            column("flag", Column.Kind.BOOLEANS, ids, id -> 1 - id % 2),
            column("at", Column.Kind.DATES, ids, id -> id % 5),
            column("guess", Column.Kind.NUMBERS, ids, id -> 0),
            column("y", Column.Kind.NUMBERS, ids, id -> id * 37 % 1000 + id % 7)));
  }

  private static Column column(String name, Column.Kind kind, int[] ids, IntToDoubleFunction cell) {
    return Column.of(name, kind, Arrays.stream(ids).mapToDouble(cell).toArray());
  }

  private static List<Object> figures(Assessment result) {
    return List.of(
        result.targetRisk(),
        result.upperBound(),
        result.checked(),
        result.levels(),
        result.warnings(),
        result.groups().toString());
  }

  @ParameterizedTest
  @MethodSource("io.isodrl.spark.Sessions#serializers")
  void theAnswerIsThatOfTheSameRowsInMemoryAndASampleGivesEachPeriodItsShare(String serializer) {
    SparkSession spark =
        Sessions.onLoopback("local[2]", serializer)
            .config("spark.sql.session.timeZone", "Pacific/Auckland")
            .getOrCreate();
    try {
      Dataset<Row> source = frame(spark, 0, 500, 3);
      assertThat(
              figures(
                  SparkAssessor.assess(WEEKLY, source, frame(spark, ROWS - 400, ROWS, 2), LOSS)))
          .isEqualTo(
              figures(
                  WEEKLY.assess(
                      table("the source", 0, 500), table("the target", ROWS - 400, ROWS), LOSS)));
      Assessment sampled =
          SparkAssessor.assess(WEEKLY, source, frame(spark, 0, ROWS, 5), LOSS, 1000);
      assertThat(sampled.groups().values())
          .extracting(Assessment::targetRows, Assessment::targetRowsInAll)
          .containsExactly(tuple(900, ROWS - 100L), tuple(100, 100L));
      assertThat(figures(sampled))
          .isEqualTo(figures(WEEKLY.assess(table("the source", 0, 500), sampleOfTarget(), LOSS)));
      Assessment.Checked labels = sampled.checked().orElseThrow();
      assertThat(499.5 + 3).isBetween(labels.lowerBound(), labels.upperBound());
      assertThat(
              figures(SparkAssessor.assess(WEEKLY, source, frame(spark, 0, ROWS, 1), LOSS, 1000)))
          .isEqualTo(figures(sampled));
      checkRefusals(source);
    } finally {
      spark.stop();
    }
  }

  private static void checkRefusals(Dataset<Row> rows) {
    assertThatThrownBy(
            () ->
                SparkAssessor.assess(WEEKLY, rows, rows.selectExpr("*", "array(x) as list"), LOSS))
        .hasMessageContainingAll("the target, column \"list\"", "drop it");
    assertThatThrownBy(() -> SparkAssessor.assess(WEEKLY, rows, rows.drop("day"), LOSS))
        .hasMessageContaining("no column \"day\"");
    assertThatThrownBy(
            () -> SparkAssessor.assess(WEEKLY, rows, rows.selectExpr("x", "y as day"), LOSS))
        .hasMessageContaining("a date or a timestamp");
    assertThatThrownBy(() -> SparkAssessor.assess(WEEKLY, rows.filter("y < 0"), rows, LOSS))
        .hasMessageContaining("no rows");
    Dataset<Row> coded = rows.selectExpr("*", "9007199254740992L + y % 2 as site");
    assertThat(
            SparkAssessor.assess(
                    Assessor.of(Solvers.fastest()).withGroups("site"), coded, coded, LOSS)
                .groups())
        .containsOnlyKeys("9007199254740992", "9007199254740993");
  }

  private static Assessment grouped(Dataset<Row> rows, String source, String target) {
    Assessor assessor = Assessor.of(Solvers.fastest()).withGroups("site");
    return SparkAssessor.assess(
        assessor,
        rows.selectExpr("*", source + " as site"),
        rows.selectExpr("*", target + " as site"),
        LOSS,
        150);
  }

  @Test
  void cellsAreOneCategoryJustWhereTheyAreInAFile() {
    SparkSession spark = Sessions.onLoopback("local[2]", "JavaSerializer").getOrCreate();
    try {
      Dataset<Row> rows = spark.range(600).selectExpr("id % 17 as x", "0 as guess", "id % 6 as y");
      for (String type : List.of("decimal(20, 0)", "decimal(38, 10)")) {
        String ids = "cast(if(y < 2, 5, 10000000000000000003BD + y % 2) as " + type + ")";
        assertThat(grouped(rows, ids, ids).groups())
            .containsOnlyKeys("5", "10000000000000000003", "10000000000000000004");
      }
      Assessment padded =
          grouped(
              rows,
              "if(y < 3, 'K\u00f6ln', 'St Ives')",
              "elt(y % 3 + 1, 'Ko\u0308ln ', ' St\u00a0Ives', 'St  Ives')");
      assertThat(padded.groups()).containsOnlyKeys("K\u00f6ln", "St Ives");
      assertThat(sizes(padded)).containsExactly(200L, 400L);
      assertThat(padded.warnings().toString()).doesNotContain("unsupported", "new-categor");
      SplittableRandom random = new SplittableRandom(1);
      List<String> lookalikes =
          List.of(
              "1.1", "1.10", "7", "7.0", "007", "NA", "true", "TRUE", "09:00-17:00", "08:00-18:00");
      for (int draw = 0; draw < 3; draw++) {
        List<String> texts =
            random
                .ints(0, lookalikes.size())
                .distinct()
                .limit(6)
                .mapToObj(lookalikes::get)
                .toList();
        String cells = "elt(y + 1, '" + String.join("', '", texts) + "')";
        assertThat(grouped(rows, cells, cells).groups()).containsOnlyKeys(texts);
      }
      String bytes = "cast(if(y < 3, X'4DFC', X'4DF6') as string)";
      assertThat(grouped(rows, bytes, bytes).groups()).containsOnlyKeys("M%FC", "M%F6");
      Dataset<Row> amounts = rows.selectExpr("x", "guess", "cast(y * 1e18 as decimal(38, 0)) as y");
      assertThat(
              SparkAssessor.assess(Assessor.of(Solvers.fastest()), amounts, amounts, LOSS)
                  .sourceRisk())
          .isCloseTo(2.5e18, within(1e6));
    } finally {
      spark.stop();
    }
  }

  private static List<Long> sizes(Assessment result) {
    return result.groups().values().stream().map(Assessment::targetRowsInAll).toList();
  }

  @Test
  void periodsAreCutInTheSessionsZoneAndASampleKeepsItsFewLabels() {
    SparkSession spark =
        Sessions.onLoopback("local[2]", "JavaSerializer")
            .config("spark.sql.session.timeZone", "Europe/Berlin")
            .getOrCreate();
    try {
      Dataset<Row> source =
          spark.range(300).selectExpr("id % 17 as x", "0 as guess", "id % 5 as y");
      // Twenty rows at each midnight of January and February.
      Dataset<Row> target =
          spark
              .range(1200)
              .selectExpr(
                  "id % 17 as x",
                  "0 as guess",
                  "if(id % 100 = 0, 9, null) as y",
                  "cast(date_add(date'2024-01-01', cast(id / 20 as int)) as timestamp) as at");
      Assessor monthly = Assessor.of(Solvers.fastest()).withPeriods("at", CalendarUnit.MONTH);
      Assessment result = SparkAssessor.assess(monthly, source, target, LOSS, 200);
      assertThat(sizes(result)).containsExactly(620L, 580L);
      assertThat(result.observed().orElseThrow().rows()).isEqualTo(12);
      assertThat(
              sizes(SparkAssessor.assess(monthly.withZone(ZoneOffset.UTC), source, target, LOSS)))
          .containsExactly(20L, 620L, 560L);
      Dataset<Row> local = target.withColumn("at", target.col("at").cast("timestamp_ntz"));
      assertThat(sizes(SparkAssessor.assess(monthly, source, local, LOSS)))
          .containsExactly(620L, 580L);
    } finally {
      spark.stop();
    }
  }
}
