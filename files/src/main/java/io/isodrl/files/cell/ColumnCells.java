package io.isodrl.files.cell;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column's cells as they were parsed: a {@link CellForm} and a double each. */
final class ColumnCells {
  /** The first cell of some form, for a message. {@code where} is its place in the file. */
  record Witness(int row, String text, String where) {}

  private static final int FORMS = CellForm.values().length;

  final int[] counts = new int[FORMS];

  /** Of each form, the cells that were in quotes or typed as text. */
  final int[] stated = new int[FORMS];

  final @Nullable Witness[] witnesses = new Witness[FORMS];
  final @Nullable FineDigits fine;
  final @Nullable Spellings spellings;

  /** Every cell as it was written, if that is kept. */
  final List<String> written = new ArrayList<>();

  byte[] forms = new byte[0];
  double[] values = new double[0];
  int size;

  /** Each time's offset from UTC, by row. It ends at or after the last time. */
  float[] offsets = new float[0];

  /** Whether a cell like 1.250 ended in 0, which no program would print beside a bare 950. */
  boolean sawPaddedGroup;

  ColumnCells(@Nullable FineDigits fine, @Nullable Spellings spellings) {
    this.fine = fine;
    this.spellings = spellings;
  }

  void makeRoom(int rows) {
    if (rows > forms.length) {
      forms = Arrays.copyOf(forms, Math.max(rows, forms.length + forms.length / 2));
      values = Arrays.copyOf(values, forms.length);
    }
  }

  void add(ParsedCell cell) {
    makeRoom(size + 1);
    if (fine != null) {
      fine.add(size, cell.rest, cell.isFiner, cell.exact, forms.length);
    }
    if (cell.form.isDate()) {
      offsets = offsets.length > size ? offsets : Arrays.copyOf(offsets, forms.length);
      offsets[size] = cell.offset;
    }
    values[size] = cell.value;
    forms[size++] = cell.form.code();
    counts[cell.form.code()]++;
  }

  /**
   * Adds a run's cells up to the first whose text is needed: one that is no plain number, is the
   * first of its form, or is quoted among spellings. Returns that row.
   */
  int addNumbers(CellRun run, int from, int to) {
    makeRoom(size + to - from);
    int unusual = CellRun.UNPARSED | (spellings == null ? 0 : CellRun.QUOTED);
    int row = from;
    for (; row < to; row++) {
      int state = run.states[row];
      int form = state & CellRun.FORM;
      if ((state & unusual) != 0 || counts[form] == 0) {
        break;
      }
      counts[form]++;
      stated[form] += run.is(row, CellRun.QUOTED) ? 1 : 0;
      sawPaddedGroup |= run.is(row, CellRun.PADDED);
      if (fine != null) {
        fine.add(size, run.rests[row], run.is(row, CellRun.FINER), null, forms.length);
      }
      values[size] = run.values[row];
      forms[size++] = (byte) form;
    }
    return row;
  }

  /** Adds doubles of which none is NaN. */
  void add(DoubleBuffer run) {
    int count = run.remaining();
    makeRoom(size + count);
    Arrays.fill(forms, size, size + count, CellForm.NUMBER.code());
    run.get(values, size, count);
    size += count;
    counts[CellForm.NUMBER.code()] += count;
  }
}
