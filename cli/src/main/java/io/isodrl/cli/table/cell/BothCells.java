package io.isodrl.cli.table.cell;

import java.math.BigDecimal;
import java.time.Instant;

/** Hands each cell to two takers, for a column that is both used and copied. */
public record BothCells(Cells first, Cells second) implements Cells {
  @Override
  public void text(char[] text, int from, int length) {
    first.text(text, from, length);
    second.text(text, from, length);
  }

  @Override
  public void literal(char[] text, int from, int length) {
    first.literal(text, from, length);
    second.literal(text, from, length);
  }

  @Override
  public void number(double value) {
    first.number(value);
    second.number(value);
  }

  @Override
  public void whole(long value) {
    first.whole(value);
    second.whole(value);
  }

  @Override
  public void decimal(BigDecimal value) {
    first.decimal(value);
    second.decimal(value);
  }

  @Override
  public void flag(boolean value) {
    first.flag(value);
    second.flag(value);
  }

  @Override
  public void moment(Instant value) {
    first.moment(value);
    second.moment(value);
  }

  @Override
  public void missing() {
    first.missing();
    second.missing();
  }
}
