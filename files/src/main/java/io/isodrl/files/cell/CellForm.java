package io.isodrl.files.cell;

/** What one cell turned out to be, which also says what it reveals about its column. */
enum CellForm {
  /** A number with no mark, or one that was not text. */
  NUMBER,

  /** A number that only a decimal point explains, as 0.5 and 1,250.7 are. */
  POINTED,

  /** One that only a decimal comma explains. */
  COMMAED,

  /** A number like 1.250, which is held as 1.25 but may be 1250. */
  POINT_OR_GROUP,

  /** The same for 1,250. */
  COMMA_OR_GROUP,

  FLAG,

  /** A date or a time that reads one way, held as seconds since 1970. */
  MOMENT,

  /** A date like 2/3/24, held as {@link DateText} packs it until its column is known. */
  SHORT_DATE,

  /** A month like Jan-24, which may also be a day with no year. */
  MONTH,
  /** Nothing. */
  MISSING,
  /** A way to write that there is no value, such as NA. */
  MARKER,
  /** The same in quotes or typed as text, where it may be a name. */
  STATED_MARKER,

  /** A marker such as "?" or "none": missing among numbers, and a category among texts. */
  PLACEHOLDER,

  TEXT;

  private static final CellForm[] ALL = values();

  static CellForm of(byte code) {
    return ALL[code];
  }

  @SuppressWarnings("EnumOrdinal") // The code never leaves this process.
  byte code() {
    return (byte) ordinal();
  }

  boolean isNumber() {
    return compareTo(FLAG) <= 0;
  }

  boolean isDate() {
    return this == MOMENT || this == SHORT_DATE || this == MONTH;
  }

  boolean mayGroup() {
    return this == POINT_OR_GROUP || this == COMMA_OR_GROUP;
  }

  boolean isMarker() {
    return this == MARKER || this == STATED_MARKER;
  }
}
