package io.isodrl.table.strata;

import static java.util.Objects.requireNonNull;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Keeps a sample of a table whose rows come in batches, by the rules of {@link Strata}. Not shared.
 *
 * <p>It holds every row whose draw is below its stratum's threshold. Whenever it is full, it lowers
 * the thresholds until each stratum has a little more than its quota of the rows so far. So the
 * sample is the one that would be drawn from the whole table at once.
 */
public final class Reservoir {
  /** The most rows in any batch but the first. */
  public static final int BATCH = 1 << 16;

  /** The room beyond the sample, as a share of it. More would save few of the cheap thinnings. */
  private static final double ROOM = 0.125;

  private final String file;
  private final int limit;
  private final long key;
  private final long[] required;
  private final Map<String, KeptColumn> columns = new LinkedHashMap<>();
  private final StratumIndex index;

  /** For each stratum, its rows so far and the draw below which they are held. */
  private long[] sizes = new long[0];

  private double[] thresholds = new double[0];

  /** For each row that is held. */
  private long[] numbers = new long[0];

  private long[] positions = new long[0];
  private int[] strata = new int[0];
  private int size;
  private long seen;

  /**
   * Starts an empty sample.
   *
   * @param isWritten for each column, whether it matters how its cells were written
   * @param names gives the column of a name in {@code sampling}, which for labels may not be read
   */
  public Reservoir(
      String file,
      Sampling sampling,
      Map<String, Boolean> isWritten,
      Predicate<String> isRead,
      UnaryOperator<String> names) {
    this.file = file;
    limit = sampling.rows();
    key = Strata.key(sampling.seed());
    required = sampling.requiredRows().stream().mapToLong(number -> number).sorted().toArray();
    isWritten.forEach((name, written) -> columns.put(name, new KeptColumn(name, written)));
    index = new StratumIndex(sampling, isRead, names);
  }

  /** Replaces the cells that one column has so far. */
  public void revise(String name, UnaryOperator<Column> change) {
    KeptColumn column = requireNonNull(columns.get(name));
    column.add(
        change.apply(column.drain(Vectors.of(size, row -> Double.NaN))),
        IntStream.range(0, size).toArray(),
        0,
        numbers.length);
  }

  public void add(Table batch) {
    int[] stratumOf = index.of(batch);
    int known = sizes.length;
    sizes = Arrays.copyOf(sizes, index.count());
    thresholds = Arrays.copyOf(thresholds, index.count());
    Arrays.fill(thresholds, known, thresholds.length, 1);
    int[] chosen = new int[stratumOf.length];
    int count = 0;
    for (int row = 0; row < stratumOf.length; row++) {
      sizes[stratumOf[row]]++;
      chosen[count] = row;
      boolean isDrawn = Strata.draw(key, seen + row) < thresholds[stratumOf[row]];
      count += isDrawn || (required.length > 0 && isRequired(batch.rowNumber(row))) ? 1 : 0;
    }
    append(batch, Arrays.copyOf(chosen, count), stratumOf);
    seen += stratumOf.length;
    if (isCrowded()) {
      thin();
    }
  }

  private boolean isRequired(long number) {
    return Arrays.binarySearch(required, number) >= 0;
  }

  private void append(Table batch, int[] rows, int[] stratumOf) {
    if (seen == 0 || isCrowded()) {
      int capacity =
          (int) Math.min(Integer.MAX_VALUE - 8, (1 + ROOM) * (size + rows.length) + 2.0 * BATCH);
      numbers = Arrays.copyOf(numbers, capacity);
      positions = Arrays.copyOf(positions, capacity);
      strata = Arrays.copyOf(strata, capacity);
    }
    for (int k = 0; k < rows.length; k++) {
      numbers[size + k] = batch.rowNumber(rows[k]);
      positions[size + k] = seen + rows[k];
      strata[size + k] = stratumOf[rows[k]];
    }
    columns.forEach((name, column) -> column.add(batch.column(name), rows, size, numbers.length));
    size += rows.length;
  }

  /** Returns whether there may be no room for the next batch. */
  private boolean isCrowded() {
    return size > numbers.length - BATCH;
  }

  /** A row that is held only because it is required has no draw, and so 1. */
  private double[] draws() {
    double[] draws = new double[size];
    for (int row = 0; row < size; row++) {
      double draw = Strata.draw(key, positions[row]);
      draws[row] = draw < thresholds[strata[row]] ? draw : 1;
    }
    return draws;
  }

  private void thin() {
    double[] draws = draws();
    int[] wanted = Arrays.stream(Strata.quotas(sizes, limit)).map(Strata::withSpare).toArray();
    double[] lowered = Strata.thresholds(draws, strata, wanted);
    Arrays.setAll(thresholds, k -> Math.min(thresholds[k], lowered[k]));
    retain(
        IntStream.range(0, size)
            .filter(row -> draws[row] < thresholds[strata[row]] || isRequired(numbers[row]))
            .toArray());
  }

  private void retain(int[] rows) {
    for (int k = 0; k < rows.length; k++) {
      numbers[k] = numbers[rows[k]];
      positions[k] = positions[rows[k]];
      strata[k] = strata[rows[k]];
    }
    columns.values().forEach(column -> column.retain(rows));
    size = rows.length;
  }

  /** Returns the sample, and notes its size. */
  public Table drain(Set<String> notes) {
    double[] chances = Strata.chances(draws(), strata, sizes, limit);
    int[] rows =
        IntStream.range(0, size)
            .filter(row -> chances[row] > 0 || isRequired(numbers[row]))
            .toArray();
    retain(rows);
    if (seen > limit) {
      long drawn = Arrays.stream(chances).filter(chance -> chance > 0).count();
      notes.add(
          "kept a random sample of %s of its %s"
              .formatted(Words.figure((double) drawn), Words.count(seen, "row")));
    }
    double[] blanks = Vectors.of(size, row -> Double.NaN);
    return Table.of(file, columns.values().stream().map(column -> column.drain(blanks)).toList())
        .asSample(
            Arrays.copyOf(numbers, size),
            Arrays.copyOf(positions, size),
            Sorting.pick(chances, rows));
  }
}
