package io.isodrl.table;

import java.time.LocalDate;

/** A length of calendar periods, in UTC. Weeks are ISO weeks, which start on Monday. */
public enum CalendarUnit {
  DAY(1, 0),
  WEEK(7, 0),
  MONTH(0, 1),
  QUARTER(0, 3),
  YEAR(0, 12);

  private static final double SECONDS_A_DAY = 86_400;

  /** Some millions of years, beyond which all times share a period. */
  private static final double MAX_DAYS = 1e9;

  /** The first day of 1970 was a Thursday. */
  private static final int SINCE_MONDAY = 3;

  private final int days;
  private final int months;

  CalendarUnit(int days, int months) {
    this.days = days;
    this.months = months;
  }

  /**
   * Returns the number of the period that holds a {@linkplain Column date}, given in seconds since
   * 1970. Periods that follow one another have numbers that do.
   */
  public long periodOf(double seconds) {
    long day = (long) Math.max(-MAX_DAYS, Math.min(MAX_DAYS, Math.floor(seconds / SECONDS_A_DAY)));
    if (months == 0) {
      return Math.floorDiv(day + SINCE_MONDAY, days);
    }
    LocalDate date = LocalDate.ofEpochDay(day);
    return Math.floorDiv(12L * date.getYear() + date.getMonthValue() - 1, months);
  }

  /** Returns the first day of the period that has a number. */
  public LocalDate firstDay(long period) {
    return months == 0
        ? LocalDate.ofEpochDay(period * days - SINCE_MONDAY)
        : LocalDate.of(0, 1, 1).plusMonths(period * months);
  }
}
