package io.isodrl.cli.table.cell;

import java.math.BigDecimal;
import java.nio.DoubleBuffer;
import java.time.Instant;
import java.util.function.Supplier;

/** Collects a column that is taken away a batch at a time. */
public final class BatchedCells implements Cells {
  private final Supplier<TypedCells> empty;
  private TypedCells batch;

  public BatchedCells(Supplier<TypedCells> empty) {
    this.empty = empty;
    batch = empty.get();
  }

  /** Returns the cells since the last call. */
  public TypedCells take() {
    TypedCells taken = batch;
    batch = empty.get();
    return taken;
  }

  @Override
  public void text(char[] text, int from, int length) {
    batch.text(text, from, length);
  }

  @Override
  public void literal(char[] text, int from, int length) {
    batch.literal(text, from, length);
  }

  @Override
  public void number(double value) {
    batch.number(value);
  }

  @Override
  public void numbers(DoubleBuffer values) {
    batch.numbers(values);
  }

  @Override
  public void whole(long value) {
    batch.whole(value);
  }

  @Override
  public void decimal(BigDecimal value) {
    batch.decimal(value);
  }

  @Override
  public void flag(boolean value) {
    batch.flag(value);
  }

  @Override
  public void moment(Instant value) {
    batch.moment(value);
  }

  @Override
  public void missing() {
    batch.missing();
  }
}
