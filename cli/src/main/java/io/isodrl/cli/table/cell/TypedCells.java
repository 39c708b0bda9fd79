package io.isodrl.cli.table.cell;

import java.math.BigDecimal;
import java.nio.DoubleBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Collects a column whose type is not yet known. Each cell is held as a {@link Form} and a double,
 * and {@link ReadColumn} decides what they mean once all have been seen.
 */
public final class TypedCells implements Cells {
  /** The first cell of some form, for a message. {@code where} is its place in the file. */
  record Witness(int row, String text, String where) {}

  private static final int FORMS = Form.values().length;

  /** The largest whole number of 15 digits. */
  private static final long SHORT = 999_999_999_999_999L;

  final NumberColumn values = new NumberColumn();
  final int[] counts = new int[FORMS];
  final @Nullable Witness[] witnesses = new Witness[FORMS];
  final @Nullable FineDigits fine;
  final @Nullable Spellings spellings;
  byte[] forms = new byte[16];
  int size;

  /** Whether a cell like 1.250 ended in 0, which no program would print beside a bare 950. */
  boolean sawPaddedGroup;

  private final Reading cell = new Reading();
  private final UnaryOperator<String> decode;
  private final Supplier<String> where;

  /**
   * Starts an empty column.
   *
   * @param orders whether values that share a double must stay apart
   * @param mayBeText whether it may turn out to hold categories
   * @param decode turns a file's characters into the text that was meant
   * @param where describes the place that is being read, such as "line 12"
   */
  public TypedCells(
      boolean orders, boolean mayBeText, UnaryOperator<String> decode, Supplier<String> where) {
    fine = orders ? new FineDigits() : null;
    spellings = mayBeText ? new Spellings(decode) : null;
    this.decode = decode;
    this.where = where;
  }

  @Override
  public void text(char[] text, int from, int length) {
    if (!PlainNumber.read(text, from, length, cell)) {
      CellText.read(decode.apply(new String(text, from, length)), cell);
    }
    Form form = cell.form;
    if (form == Form.POINT_OR_GROUP || form == Form.COMMA_OR_GROUP) {
      sawPaddedGroup |= text[from + length - 1] == '0';
    }
    if (wantsText()) {
      spell(new String(text, from, length));
    }
    add();
  }

  @Override
  public void literal(char[] text, int from, int length) {
    if (!PlainNumber.read(text, from, length, cell)) {
      text(text, from, length);
      return;
    }
    cell.form = Form.NUMBER;
    if (wantsText()) {
      spell(new String(text, from, length));
    }
    add();
  }

  @Override
  public void number(double value) {
    cell.set(Double.isNaN(value) ? Form.MISSING : Form.NUMBER, value);
    addValue();
  }

  @Override
  public void numbers(DoubleBuffer run) {
    if (run.hasRemaining()) {
      number(run.get());
    }
    boolean isPlain = cell.form == Form.NUMBER && !wantsText() && (fine == null || fine.isIdle());
    for (int at = run.position(); isPlain && at < run.limit(); at++) {
      isPlain = !Double.isNaN(run.get(at));
    }
    if (!isPlain) {
      Cells.super.numbers(run);
      return;
    }
    int count = run.remaining();
    makeRoom(size + count);
    Arrays.fill(forms, size, size + count, Form.NUMBER.code());
    size += count;
    counts[Form.NUMBER.code()] += count;
    values.add(run);
  }

  @Override
  public void expect(int rows) {
    values.expect(rows);
    makeRoom(rows);
  }

  private void makeRoom(int rows) {
    if (rows > forms.length) {
      forms =
          Arrays.copyOf(
              forms, (int) Math.max(rows, Math.min(Integer.MAX_VALUE - 8, 2L * forms.length)));
    }
  }

  @Override
  public void whole(long value) {
    cell.set(Form.NUMBER, (double) value);
    if (value > SHORT || value < -SHORT) {
      // The halves are exact, so their difference from the double is too.
      cell.rest = ((double) (value >> 32) * 0x1p32 - cell.value) + (double) (value & 0xffffffffL);
      cell.isFiner = cell.rest != 0;
    }
    if (wantsText()) {
      spell(Long.toString(value));
    }
    add();
  }

  @Override
  public void decimal(BigDecimal value) {
    PlainNumber.set(Form.NUMBER, value, cell);
    addValue();
  }

  @Override
  public void flag(boolean value) {
    cell.set(Form.FLAG, value ? 1 : 0);
    addValue();
  }

  @Override
  public void moment(Instant value) {
    DateText.set(value, cell);
    addValue();
  }

  @Override
  public void missing() {
    cell.set(Form.MISSING, Double.NaN);
    addValue();
  }

  private boolean wantsText() {
    return counts[cell.form.code()] == 0 || needsSpelling();
  }

  private boolean needsSpelling() {
    return spellings != null
        && (spellings.keepsValues() || !(cell.form.isNumber() || cell.form.isDate()));
  }

  private void spell(String raw) {
    if (spellings != null && needsSpelling()) {
      spellings.add(size, raw);
    }
    if (counts[cell.form.code()] == 0) {
      witnesses[cell.form.code()] = new Witness(size, decode.apply(raw), where.get());
    }
  }

  private void addValue() {
    if (wantsText()) {
      spell(spelling(cell.form, cell.value));
    }
    add();
  }

  /** Returns the usual way to write a value. */
  static String spelling(Form form, double value) {
    return switch (form) {
      case FLAG -> Boolean.toString(value != 0);
      case MOMENT -> TextCells.spell(Instant.ofEpochMilli(Math.round(value * 1000)));
      default -> TextCells.spell(value);
    };
  }

  private void add() {
    makeRoom(size + 1);
    if (fine != null) {
      fine.add(size, cell);
    }
    forms[size++] = cell.form.code();
    counts[cell.form.code()]++;
    values.add(cell.value);
  }
}
