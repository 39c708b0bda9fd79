package io.isodrl.assess.shift;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Columns;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the columns that only say which row this is, or when it was recorded. As features they
 * would tell the tables apart, and leave no answer. A measurement is never one, however well it
 * tells them apart: there the lack of an answer is the truth.
 */
public final class Identifiers {
  /** Fewer values may all differ by chance. */
  private static final int MIN_ROWS = 20;

  /** The usual step between ids, of which a sample of a third still has half its steps. */
  private static final int MAX_STEP = 2;

  private static final int EARLY_ROWS = 5000;

  private Identifiers() {}

  /** Returns the note to give if a column of both tables is to be set aside. */
  public static Optional<Finding> check(Table source, Table target, String name) {
    Column before = source.column(name);
    Column after = target.column(name);
    boolean isDate = before.kind() == Column.Kind.DATES;
    if (before.kind() != after.kind()
        || !(isDate ? areApart(before, after) : isId(before, after))) {
      return Optional.empty();
    }
    return Optional.of(
        (isDate ? Code.DATE_SET_ASIDE : Code.ID_SET_ASIDE).about(name, Severity.NOTE));
  }

  /** Returns whether a source's column will be set aside beside a target from a later time. */
  public static boolean isLikely(Column source) {
    return source.kind() == Column.Kind.DATES || isId(source, source);
  }

  /** The tables may share a day at their edges. */
  private static boolean areApart(Column source, Column target) {
    DoubleSummaryStatistics seen = Columns.filled(source).summaryStatistics();
    double[] days = Columns.filled(target).toArray();
    long outside =
        Arrays.stream(days).filter(day -> day < seen.getMin() || day > seen.getMax()).count();
    return seen.getCount() > 0 && outside > 0 && outside >= ColumnSurvey.MOSTLY * days.length;
  }

  /** Each table is judged by itself, since both may count their rows from 1. */
  private static boolean isId(Column source, Column target) {
    if (!isWhole(target) || !isWhole(source) || repeatsEarly(source)) {
      return false;
    }
    double[] before = steps(source);
    double[] after = steps(target);
    boolean isText = source.kind() == Column.Kind.TEXTS;
    return DoubleStream.concat(Arrays.stream(before), Arrays.stream(after))
            .allMatch(step -> step > 0)
        && Stream.of(before, after)
            .anyMatch(steps -> steps.length >= MIN_ROWS - 1 && (isText || areSmall(steps)));
  }

  /** Most columns show in their first rows that they are no id, which saves sorting them. */
  private static boolean repeatsEarly(Column column) {
    Set<Double> seen = new HashSet<>();
    return IntStream.range(0, Math.min(EARLY_ROWS, column.size()))
        .anyMatch(row -> !column.isMissing(row) && !seen.add(column.number(row)));
  }

  private static boolean isWhole(Column column) {
    return Columns.filled(column).allMatch(cell -> cell == Math.rint(cell));
  }

  /** Returns the differences between a column's values, once they are sorted. */
  private static double[] steps(Column column) {
    double[] values = Sorting.sorted(Columns.filled(column).toArray());
    return Vectors.of(Math.max(0, values.length - 1), k -> values[k + 1] - values[k]);
  }

  private static boolean areSmall(double[] steps) {
    return 2 * Arrays.stream(steps).filter(step -> step <= MAX_STEP).count() >= steps.length;
  }
}
