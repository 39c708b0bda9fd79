package io.isodrl.files.cell;

import java.util.Locale;

/** How the three fields of a date like 02/03/04 are meant. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST;

  /** Returns the name as it stands in a message, such as "day-first". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
