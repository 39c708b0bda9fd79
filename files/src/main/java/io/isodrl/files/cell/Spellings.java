package io.isodrl.files.cell;

import io.isodrl.text.Categories;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How each cell of a column was spelled, in case it turns out to hold categories, where 007 and 7
 * differ.
 */
final class Spellings {
  private static final int RECENT_BITS = 8;

  /** Whether those of numbers and dates are still wanted. */
  boolean keepsValues;

  /** The first row of each spelling. */
  final BitSet firstRows = new BitSet();

  private final Map<String, Integer> codeOf = new HashMap<>();
  private final List<@Nullable String> categories = new ArrayList<>();

  /** For each row, 1 more than its place in {@link #categories}, or 0. */
  private int[] codes = new int[0];

  /** The latest short numbers as words, by their hash, and their codes. */
  private final long[] recent = new long[1 << RECENT_BITS];

  private final int[] recentCodes = new int[recent.length];

  Spellings(boolean keepsValues) {
    this.keepsValues = keepsValues;
  }

  int distinct() {
    return categories.size();
  }

  void add(int row, String text) {
    Integer code = codeOf.get(text);
    if (code == null) {
      categories.add(Categories.of(text));
      code = categories.size();
      codeOf.put(text, code);
      firstRows.set(row);
    }
    set(row, code);
  }

  /** Adds a plain number of a run. One that recurs, as a code does, makes no string. */
  void add(int row, CellRun run, int cell) {
    long word = run.word(cell);
    int slot = (int) ((word * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - RECENT_BITS));
    if (word != 0 && recent[slot] == word) {
      set(row, recentCodes[slot]);
    } else {
      add(row, run.text(cell));
      recent[slot] = word;
      recentCodes[slot] = codes[row];
    }
  }

  private void set(int row, int code) {
    if (row >= codes.length) {
      codes = Arrays.copyOf(codes, (int) Math.min(Integer.MAX_VALUE - 8, 16 + 2L * row));
    }
    codes[row] = code;
  }

  /** Returns a row's category, or null if it is blank or was not kept. */
  @Nullable String at(int row) {
    return row < codes.length && codes[row] > 0 ? categories.get(codes[row] - 1) : null;
  }
}
