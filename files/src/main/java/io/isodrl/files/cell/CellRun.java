package io.isodrl.files.cell;

import java.util.Arrays;

/**
 * One column's cells in a chunk of bytes, with its plain numbers parsed. Any thread can fill one,
 * and a {@link CellCollector} then takes the numbers in bulk. It is reused from chunk to chunk.
 */
public final class CellRun {
  /** Makes the text of some bytes. */
  @FunctionalInterface
  public interface Encoding {
    String text(byte[] bytes, int from, int length);
  }

  /** A cell's state is the code of its {@link CellForm} and these flags. */
  static final int FORM = 15;

  static final int QUOTED = 16;

  /** A cell like 1.250 that ends in 0. */
  static final int PADDED = 32;

  /** It has digits that its double would not print. */
  static final int FINER = 64;

  /** It is no plain number, or a hard one, and is left to the collector. */
  static final int UNPARSED = 128;

  /** How many bytes the array must have after the last cell. */
  public static final int PADDING = NumberScan.OVERREAD + 1;

  private static final int FIRST_SIZE = 1 << 4;

  byte[] states = new byte[FIRST_SIZE];
  double[] values = new double[FIRST_SIZE];
  double[] rests = new double[FIRST_SIZE];
  private int[] starts = new int[FIRST_SIZE];
  private int[] ends = new int[FIRST_SIZE];

  private final ParsedCell cell = new ParsedCell();
  private final byte[] bytes;
  private final Encoding encoding;
  private final NumberScan number = new NumberScan();

  public CellRun(byte[] bytes, Encoding encoding) {
    this.bytes = bytes;
    this.encoding = encoding;
  }

  /**
   * Takes the plain number that starts at a place for a row's cell, and returns where it ends, or
   * -1 if none starts there. Rows come in order, from 0, and one may be set again.
   */
  public int setNumber(int row, int start, boolean commaIsMark) {
    int end = number.scan(bytes, start, commaIsMark);
    if (row == states.length) {
      grow();
    }
    starts[row] = start;
    ends[row] = end;
    int state = UNPARSED;
    if (end > 0 && PlainNumber.round(number, cell)) {
      values[row] = cell.value;
      rests[row] = cell.rest;
      state =
          number.form
              | (cell.isFiner ? FINER : 0)
              | (number.mayGroup && bytes[end - 1] == '0' ? PADDED : 0);
    }
    states[row] = (byte) state;
    return end;
  }

  /** Takes any bytes for a row's cell. */
  public void set(int row, int start, int end, boolean isQuoted) {
    int state = setNumber(row, start, true) == end ? states[row] : UNPARSED;
    ends[row] = end;
    states[row] = (byte) (state | (isQuoted ? QUOTED : 0));
  }

  private void grow() {
    int size = 2 * states.length;
    states = Arrays.copyOf(states, size);
    values = Arrays.copyOf(values, size);
    rests = Arrays.copyOf(rests, size);

    starts = Arrays.copyOf(starts, size);
    ends = Arrays.copyOf(ends, size);
  }

  boolean is(int row, int flag) {
    return (states[row] & flag) != 0;
  }

  /** Gives a cell that has been parsed. */
  void get(int row, ParsedCell result) {
    result.set(CellForm.of((byte) (states[row] & FORM)), values[row]);
    result.rest = rests[row];
    result.isFiner = is(row, FINER);
  }

  String text(int row) {
    return encoding.text(bytes, starts[row], ends[row] - starts[row]);
  }

  /** Returns a plain number's bytes as one word, or 0 if they are more than eight. */
  long word(int row) {
    int length = ends[row] - starts[row];
    return length > Long.BYTES
        ? 0
        : Bytes.eight(bytes, starts[row]) << (Long.SIZE - Byte.SIZE * length);
  }
}
