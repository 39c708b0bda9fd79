package io.isodrl.files.cell;

import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How each cell of a column was spelled, in case it turns out to hold categories, where 007 and 7
 * differ. Once there are too many spellings for that, only those that are not values are kept.
 */
final class Spellings {
  static final int MANY = 10_000;

  private final UnaryOperator<String> decode;
  private final Map<String, Integer> codeOf = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final BitSet firstRows = new BitSet();

  /** For each row, 1 more than its place in {@link #texts}, or 0. */
  private int[] codes = new int[0];

  /** The number of spellings from which those of values are not kept. */
  private int limit;

  Spellings(UnaryOperator<String> decode, int limit) {
    this.limit = limit;
    this.decode = decode;
  }

  boolean keepsValues() {
    return texts.size() < limit;
  }

  /** Keeps no further spelling of a value, unless every one is wanted. */
  void stopAtValues() {
    limit = limit == MANY ? 0 : limit;
  }

  int distinct() {
    return texts.size();
  }

  void add(int row, String raw) {
    if (row >= codes.length) {
      codes = Arrays.copyOf(codes, (int) Math.min(Integer.MAX_VALUE - 8, 16 + 2L * row));
    }
    int known = texts.size();
    codes[row] = codeOf.computeIfAbsent(raw, this::enter);
    if (texts.size() > known) {
      firstRows.set(row);
    }
  }

  /** Returns the first row of each spelling. */
  IntStream firstRows() {
    return firstRows.stream();
  }

  private int enter(String raw) {
    texts.add(Words.plain(decode.apply(raw)));
    return texts.size();
  }

  @Nullable String at(int row) {
    return row < codes.length && codes[row] > 0 ? texts.get(codes[row] - 1) : null;
  }
}
