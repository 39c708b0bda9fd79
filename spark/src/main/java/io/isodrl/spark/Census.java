package io.isodrl.spark;

import io.isodrl.engine.distributed.BucketSums;
import io.isodrl.engine.distributed.WorkingUnits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.apache.spark.sql.catalyst.InternalRow;

/** The first scan: counts rows and faults, finds the ranges, and samples the scores. */
final class Census implements Serializable {
  private static final long serialVersionUID = 1;

  /** Enough to cut 10¹¹ rows into ranges of a few million. */
  private static final int MAX_SAMPLE = 1 << 17;

  private enum Fault {
    NULL("null"),
    NAN("NaN"),
    INFINITE("infinite"),
    NEGATIVE("negative");

    final String word;

    Fault(String word) {
      this.word = word;
    }
  }

  private final long[][] faults = new long[3][Fault.values().length];
  private long rows;
  private long rowsWithMass;
  private double minRisk = Double.POSITIVE_INFINITY;
  private double maxRisk = Double.NEGATIVE_INFINITY;
  private double maxMass;
  private double largestScore;
  private long checksum;
  private final TreeSet<String> backends = new TreeSet<>();

  /** Holds each row of positive mass with probability 2 to the power of minus {@link #halvings}. */
  private double[] sample = new double[16];

  private int sampled;
  private int halvings;

  static Census take(Source source) {
    int partitions = source.rows.getNumPartitions();
    // Partitions may differ in size, so each keeps more than its share.
    int limit =
        (int) Math.max(1024, Math.min(MAX_SAMPLE, 8L * MAX_SAMPLE / Math.max(1, partitions)));
    Census census =
        partitions == 0
            ? new Census()
            : Serialized.reduce(
                source.rows.mapPartitionsWithIndex(
                    (index, rows) -> List.of(of(rows, limit, index)).iterator(), false),
                Census.class,
                Census::merge);
    census.check(source.names);
    return census;
  }

  private static Census of(Iterator<InternalRow> rows, int limit, int seed) {
    Census census = new Census();
    census.backends.add(BucketSums.backend());
    SplittableRandom random = new SplittableRandom(seed);
    while (rows.hasNext()) {
      census.add(rows.next(), random);
      if (census.sampled == limit) {
        census.halve(random);
      }
    }
    return census;
  }

  private void add(InternalRow row, SplittableRandom random) {
    rows++;
    double risk = read(row, Source.RISK);
    double score = read(row, Source.SCORE);
    double mass = row.numFields() > Source.MASS ? read(row, Source.MASS) : 1;
    if (mass > 0) {
      rowsWithMass++;
      checksum += Scan.hash(score, risk, mass);
      largestScore = Math.abs(score) > largestScore ? Math.abs(score) : largestScore;
      minRisk = risk < minRisk ? risk : minRisk;
      maxRisk = risk > maxRisk ? risk : maxRisk;
      maxMass = mass > maxMass ? mass : maxMass;
      if (rowsWithMass == 1 || Long.numberOfTrailingZeros(random.nextLong()) >= halvings) {
        keep(score);
      }
    }
  }

  private double read(InternalRow row, int column) {
    double value = Scan.read(row, column);
    if (Double.isNaN(value)) {
      count(column, row.isNullAt(column) ? Fault.NULL : Fault.NAN);
    } else if (column != Source.SCORE && Double.isInfinite(value)) {
      count(column, Fault.INFINITE);
    } else if (column == Source.MASS && value < 0) {
      count(column, Fault.NEGATIVE);
    }
    return value;
  }

  @SuppressWarnings("EnumOrdinal") // The counts never leave this class.
  private void count(int column, Fault fault) {
    faults[column][fault.ordinal()]++;
  }

  private void keep(double score) {
    if (sampled == sample.length) {
      sample = Arrays.copyOf(sample, 2 * sampled);
    }
    sample[sampled++] = score + 0.0;
  }

  private void halve(SplittableRandom random) {
    int kept = Math.min(1, sampled);
    for (int i = 1; i < sampled; i++) {
      sample[kept] = sample[i];
      kept += random.nextInt(2);
    }
    sampled = kept;
    halvings++;
  }

  private Census merge(Census other) {
    for (int column = 0; column < faults.length; column++) {
      for (int fault = 0; fault < faults[column].length; fault++) {
        faults[column][fault] += other.faults[column][fault];
      }
    }
    rows += other.rows;
    checksum += other.checksum;
    backends.addAll(other.backends);
    largestScore = Math.max(largestScore, other.largestScore);
    rowsWithMass += other.rowsWithMass;
    minRisk = Math.min(minRisk, other.minRisk);
    maxRisk = Math.max(maxRisk, other.maxRisk);
    maxMass = Math.max(maxMass, other.maxMass);
    SplittableRandom random = new SplittableRandom(rows);
    while (halvings != other.halvings) {
      (halvings < other.halvings ? this : other).halve(random);
    }
    Arrays.stream(other.sample, 0, other.sampled).forEach(this::keep);
    while (sampled > MAX_SAMPLE) {
      halve(random);
    }
    return this;
  }

  private void check(List<String> names) {
    StringJoiner found = new StringJoiner("; ");
    Fault[] kinds = Fault.values();
    for (int column = 0; column < names.size(); column++) {
      for (int kind = 0; kind < kinds.length; kind++) {
        long count = faults[column][kind];
        if (count > 0) {
          found.add(
              "column \""
                  + names.get(column)
                  + "\" is "
                  + kinds[kind].word
                  + " in "
                  + count
                  + (count == 1 ? " row" : " rows"));
        }
      }
    }
    if (found.length() > 0) {
      throw new IllegalArgumentException(found + "; fix or filter them");
    }
    if (rowsWithMass == 0) {
      throw new IllegalArgumentException(
          rows == 0
              ? "data is empty; at least one row is needed"
              : "column \""
                  + names.get(Source.MASS)
                  + "\" is zero in all "
                  + rows
                  + " rows; at least one must be positive");
    }
  }

  long rows() {
    return rows;
  }

  double[] sample() {
    return Arrays.copyOf(sample, sampled);
  }

  WorkingUnits units() {
    return new WorkingUnits(minRisk, maxRisk, maxMass);
  }

  /** Refuses a later scan that saw other rows. */
  void requireSame(long laterChecksum) {
    if (laterChecksum != checksum) {
      throw Scan.changed();
    }
  }

  /** Returns the largest size of a score. */
  double largestScore() {
    return largestScore;
  }

  Set<String> backends() {
    return Collections.unmodifiableSet(backends);
  }

  long rowsWithMass() {
    return rowsWithMass;
  }
}
