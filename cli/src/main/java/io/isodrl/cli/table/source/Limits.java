package io.isodrl.cli.table.source;

import io.isodrl.cli.terminal.BadInput;

/** The sizes past which a file is refused. Each is far above real use. */
public final class Limits {
  public static final int ROWS = 1_000_000_000;
  public static final int COLUMNS = 100_000;
  public static final int LINE = 16 << 20;

  /** Numbers compress about threefold, and a constant column a thousandfold. */
  public static final int EXPANSION = 200;

  /** Output up to this size is allowed at any ratio. */
  public static final long FREE_EXPANSION = 1L << 28;

  private Limits() {}

  public static BadInput longLine(String file) {
    return new BadInput(
        file
            + ": a line is longer than "
            + LINE
            + " characters. Check for an unclosed quote, or drop the columns that are not needed.");
  }

  public static BadInput manyColumns(String file) {
    return new BadInput(
        file + ": a line has more than " + COLUMNS + " columns. Drop those that are not needed.");
  }
}
