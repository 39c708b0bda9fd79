package io.isodrl.spark;

import io.isodrl.solver.Sketch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;

/** The sketch of some partitions, in its stored form, or why a row of theirs was refused. */
final class Sketching implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] stored;
  private final String fault;
  private final double largestScore;

  private Sketching(Sketch sketch, String fault, double largestScore) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    sketch.write(bytes);
    stored = bytes.toByteArray();
    this.fault = fault;
    this.largestScore = largestScore;
  }

  /** Scans once. Only sketches leave the executors. */
  static Sketch of(Source source, int bins) {
    Sketch total = Sketch.ascending(bins);
    if (source.rows.getNumPartitions() == 0) {
      return total;
    }
    Sketching all =
        Serialized.reduce(
            source.rows.mapPartitions(rows -> List.of(of(rows, bins)).iterator()),
            Sketching.class,
            Sketching::merge);
    if (!all.fault.isEmpty()) {
      throw new IllegalArgumentException(
          "in a row of the columns " + source.names + ", " + all.fault + "; fix or filter it");
    }
    total.merge(all.sketch());
    if (source.scoresMayTie(all.largestScore)) {
      total.allowForRoundedScores();
    }
    return total;
  }

  private static Sketching of(Iterator<InternalRow> rows, int bins) throws IOException {
    Sketch sketch = Sketch.ascending(bins);
    double largest = 0;
    while (rows.hasNext()) {
      InternalRow row = rows.next();
      double score = Scan.read(row, Source.SCORE);
      largest = Math.abs(score) > largest ? Math.abs(score) : largest;
      try {
        sketch.add(
            Scan.read(row, Source.RISK),
            score,
            row.numFields() > Source.MASS ? Scan.read(row, Source.MASS) : 1);
      } catch (IllegalArgumentException refused) {
        return new Sketching(
            sketch,
            "the " + String.valueOf(refused.getMessage()).replace("NaN", "null or NaN"),
            largest);
      }
    }
    return new Sketching(sketch, "", largest);
  }

  private Sketching merge(Sketching other) throws IOException {
    Sketch both = sketch();
    both.merge(other.sketch());
    return new Sketching(
        both, fault.isEmpty() ? other.fault : fault, Math.max(largestScore, other.largestScore));
  }

  private Sketch sketch() {
    try {
      return Sketch.read(new ByteArrayInputStream(stored));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
