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

  final GrowingNumbers values = new GrowingNumbers();
  final int[] counts = new int[FORMS];

  /** Of each form, the cells that were in quotes or typed as text. */
  final int[] stated = new int[FORMS];

  final @Nullable Witness[] witnesses = new Witness[FORMS];
  final @Nullable FineDigits fine;
  final @Nullable Spellings spellings;

  /** Every cell as it was written, if that is kept. */
  final List<String> written = new ArrayList<>();

  byte[] forms = new byte[16];
  int size;

  /** Whether a cell like 1.250 ended in 0, which no program would print beside a bare 950. */
  boolean sawPaddedGroup;

  ColumnCells(@Nullable FineDigits fine, @Nullable Spellings spellings) {
    this.fine = fine;
    this.spellings = spellings;
  }

  void makeRoom(int rows) {
    if (rows > forms.length) {
      forms =
          Arrays.copyOf(
              forms, (int) Math.max(rows, Math.min(Integer.MAX_VALUE - 8, 2L * forms.length)));
    }
  }

  void add(ParsedCell cell) {
    makeRoom(size + 1);
    if (fine != null) {
      fine.add(size, cell);
    }
    forms[size++] = cell.form.code();
    counts[cell.form.code()]++;
    values.add(cell.value);
  }

  /** Adds doubles of which none is NaN. */
  void add(DoubleBuffer run) {
    int count = run.remaining();
    makeRoom(size + count);
    Arrays.fill(forms, size, size + count, CellForm.NUMBER.code());
    size += count;
    counts[CellForm.NUMBER.code()] += count;
    values.add(run);
  }
}
