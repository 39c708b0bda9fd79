package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Typed features of two tables as rows of finite numbers, the source's first, for the models that
 * need those.
 *
 * <p>Each frequent text becomes a flag. A number that is missing or infinite becomes its column's
 * median, and sets a flag.
 */
public final class DesignMatrix {
  private static final int MAX_TEXTS = 50;
  private static final int MIN_ROWS_A_TEXT = 5;

  private final int size;
  private final List<double[]> columns = new ArrayList<>();

  public DesignMatrix(Table source, Table target, List<String> features) {
    size = source.size() + target.size();
    for (String name : features.stream().sorted().toList()) {
      Ranks ranks = Ranks.of(source, target, name);
      if (ranks.kind() == Column.Kind.TEXTS) {
        addTexts(ranks);
      } else {
        addNumbers(
            ranks, Sorting.join(source.column(name).numbers(), target.column(name).numbers()));
      }
    }
    if (columns.isEmpty()) {
      columns.add(new double[size]);
    }
  }

  private void addTexts(Ranks ranks) {
    Arrays.stream(Ranks.byCount(IntStream.rangeClosed(0, ranks.distinct()), ranks::inBoth))
        .filter(rank -> ranks.inBoth(rank) >= MIN_ROWS_A_TEXT)
        .limit(MAX_TEXTS)
        .forEach(rank -> addFlag(row -> ranks.rank(row) == rank));
  }

  private void addNumbers(Ranks ranks, double[] cells) {
    double[] finite = Arrays.stream(cells).filter(Double::isFinite).sorted().toArray();
    if (finite.length < size) {
      addFlag(row -> !Double.isFinite(cells[row]));
    }
    // What varies only by rounding would be blown up to unit size.
    if (finite.length > 0 && ranks.distinct() > 1) {
      double median = finite[finite.length / 2];
      columns.add(
          Arrays.stream(cells).map(cell -> Double.isFinite(cell) ? cell : median).toArray());
    }
  }

  private void addFlag(IntPredicate isSet) {
    columns.add(IntStream.range(0, size).mapToDouble(row -> isSet.test(row) ? 1 : 0).toArray());
  }

  /** Returns the rows in the features' own units. */
  public double[][] rows() {
    return Sorting.transpose(columns);
  }

  /** Returns the rows with mean 0 and variance 1 in each column that is not constant. */
  public double[][] standardized() {
    return Sorting.transpose(columns.stream().map(DesignMatrix::standardize).toList());
  }

  private static double[] standardize(double[] column) {
    double unit = Vectors.unit(column);
    double[] values = Vectors.of(column.length, row -> column[row] / unit - column[0] / unit);
    double mean = Arrays.stream(values).average().orElseThrow();
    DoubleStream squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean));
    double deviation = Math.sqrt(squares.average().orElseThrow());
    return Vectors.of(values.length, row -> deviation > 0 ? (values[row] - mean) / deviation : 0);
  }
}
