package io.isodrl.stress;

import io.isodrl.stress.StressResult.Moved;
import io.isodrl.stress.search.RowLoops;
import io.isodrl.stress.search.Spread;
import io.isodrl.table.Column;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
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
    double[] filled =
        Arrays.stream(cells).allMatch(Double::isFinite)
            ? null
            : Arrays.stream(cells).map(cell -> Double.isFinite(cell) ? 1 : 0).toArray();
    double[] values =
        filled == null
            ? cells
            : Arrays.stream(cells).map(cell -> Double.isFinite(cell) ? cell : 0).toArray();
    ToDoubleFunction<double[]> mean =
        masses ->
            RowLoops.weightedSum(values, masses)
                / (filled == null ? 1 : RowLoops.weightedSum(filled, masses));
    double[] shares = now;
    if (filled != null) {
      double total = RowLoops.weightedSum(filled, now);
      if (total == 0) {
        return Stream.empty();
      }
      shares =
          IntStream.range(0, now.length).mapToDouble(i -> filled[i] * now[i] / total).toArray();
    }
    Spread spread = Spread.of(values, shares);
    double[] means =
        shifted.stream()
            .mapToDouble(masses -> masses.map(mean::applyAsDouble).orElse(Double.NaN))
            .toArray();
    return Stream.of(moved(column, Optional.empty(), spread.mean(), means, spread.unit()));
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
