package io.isodrl.stress;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.StressResult.Scanned;
import io.isodrl.stress.search.Cells;
import io.isodrl.stress.search.Ratio.VanishingDenominator;
import io.isodrl.stress.search.RowLoops;
import io.isodrl.stress.search.Statistic;
import io.isodrl.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tries a shift along each column by itself, on the losses as they are and shuffled. */
final class Scan {
  /** The rows' values and shares, in their own places or in others. */
  private record Deal(Statistic statistic, Function<Order, Cells> cells) {
    static Deal of(Solver solver, Figure figure, double[] shares) {
      return new Deal(figure.statistic(shares), order -> Cells.ofRows(solver, shares, order));
    }
  }

  private final UncertaintySet set;
  private final int sign;
  private final Deal real;
  private final List<Deal> shuffled;

  private Scan(UncertaintySet set, int sign, Deal real, List<Deal> shuffled) {
    this.set = set;
    this.sign = sign;
    this.real = real;
    this.shuffled = shuffled;
  }

  static List<Scanned> of(Settings settings, Population rows, UncertaintySet set, Steps steps) {
    Figure figure = rows.figures.get(0);
    SplittableRandom random = new SplittableRandom(settings.seed);
    List<Deal> shuffled = new ArrayList<>();
    while (shuffled.size() < shuffles(figure.size())) {
      int[] places = Sorting.permutation(figure.size(), random);
      shuffled.add(
          Deal.of(settings.solver, figure.select(places), Sorting.pick(rows.shares, places)));
    }
    Deal real = Deal.of(settings.solver, figure, rows.shares);
    Scan scan = new Scan(set, figure.worstSign(), real, shuffled);
    List<Column> columns = rows.features(settings);
    Scanned[][] found = new Scanned[columns.size()][];
    settings.workers.run(
        found.length,
        c -> {
          found[c] = scan.along(columns.get(c));
          steps.finished();
        });
    return Stream.of(found)
        .flatMap(Stream::of)
        .sorted(Comparator.comparingDouble(one -> -scan.sign * one.worst()))
        .toList();
  }

  /** Among few rows one great loss that lands on top can double an excess, so a median counts. */
  private static int shuffles(int rows) {
    return rows <= 20_000 ? 9 : rows <= 300_000 ? 3 : 1;
  }

  /** A column of one value can show no shift. */
  private Scanned[] along(Column column) {
    double[] cells =
        column.kind() == Column.Kind.TEXTS
            ? column.borrow()
            : column.ranks().orElseGet(column::borrow);
    if (Arrays.stream(cells).allMatch(cell -> Double.compare(cell, cells[0]) == 0)) {
      return new Scanned[0];
    }
    if (column.kind() == Column.Kind.TEXTS) {
      int[] groups =
          Arrays.stream(cells).mapToInt(code -> Double.isNaN(code) ? -1 : (int) code).toArray();
      Order order = Order.byScore(new double[cells.length]).within(groups);
      return new Scanned[] {along(new Axis(column.name(), Direction.CATEGORIES), order)};
    }
    Order rising = rising(cells);
    return new Scanned[] {
      along(new Axis(column.name(), Direction.UP), rising),
      along(new Axis(column.name(), Direction.DOWN), rising.reversed())
    };
  }

  private static Order rising(double[] cells) {
    if (!RowLoops.hasMissing(cells)) {
      return Order.byScore(cells);
    }
    return Order.byScore(Arrays.stream(cells).map(cell -> Double.isNaN(cell) ? 0 : cell).toArray())
        .within(Arrays.stream(cells).mapToInt(cell -> Double.isNaN(cell) ? 1 : 0).toArray());
  }

  private Scanned along(Axis axis, Order order) {
    double[] byChance =
        shuffled.stream().mapToDouble(deal -> worst(deal, order)).sorted().toArray();
    return new Scanned(axis, worst(real, order), byChance[byChance.length / 2]);
  }

  private double worst(Deal deal, Order order) {
    try {
      return deal.statistic.end(sign, deal.cells.apply(order), set);
    } catch (VanishingDenominator noRange) {
      return Double.NaN;
    }
  }
}
