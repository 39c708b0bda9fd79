package io.isodrl.table.periods;

import io.isodrl.table.CalendarUnit;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Numbers for calendar periods. Periods that follow one another have numbers that do. */
public final class Calendar {
  public static final double SECONDS_A_DAY = 86_400;

  /** Some millions of years, beyond which all times share a period. */
  private static final double MAX_DAYS = 1e9;

  /** The first day of 1970 was a Thursday. */
  private static final int SINCE_MONDAY = 3;

  private static final LocalDate YEAR_ZERO = LocalDate.of(0, 1, 1);

  private Calendar() {}

  /** Returns a time as one number. It is never rounded up into the next second. */
  public static double seconds(double whole, int nanos) {
    return Math.min(whole + nanos / 1e9, Math.max(whole, Math.nextDown(whole + 1)));
  }

  /** Returns what a zone's clocks show at a time. One whose offset is NaN is already that. */
  public static double onClock(double seconds, double offset, ZoneId zone) {
    if (Double.isNaN(offset) || Double.isNaN(seconds) || zone.equals(ZoneOffset.UTC)) {
      return seconds;
    }
    double most = MAX_DAYS * SECONDS_A_DAY;
    long whole = (long) Math.max(-most, Math.min(most, Math.floor(seconds)));
    return (double) whole
        + zone.getRules().getOffset(Instant.ofEpochSecond(whole)).getTotalSeconds();
  }

  /** Returns the number of the period that holds a time, given in seconds since 1970. */
  public static long periodOf(CalendarUnit unit, double seconds) {
    long day = (long) Math.max(-MAX_DAYS, Math.min(MAX_DAYS, Math.floor(seconds / SECONDS_A_DAY)));
    return switch (unit) {
      case DAY -> day;
      case WEEK -> Math.floorDiv(day + SINCE_MONDAY, 7);
      case MONTH -> monthOf(day);
      case QUARTER -> Math.floorDiv(monthOf(day), 3);
      case YEAR -> Math.floorDiv(monthOf(day), 12);
    };
  }

  private static long monthOf(long day) {
    LocalDate date = LocalDate.ofEpochDay(day);
    return 12L * date.getYear() + date.getMonthValue() - 1;
  }

  /** Returns the first day of the period that has a number. */
  public static LocalDate firstDay(CalendarUnit unit, long period) {
    return switch (unit) {
      case DAY -> LocalDate.ofEpochDay(period);
      case WEEK -> LocalDate.ofEpochDay(7 * period - SINCE_MONDAY);
      case MONTH -> YEAR_ZERO.plusMonths(period);
      case QUARTER -> YEAR_ZERO.plusMonths(3 * period);
      case YEAR -> YEAR_ZERO.plusYears(period);
    };
  }
}
