package io.isodrl.cli.table;

import io.isodrl.cli.terminal.BadInput;

/** The sizes past which a file is refused. Each is far above real use. */
final class Limits {
  static final int ROWS = 1_000_000_000;
  static final int COLUMNS = 100_000;
  static final int LINE = 16 << 20;

  /** Numbers compress about threefold, and a constant column a thousandfold. */
  static final int EXPANSION = 200;

  /** Output up to this size is allowed at any ratio. */
  static final long FREE_EXPANSION = 1L << 28;

  private Limits() {}

  static BadInput longLine(String file) {
    return new BadInput(
        file
            + ": a line is longer than "
            + LINE
            + " characters. Check for an unclosed quote, or drop the columns that are not needed.");
  }

  static BadInput manyColumns(String file) {
    return new BadInput(
        file + ": a line has more than " + COLUMNS + " columns. Drop those that are not needed.");
  }
}
