package io.isodrl.table;

/**
 * A length of calendar periods, in UTC unless a zone is stated. Weeks are ISO weeks, which start on
 * Monday.
 */
public enum CalendarUnit {
  DAY,
  WEEK,
  MONTH,
  QUARTER,
  YEAR
}
