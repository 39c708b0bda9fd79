package io.isodrl.assess.learn;

import io.isodrl.assess.data.Hashes;
import java.util.Arrays;
import java.util.List;

/** The features of the source's rows and then the target's. Immutable. */
public final class Features {
  final List<Feature> columns;
  final int sources;
  final int size;

  /** Each row's bins side by side, as the trees read them. */
  final byte[][] rows;

  public Features(List<Feature> columns, int sources) {
    this.columns = List.copyOf(columns);
    this.sources = sources;
    size = columns.get(0).codes.length;
    byte[][] codes = columns.stream().map(column -> column.codes).toArray(byte[][]::new);
    rows = new byte[size][codes.length];
    for (int row = 0; row < size; row++) {
      for (int c = 0; c < codes.length; c++) {
        rows[row][c] = codes[c][row];
      }
    }
  }

  /** Returns a hash of each row, the same for rows that no model can tell apart. */
  long[] fingerprints(long seed) {
    long[] hashes = new long[size];
    Arrays.fill(hashes, seed);
    for (Feature column : columns) {
      for (int row = 0; row < size; row++) {
        long score = column.ordered ? Float.floatToIntBits(column.normalScores[row]) : 0;
        hashes[row] = Hashes.extend(hashes[row], (score << Byte.SIZE) + column.codes[row]);
      }
    }
    return hashes;
  }
}
