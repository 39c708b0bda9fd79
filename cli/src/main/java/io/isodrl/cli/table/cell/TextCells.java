package io.isodrl.cli.table.cell;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Keeps cells as they were written. A missing one is empty. */
public final class TextCells implements Cells {
  private final List<String> texts = new ArrayList<>();
  private final UnaryOperator<String> decode;

  public TextCells(UnaryOperator<String> decode) {
    this.decode = decode;
  }

  static String spell(double value) {
    return Double.isNaN(value)
        ? ""
        : value == Math.rint(value) && Math.abs(value) < 0x1p53
            ? Long.toString((long) value)
            : Double.toString(value);
  }

  static String spell(Instant value) {
    return value.toString().replace("T00:00:00Z", "");
  }

  @Override
  public void text(char[] text, int from, int length) {
    texts.add(decode.apply(new String(text, from, length)));
  }

  @Override
  public void number(double value) {
    texts.add(spell(value));
  }

  @Override
  public void whole(long value) {
    texts.add(Long.toString(value));
  }

  @Override
  public void decimal(BigDecimal value) {
    texts.add(value.toString());
  }

  @Override
  public void flag(boolean value) {
    texts.add(Boolean.toString(value));
  }

  @Override
  public void moment(Instant value) {
    texts.add(spell(value));
  }

  @Override
  public void missing() {
    texts.add("");
  }

  public List<String> texts() {
    return texts;
  }
}
