package io.isodrl.cli.table;

/** What a command wants of a column. */
public enum Use {
  /** A number in every row. */
  NUMBERS,

  /** A number or a date in every row, with values that differ kept apart. */
  ORDER,

  /** One of a list of categories in every row. */
  CATEGORIES,

  /** Whatever it holds, with missing cells. */
  VALUES,

  /** Its cells as they were written. */
  COPY
}
