package io.isodrl.assess.learn;

import io.isodrl.assess.data.Hashes;
import java.util.Arrays;
import java.util.List;

/** The features of the source's rows and then the target's. Immutable. */
public record Features(List<Feature> columns, int sources) {
  int size() {
    return columns.get(0).codes.length;
  }

  /** Returns a hash of each row, the same for rows that no model can tell apart. */
  long[] fingerprints(long seed) {
    long[] hashes = new long[size()];
    Arrays.fill(hashes, seed);
    for (Feature column : columns) {
      column.extend(hashes);
    }
    Arrays.setAll(hashes, row -> Hashes.extend(seed, hashes[row]));
    return hashes;
  }
}
