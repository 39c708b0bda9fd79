package io.isodrl.files.typing;

/** What a column is read as. */
public enum ColumnType {
  /** Whatever it holds. */
  INFERRED,
  NUMBERS,
  DATES,
  /** Numbers or dates, with values that differ kept apart. */
  ORDER,
  /** The places of some listed categories. */
  ORDERED_CATEGORIES,
  /** Categories, whatever they look like. */
  CATEGORIES,
  CLASSES,
  /** Numbers or classes, as it and the column that it is compared with suggest. */
  OUTCOME,
  /** Whatever it holds, but a text such as NA is a name. */
  GROUPS,
  /** Its cells as they were written. */
  TEXT,
  /** Empty cells, where only its name matters. */
  BLANK,
  /** Nothing: it is left out. */
  IGNORED
}
