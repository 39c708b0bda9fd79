package io.isodrl.table.strata;

import io.isodrl.table.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column's cells in the rows that a {@link Reservoir} holds. Not shared. */
final class KeptColumn {
  private final String name;

  /** Whether it matters how each cell was written. */
  private final boolean keepsSpellings;

  private Column.Kind kind = Column.Kind.NUMBERS;
  private boolean areClasses;

  /** Each is empty until it is needed. A column that has had no value needs neither. */
  private double[] values = new double[0];

  private float[] offsets = new float[0];
  private @Nullable String[] texts = new String[0];
  private @Nullable String[] spellings = new String[0];

  KeptColumn(String name, boolean keepsSpellings) {
    this.name = name;
    this.keepsSpellings = keepsSpellings;
  }

  /** Appends some rows of a batch to the {@code size} that are held, with room for so many. */
  void add(Column batch, int[] rows, int size, int capacity) {
    areClasses |= batch.holdsClasses();
    if (keepsSpellings) {
      spellings = spellings.length < capacity ? Arrays.copyOf(spellings, capacity) : spellings;
      for (int k = 0; k < rows.length; k++) {
        spellings[size + k] = batch.text(rows[k]);
      }
    }
    if (values.length == 0 && texts.length == 0 && batch.isBlank()) {
      return;
    }
    kind = batch.kind();
    if (kind == Column.Kind.TEXTS) {
      addTexts(batch, rows, size, capacity);
    } else {
      addValues(batch, rows, size, capacity);
    }
  }

  private void addTexts(Column batch, int[] rows, int size, int capacity) {
    texts = texts.length < capacity ? Arrays.copyOf(texts, capacity) : texts;
    for (int k = 0; k < rows.length; k++) {
      texts[size + k] = batch.isMissing(rows[k]) ? null : batch.describe(batch.number(rows[k]));
    }
  }

  private void addValues(Column batch, int[] rows, int size, int capacity) {
    if (values.length < capacity) {
      int held = values.length;
      values = Arrays.copyOf(values, capacity);
      Arrays.fill(values, held, capacity, Double.NaN);
    }
    for (int k = 0; k < rows.length; k++) {
      values[size + k] = batch.number(rows[k]);
    }
    for (int k = 0; k < rows.length && kind == Column.Kind.DATES; k++) {
      offsets = offsets.length < capacity ? Arrays.copyOf(offsets, capacity) : offsets;
      offsets[size + k] = (float) batch.offset(rows[k]);
    }
  }

  /** Moves the given rows, which are in increasing order, to the front. */
  void retain(int[] rows) {
    for (int k = 0; k < rows.length && values.length > 0; k++) {
      values[k] = values[rows[k]];
    }
    for (int k = 0; k < rows.length && offsets.length > 0; k++) {
      offsets[k] = offsets[rows[k]];
    }
    for (@Nullable String[] cells : Arrays.asList(texts, spellings)) {
      for (int k = 0; k < rows.length && cells.length > 0; k++) {
        cells[k] = cells[rows[k]];
      }
    }
  }

  /** Returns the first rows as a column, and lets go of the rest. */
  Column drain(double[] blanks) {
    int size = blanks.length;
    Column column =
        kind == Column.Kind.TEXTS
            ? Column.ofTexts(name, size, row -> texts[row])
            : Column.of(name, kind, values.length == 0 ? blanks : Arrays.copyOf(values, size));
    float[] held = offsets;
    column = held.length > 0 ? column.withOffsets(row -> held[row]) : column;
    column = areClasses ? column.asClasses() : column;
    kind = Column.Kind.NUMBERS;
    values = new double[0];
    texts = new String[0];
    offsets = new float[0];
    @Nullable String[] written = spellings;
    return keepsSpellings ? column.writtenAs(row -> String.valueOf(written[row])) : column;
  }
}
