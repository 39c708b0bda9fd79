package io.isodrl.cli.table.cell;

import java.math.BigDecimal;
import java.nio.DoubleBuffer;
import java.time.Instant;

/** Takes one column's cells from top to bottom, each in the form that its file holds it. */
public interface Cells {
  /** Takes characters that may spell anything, and that are not kept. */
  void text(char[] text, int from, int length);

  default void text(String text) {
    text(text.toCharArray(), 0, text.length());
  }

  /** Takes a number as a program writes one: with a decimal point, and no grouping. */
  default void literal(char[] text, int from, int length) {
    text(text, from, length);
  }

  /** Takes a double. NaN is a missing cell. */
  void number(double value);

  /** Takes a run of doubles. */
  default void numbers(DoubleBuffer values) {
    while (values.hasRemaining()) {
      number(values.get());
    }
  }

  /** Is told how many cells will come, by a format that knows. */
  default void expect(int rows) {}

  void whole(long value);

  void decimal(BigDecimal value);

  void flag(boolean value);

  void moment(Instant value);

  void missing();
}
