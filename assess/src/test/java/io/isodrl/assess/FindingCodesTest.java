package io.isodrl.assess;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.solver.Solvers;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs match on codes, so each fault must come under its own. */
class FindingCodesTest {
  private static final Assessor ASSESSOR = Assessor.of(Solvers.fastest());
  private static final Loss LOSS = Loss.given("loss");
  private static final Table SOURCE =
      rows(1000, (row, u) -> u).with(column("loss", 1000, row -> row % 10));
  private static final Table SAME = rows(400, (row, u) -> u);

  private static Column column(String name, int size, IntToDoubleFunction cell) {
    return Column.of(name, Column.Kind.NUMBERS, Vectors.of(size, cell));
  }

  /** Takes x from a row's index and an even random number. */
  private static Table rows(int size, DoubleBinaryOperator x) {
    SplittableRandom random = new SplittableRandom(size);
    return Table.of(
        "rows",
        List.of(
            column("x", size, row -> x.applyAsDouble(row, random.nextDouble())),
            column("z", size, row -> random.nextDouble())));
  }

  private static List<Finding> of(Assessor assessor, Table target) {
    return assessor.assess(SOURCE, target, LOSS).findings();
  }

  private static List<Finding> ofClassifier(String yes, String no, double top, Loss loss) {
    Table source =
        SOURCE
            .with(Column.ofTexts("y", 1000, row -> row % 3 == 0 ? yes : no))
            .with(column("p", 1000, row -> row % 3 == 0 ? top : 0.3));
    return ASSESSOR.assess(source, source.without(List.of("y")), loss).findings();
  }

  private static List<Finding> raise(String code) {
    return switch (code) {
      case "constant-loss" ->
          ASSESSOR.assess(SOURCE.with(column("loss", 1000, row -> 2)), SAME, LOSS).findings();
      case "few-rows" -> of(ASSESSOR, rows(20, (row, u) -> u));
      case "guessed-class" -> ofClassifier("cat", "dog", 0.8, Loss.error("y", List.of("p")));
      case "missing-cells" -> of(ASSESSOR, rows(400, (row, u) -> row < 80 ? Double.NaN : u));
      case "no-overlap", "tells-apart", "ratio-capped" ->
          of(ASSESSOR, rows(400, (row, u) -> u + 2));
      case "no-threshold" -> of(ASSESSOR.withAlpha(1e-4), SAME);
      case "no-time" ->
          of(
              ASSESSOR.withPeriods("day", CalendarUnit.YEAR),
              SAME.with(
                  Column.of(
                      "day", Column.Kind.DATES, Vectors.of(400, row -> row < 9 ? Double.NaN : 0))));
      case "one-sided-column" -> of(ASSESSOR, SAME.without(List.of("z")));
      case "order-misses-shift" -> of(ASSESSOR.withRising("z"), rows(400, (row, u) -> u / 4));
      case "out-of-range" -> of(ASSESSOR, rows(400, (row, u) -> row == 0 ? -999 : u));
      case "outside-rows" ->
          of(ASSESSOR.withRising("x"), rows(400, (row, u) -> row < 40 ? 1 + u : u));
      case "zero-probability" -> ofClassifier("yes", "no", 0, Loss.log("y", List.of("p")));
      // A wider spread has no direction that a logistic model could find.
      case "ratios-disagree" ->
          ASSESSOR
              .ratios(
                  SOURCE,
                  rows(400, (row, u) -> row % 2 == 0 ? u / 8 : 1 - u / 8),
                  Ratios.Method.LOGISTIC)
              .findings();
      default -> throw new IllegalArgumentException(code);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "constant-loss, UNSUPPORTED",
    "few-rows, UNSUPPORTED",
    "guessed-class, NOTE",
    "missing-cells, WARNING",
    "no-overlap, UNSUPPORTED",
    "no-threshold, WARNING",
    "no-time, WARNING",
    "one-sided-column, WARNING",
    "order-misses-shift, UNSUPPORTED",
    "out-of-range, NOTE",
    "outside-rows, WARNING",
    "ratio-capped, NOTE",
    "ratios-disagree, WARNING",
    "tells-apart, WARNING",
    "zero-probability, WARNING"
  })
  void aFaultHasItsCodeAndSeverity(String code, Severity severity) {
    assertThat(raise(code))
        .filteredOn(found -> found.code().equals(code))
        .extracting(Finding::severity)
        .containsExactly(severity);
    assertThat(of(ASSESSOR, SAME)).extracting(Finding::code).doesNotContain(code);
  }
}
