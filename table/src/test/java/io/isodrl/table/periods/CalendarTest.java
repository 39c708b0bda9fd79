package io.isodrl.table.periods;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.table.CalendarUnit;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CalendarTest {
  @ParameterizedTest
  @EnumSource(CalendarUnit.class)
  void aPeriodStartsWhereTheJdksCalendarSays(CalendarUnit unit) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      LocalDate day = LocalDate.ofEpochDay(random.nextInt(-800_000, 100_000));
      LocalDate first =
          switch (unit) {
            case DAY -> day;
            case WEEK -> day.with(DayOfWeek.MONDAY);
            case MONTH -> day.withDayOfMonth(1);
            case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
            case YEAR -> day.withDayOfYear(1);
          };
      long period =
          Calendar.periodOf(unit, 86_400.0 * day.toEpochDay() + random.nextDouble(86_399));
      assertThat(Calendar.firstDay(unit, period)).isEqualTo(first);
      assertThat(Calendar.periodOf(unit, 86_400.0 * first.toEpochDay() - 0.001))
          .isEqualTo(period - 1);
    }
  }
}
