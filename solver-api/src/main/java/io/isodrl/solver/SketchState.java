package io.isodrl.solver;

import static io.isodrl.solver.StoredFile.require;

import io.isodrl.solver.ScoreBins.Bin;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * All that a sketch holds at one moment, and its stored form. Immutable.
 *
 * @param capacity the most bins
 * @param shift the bits that a score's key loses to give its bin's number
 * @param bins those that hold mass, in order of score
 */
record SketchState(
    int capacity,
    boolean descending,
    boolean scoresAreRounded,
    int shift,
    long rows,
    List<Bin> bins,
    Map<String, String> labels) {

  /** Writes all but the labels, which belong to the envelope. */
  void write(DataOutputStream body) throws IOException {
    body.writeInt(capacity);
    body.writeBoolean(descending);
    body.writeBoolean(scoresAreRounded);
    body.writeByte(shift);
    body.writeLong(rows);
    body.writeInt(bins.size());
    for (Bin bin : bins) {
      body.writeLong(bin.number());
      for (double field :
          new double[] {bin.mass(), bin.sum(), bin.least(), bin.greatest(), bin.score()}) {
        body.writeDouble(field);
      }
    }
  }

  static SketchState read(ByteBuffer body, Map<String, String> labels) {
    int capacity = body.getInt();
    boolean descending = StoredFile.flag(body);
    boolean scoresAreRounded = StoredFile.flag(body);
    int shift = body.get();
    long rows = body.getLong();
    int count = StoredFile.count(body, 6L * Long.BYTES);
    require(
        shift >= 0 && shift < Long.SIZE && count <= capacity && count <= rows,
        "its sizes disagree");
    List<Bin> bins = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Bin bin =
          new Bin(
              body.getLong(),
              body.getDouble(),
              body.getDouble(),
              body.getDouble(),
              body.getDouble(),
              body.getDouble());
      require(
          bin.isPossible(shift) && (k == 0 || bins.get(k - 1).number() < bin.number()),
          "a bin is impossible");
      bins.add(bin);
    }
    return new SketchState(capacity, descending, scoresAreRounded, shift, rows, bins, labels);
  }
}
