package io.isodrl.stress;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.search.Suborder;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.ColumnOrders;
import io.isodrl.table.columns.Refusals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that are stressed, checked: their shares, and the values of the facts and measures. */
final class Population {
  /** Leaves room for the differences of values, and for their ratios to a share. */
  static final double MAX_VALUE = 1e300;

  /** It has no column if all the values came as arrays. */
  final Table table;

  final double[] shares;
  final List<double[]> factValues;
  final List<Figure> figures;
  private final Order given;

  private Population(
      Table table, double[] shares, List<double[]> factValues, List<Figure> figures, Order given) {
    this.table = table;
    this.shares = shares;
    this.factValues = factValues;
    this.figures = figures;
    this.given = given;
  }

  static Population of(Settings settings, Table table, List<Measure> measures) {
    if (!table.names().isEmpty() && table.size() == 0) {
      throw new IllegalArgumentException(table.name() + ": there are no rows");
    }
    Figures reader = new Figures(table);
    List<Figure> figures = measures.stream().map(measure -> measure.read(reader)).toList();
    int size = table.names().isEmpty() ? figures.get(0).size() : table.size();
    for (Figure figure : figures) {
      figure.columns().forEach(values -> checked("the measure " + figure.measure(), values, size));
    }
    List<double[]> factValues =
        settings.facts.stream()
            .map(fact -> checked("the fact " + fact, fact.values(table), size))
            .toList();
    settings.order.requireSize(size);
    double[] masses =
        settings.massColumn == null ? settings.masses : Refusals.masses(table, settings.massColumn);
    double[] any = figures.get(0).columns().get(0);
    Sample sample = masses == null ? Sample.of(any) : Sample.of(any, masses);
    return new Population(table, sample.probabilities(), factValues, figures, settings.order);
  }

  private static double[] checked(String name, double[] values, int size) {
    if (values.length != size) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values, and there are " + size + " rows");
    }
    for (int row = 0; row < size; row++) {
      if (Math.abs(values[row]) > MAX_VALUE) {
        throw new IllegalArgumentException(
            "%s has the value %s, and none may be above %s in size. Use a larger unit"
                .formatted(name, values[row], MAX_VALUE));
      }
    }
    return values;
  }

  /** Returns some of the rows, given by rising index, as a population of their own. */
  Population select(int[] rows) {
    double[] masses = Sorting.pick(shares, rows);
    if (Arrays.stream(masses).allMatch(mass -> mass == 0)) {
      throw new NoAnswer("its rows have no mass.");
    }
    return new Population(
        table.select(rows),
        Sample.of(masses, masses).probabilities(),
        factValues.stream().map(values -> Sorting.pick(values, rows)).toList(),
        figures.stream().map(figure -> figure.select(rows)).toList(),
        Suborder.of(given, rows));
  }

  /** Returns the order that was given, or that of some columns. */
  Order order(List<Axis> axes, @Nullable Integer bins) {
    List<Axis> ranked =
        axes.stream().filter(axis -> axis.direction() != Direction.CATEGORIES).toList();
    if (!ranked.isEmpty() && !(given instanceof Order.None)) {
      throw new IllegalArgumentException("give an order, or rising and falling columns; not both");
    }
    Order order =
        ranked.isEmpty()
            ? given
            : ColumnOrders.by(
                ranked.stream().map(axis -> scores(axis.column())).toList(),
                c -> ranked.get(c).direction() == Direction.DOWN);
    try {
      order = bins == null ? order : order.coarsened(bins);
    } catch (UnsupportedOperationException noColumns) {
      throw new IllegalArgumentException("bins need an order by a score or by columns", noColumns);
    }
    for (Axis axis : axes) {
      if (axis.direction() == Direction.CATEGORIES) {
        Column names = Refusals.requireFilled(table, axis.column());
        order = ColumnOrders.within(order, shares.length, names::text);
      }
    }
    return order;
  }

  private double[] scores(String name) {
    Column column = Refusals.requireFilled(table, name);
    return column
        .ranks()
        .orElseGet(() -> Refusals.require(table, name, value -> true, "").borrow());
  }

  /** Returns the columns that describe the rows: all but the outcomes and the masses. */
  List<Column> features(Settings settings) {
    List<String> others =
        Stream.concat(
                figures.stream().flatMap(figure -> figure.source().outcomes().stream()),
                Stream.ofNullable(settings.massColumn))
            .toList();
    return table.without(others).names().stream().map(table::column).toList();
  }
}
