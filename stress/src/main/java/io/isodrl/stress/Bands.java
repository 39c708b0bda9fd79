package io.isodrl.stress;

import io.isodrl.arrays.Sorting;
import io.isodrl.stress.StressResult.Band;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a column into a few bands of its own values, and weighs each before and after a shift. */
final class Bands {
  private static final int MAX_BANDS = 10;

  private static final int FEW_VALUES = 20;

  private Bands() {}

  static List<Band> of(Column column, double[] now, double[] after) {
    return column.kind() == Column.Kind.TEXTS
        ? ofCategories(column, now, after)
        : ofNumbers(column, now, after);
  }

  /** Returns the mass of each category, and last that of the missing cells. */
  static double[] byCategory(Column column, double[] masses) {
    double[] sums = new double[column.words().size() + 1];
    for (int row = 0; row < masses.length; row++) {
      sums[column.isMissing(row) ? sums.length - 1 : (int) column.number(row)] += masses[row];
    }
    return sums;
  }

  static String category(Column column, int code) {
    return column.describe(code < column.words().size() ? code : Double.NaN);
  }

  /** Those that move most, from the one that gains most down, and then the rest as one. */
  private static List<Band> ofCategories(Column column, double[] now, double[] after) {
    double[] before = byCategory(column, now);
    double[] later = byCategory(column, after);
    List<Band> all =
        IntStream.range(0, before.length)
            .filter(k -> before[k] > 0)
            .mapToObj(k -> new Band(category(column, k), before[k], later[k]))
            .sorted(Comparator.comparingDouble(band -> -Math.abs(band.atWorst() - band.now())))
            .toList();
    int shown = all.size() > MAX_BANDS + 1 ? MAX_BANDS : all.size();
    List<Band> bands = new ArrayList<>(all.subList(0, shown));
    bands.sort(Comparator.comparingDouble(band -> band.now() - band.atWorst()));
    List<Band> rest = all.subList(shown, all.size());
    if (!rest.isEmpty()) {
      bands.add(
          new Band(
              Words.count(rest.size(), "other"),
              rest.stream().mapToDouble(Band::now).sum(),
              rest.stream().mapToDouble(Band::atWorst).sum()));
    }
    return List.copyOf(bands);
  }

  /** Each of a few values is a band. Else a band holds about a tenth of today's mass. */
  private static List<Band> ofNumbers(Column column, double[] now, double[] after) {
    double[] cells = column.borrow();
    int[] rows = Arrays.stream(Sorting.order(cells)).filter(row -> now[row] > 0).toArray();
    boolean areFew =
        Arrays.stream(rows)
                .mapToDouble(row -> cells[row] + 0.0)
                .distinct()
                .limit(FEW_VALUES + 1)
                .count()
            <= FEW_VALUES;
    List<Band> bands = new ArrayList<>();
    int first = 0;
    double before = 0;
    double later = 0;
    for (int place = 0; place < rows.length; place++) {
      before += now[rows[place]];
      later += after[rows[place]];
      double cell = cells[rows[place]];
      double next = place + 1 < rows.length ? cells[rows[place + 1]] : Double.NaN;
      // Missing cells sort last, and are a band of their own.
      boolean ends =
          Double.isNaN(next)
              ? place + 1 == rows.length || !Double.isNaN(cell)
              : next != cell && (areFew || before >= 1.0 / MAX_BANDS - 1e-9);
      if (ends) {
        bands.add(new Band(name(column, cells[rows[first]], cell), before, later));
        first = place + 1;
        before = 0;
        later = 0;
      }
    }
    return List.copyOf(bands);
  }

  private static String name(Column column, double from, double to) {
    String first = spell(column, from);
    String last = spell(column, to);
    return first.equals(last) ? first : first + " to " + last;
  }

  /** A year keeps its digits together, and a measurement loses those that nobody reads. */
  private static String spell(Column column, double cell) {
    return column.kind() == Column.Kind.NUMBERS && Double.isFinite(cell) && cell != Math.rint(cell)
        ? Words.figure(cell)
        : column.describe(cell);
  }
}
