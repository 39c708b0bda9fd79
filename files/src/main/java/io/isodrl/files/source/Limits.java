package io.isodrl.files.source;

import io.isodrl.files.message.BadFile;
import io.isodrl.files.message.Unreadable;

/** The sizes past which a file is refused. Each is far above real use. */
public final class Limits {
  public static final int ROWS = 1_000_000_000;
  public static final int COLUMNS = 100_000;
  public static final int LINE = 16 << 20;

  /** Numbers compress about threefold, and a constant column a thousandfold. */
  public static final int EXPANSION = 200;

  /** Output up to this size is allowed at any ratio. */
  public static final long FREE_EXPANSION = 1L << 28;

  /** The same for what must be in memory at once: a Parquet page, or a workbook's texts. */
  public static final long FREE_PART = 1L << 26;

  public static final int FOOTER = 32 << 20;

  /** The depth of JSON, of XML and of a Parquet schema. */
  public static final int NESTING = 64;

  private Limits() {}

  public static Unreadable deepNesting() {
    return new Unreadable("it is nested more than " + NESTING + " deep");
  }

  public static Unreadable longCell(int limit) {
    return new Unreadable("a cell is longer than " + limit + " characters");
  }

  public static BadFile longLine(String place, long length) {
    return new BadFile(
        place
            + ": a line is longer than "
            + length
            + " characters. Check for an unclosed quote, or drop the columns that are not needed.");
  }

  public static BadFile manyColumns(String file) {
    return new BadFile(
        file + ": a line has more than " + COLUMNS + " columns. Drop those that are not needed.");
  }
}
