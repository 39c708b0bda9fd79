package io.isodrl.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Dataset;
import io.isodrl.solver.Solvers;
import io.isodrl.stress.StressResult.Stated;
import io.isodrl.table.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactTest {
  private static final Table TABLE =
      Dataset.named("rows")
          .numbers("age", new double[] {20, 30, 40, 70})
          .numbers("debt (net)", new double[] {-4, -3, -2, 1})
          .numbers("a=b", new double[] {0, 0, 0, 1})
          .numbers("gaps", new double[] {1, Double.NaN, 2, 3})
          .texts("region", new String[] {"North", "South", "South", "<=50K"})
          .texts("case", new String[] {"ab", "AB", "AB", null})
          .texts("code", new String[] {"ab", "AB", "AB", "AB"})
          .booleans("owner", new boolean[] {true, false, false, false})
          .dates(
              "day",
              IntStream.of(1, 2, 3, 4)
                  .mapToObj(d -> LocalDate.of(2024, 1, d))
                  .toArray(LocalDate[]::new))
          .dates(
              "at",
              Stream.of(0, 3600, 86_400, 90_000)
                  .map(Instant::ofEpochSecond)
                  .toArray(Instant[]::new))
          .table();

  private static Stated stated(String fact) {
    return StressTest.of(Solvers.fastest())
        .given(fact)
        .run(TABLE, Measure.of("mean", "age"))
        .facts()
        .get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "mean(age) += 3|40|43|43",
        "mean(age)-=1..2|40|38|39",
        "`  MEAN ( age )\u00a0+= \u22123 `|40|37|37",
        "mean(age) = 4.1e1 .. 45|40|41|45",
        "mean(debt (net)) *= 0.5..1.5|-2|-3|-1",
        "mean(owner) *= 2|0.25|0.5|0.5",
        "share(region=North) *= 2|0.25|0.5|0.5",
        "share(region == 'north') = 30%|0.25|0.3|0.3",
        "share(region!=North) = 60..70%|0.75|0.6|0.7",
        "share(region=<=50K) += .1|0.25|0.35|0.35",
        "share(region=South) *= 1.5..3|0.5|0.75|1",
        "share(code=ab) = 0|0.25|0|0",
        "share(age>30) = 0.2..0.3|0.5|0.2|0.3",
        "share(age>=30) = 0.5|0.75|0.5|0.5",
        "share(age<30) = 0.5|0.25|0.5|0.5",
        "share(age<=30) = 0.4|0.5|0.4|0.4",
        "share(age=70.0) = 0.4|0.25|0.4|0.4",
        "share(\"a=b\"=1) = 0.4|0.25|0.4|0.4",
        "share(owner=TRUE) = 0.4|0.25|0.4|0.4",
        "share(day>2024-01-03) = 0.4|0.25|0.4|0.4",
        "share(at>=1970-01-02) = 0.4|0.5|0.4|0.4"
      })
  void aFactIsReadAsTyped(String fact, double now, double from, double to) {
    Stated read = stated(fact);
    assertThat(new double[] {read.now(), read.from(), read.to()})
        .containsExactly(new double[] {now, from, to}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "age += 3|Write it like 'mean(age) += 3'",
        "mean(age) += 0,5|cannot be read",
        "mean(age) > 3|cannot be read",
        "mean(age) = 1...5|cannot be read",
        "share(region) = 0.5|cannot be read",
        "mean(age) = 45..41|the lower one first",
        "mean(age) = 1e999|must be finite",
        "mean(age) += 10%|write *= 1.1",
        "share(age>30) += 10%|ten points",
        "share(age>30) = 10%..0.5|percent sign",
        "share(age>30) = 20|between 0 and 1",
        "share(age>30) *= 3|from 0.5 to 1.5",
        "share(age>30) -= 0.6|from 0.5 to -0.1",
        "share(region=Nort) = 0.5|no row has \"Nort\" in column \"region\", which holds",
        "share(code=Ab) = 0.5|no row has \"Ab\"",
        "share(age=31) = 0.5|no row has \"31\"",
        "share(age>old) = 0.5|\"old\" is not a number",
        "share(region>North) = 0.5|have no order",
        "share(day>1/2/24) = 0.5|like 2024-12-31",
        "share(at>1970-01-01) = 0.5|times of day",
        "mean(day) += 3|share(day>=2024-01-01)",
        "mean(region) += 1|is text",
        "mean(height) += 1|no column \"height\"",
        "mean(gaps) += 0.1|column \"gaps\", index 1: the cell is missing",
        "share(case=ab) = 0.5|column \"case\", index 3: the cell is missing"
      })
  void aBadFactIsNamedWithItsFault(String fact, String phrase) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stated(fact))
        .withMessageContainingAll('"' + fact + '"', phrase)
        .withMessageNotContaining("\n");
  }

  @Test
  void twentyFactsAreTheMost() {
    StressTest test = StressTest.of(Solvers.fastest());
    for (int count = 0; count < 20; count++) {
      test = test.given("mean(age) += 1");
    }
    assertThat(test.run(TABLE, Measure.of("mean", "age")).ranges().get(0).highest().value())
        .isCloseTo(41, within(1e-6));
    StressTest full = test;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> full.given("mean(age) += 2"))
        .withMessageContaining("at most 20");
  }
}
