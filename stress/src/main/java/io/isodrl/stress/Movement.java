package io.isodrl.stress;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.stress.StressResult.Moved;
import io.isodrl.stress.search.RowLoops;
import io.isodrl.stress.search.Spread;
import io.isodrl.table.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares each column today with the same column under a range's shifts. */
final class Movement {
  /** A column of ids would otherwise give a line for each row. */
  private static final int MAX_CATEGORIES = 20;

  private static final Comparator<Moved> LARGEST_FIRST =
      Comparator.comparingDouble(moved -> -Math.abs(moved.change()));

  private final double[] now;

  /** The masses under the least shift, at the lowest end and at the highest. */
  private final List<Optional<double[]>> shifted;

  private final boolean isLowestWorst;

  private Movement(double[] now, List<Optional<double[]>> shifted, boolean isLowestWorst) {
    this.now = now;
    this.shifted = shifted;
    this.isLowestWorst = isLowestWorst;
  }

  static List<Moved> of(
      List<Column> columns, double[] now, double @Nullable [] least, Range range) {
    if (columns.isEmpty()) {
      return List.of();
    }
    List<Optional<double[]>> shifted =
        List.of(
            Optional.ofNullable(least),
            range.lowest().map(Range.End::borrowMasses),
            Optional.of(range.highest().borrowMasses()));
    Movement movement = new Movement(now, shifted, range.measure().isHigherBetter());
    return columns.stream()
        .flatMap(
            column ->
                column.kind() == Column.Kind.TEXTS
                    ? movement.ofShares(column)
                    : movement.ofMean(column))
        .sorted(LARGEST_FIRST)
        .toList();
  }

  private Stream<Moved> ofMean(Column column) {
    double[] cells = column.borrow();
    if (Double.isFinite(RowLoops.weightedSum(cells, now))) {
      return Stream.of(ofMean(column, cells, UnaryOperator.identity()));
    }
    int[] filled =
        IntStream.range(0, cells.length)
            .filter(i -> Double.isFinite(cells[i]) && now[i] > 0)
            .toArray();
    UnaryOperator<double[]> among =
        masses -> {
          double[] kept = Sorting.pick(masses, filled);
          return Vectors.times(1 / Vectors.sum(kept), kept);
        };
    return filled.length == 0
        ? Stream.empty()
        : Stream.of(ofMean(column, Sorting.pick(cells, filled), among));
  }

  /** Takes the cells that are numbers, and the way from all the masses to their shares. */
  private Moved ofMean(Column column, double[] values, UnaryOperator<double[]> among) {
    Spread spread = Spread.of(values, among.apply(now));
    double[] means = underShifts(masses -> RowLoops.weightedSum(values, among.apply(masses)));
    return moved(column, Optional.empty(), spread.mean(), means, spread.unit());
  }

  private double[] underShifts(ToDoubleFunction<double[]> figure) {
    return shifted.stream()
        .mapToDouble(masses -> masses.map(figure::applyAsDouble).orElse(Double.NaN))
        .toArray();
  }

  private Stream<Moved> ofShares(Column column) {
    double[] today = Bands.byCategory(column, now);
    List<Optional<double[]>> shares =
        shifted.stream().map(masses -> masses.map(all -> Bands.byCategory(column, all))).toList();
    return IntStream.range(0, today.length)
        .filter(k -> today[k] > 0)
        .mapToObj(
            k ->
                moved(
                    column,
                    Optional.of(Bands.category(column, k)),
                    today[k],
                    shares.stream()
                        .mapToDouble(all -> all.map(one -> one[k]).orElse(Double.NaN))
                        .toArray(),
                    today[k] < 1 - 1e-9 ? Math.sqrt(today[k] * (1 - today[k])) : 1))
        .sorted(LARGEST_FIRST)
        .limit(MAX_CATEGORIES);
  }

  /** Takes the figures under the least shift, at the lowest end and at the highest. */
  private Moved moved(
      Column column, Optional<String> category, double today, double[] figures, double unit) {
    double change = (figures[isLowestWorst ? 1 : 2] - today) / unit;
    return new Moved(
        column.name(),
        column.kind(),
        category,
        today,
        figures[0],
        figures[1],
        figures[2],
        Double.isNaN(change) ? 0 : change);
  }
}
