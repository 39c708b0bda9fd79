package io.isodrl.assess.period;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.internal.Refusals;
import io.isodrl.table.shared.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A target's periods, if any were asked for.
 *
 * @param series for each group or for the whole, its periods in order of time, with any gaps
 * @param periodOfRow numbered through all the series. The rows that are in none share the last.
 */
public record Timeline(List<List<Span>> series, int[] periodOfRow, List<Finding> findings) {
  /** More in one series are too many to read. */
  static final int MAX_PERIODS = 1000;

  /** More in all the groups would take a good part of an hour. */
  private static final int MAX_IN_ALL = 10_000;

  private static final int ROWS_NAMED = 6;

  /** Takes each group's rows, if there are groups. */
  public static Timeline of(Table target, @Nullable Schedule schedule, Collection<int[]> named) {
    if (schedule == null) {
      return new Timeline(List.of(), new int[0], List.of());
    }
    Collection<int[]> groups =
        named.isEmpty() ? List.of(IntStream.range(0, target.size()).toArray()) : named;
    String time = schedule.time();
    double[] times =
        time == null
            ? IntStream.range(0, target.size()).asDoubleStream().toArray()
            : times(target, time);
    int[] undated =
        IntStream.range(0, times.length).filter(row -> Double.isNaN(times[row])).toArray();
    List<int[]> dated =
        groups.stream()
            .map(
                rows ->
                    Arrays.stream(rows).filter(row -> !Double.isNaN(times[row])).sorted().toArray())
            .toList();
    CalendarUnit unit = schedule.unit();
    List<List<Span>> series =
        unit == null
            ? new CountedPeriods(target, time, times).cut(dated, schedule.rows())
            : new CalendarPeriods(Words.place(target.name(), String.valueOf(time)), times, unit)
                .cut(dated);
    long all = series.stream().mapToLong(List::size).sum();
    if (all > MAX_IN_ALL) {
      throw new IllegalArgumentException(
          "%s: its %s have %s between them, and there may be %s. Choose longer periods or fewer groups"
              .formatted(
                  target.name(),
                  Words.count(groups.size(), "group"),
                  Words.count(all, "period"),
                  Words.figure(MAX_IN_ALL)));
    }
    return new Timeline(
        series,
        periodOfRow(series, target.size()),
        leftOut(Code.NO_TIME, target, String.valueOf(time), undated));
  }

  private static double[] times(Table target, String name) {
    Column column = target.column(name);
    int first =
        IntStream.range(0, column.size())
            .filter(row -> !column.isMissing(row))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        Words.place(target.name(), name) + "no row has a time"));
    if (column.kind() != Column.Kind.DATES) {
      throw Refusals.ofValue(
          target, name, first, "is not a date, and periods need a column of dates");
    }
    return Refusals.require(target, name, time -> !Double.isInfinite(time), "is not a date")
        .borrow();
  }

  private static int[] periodOfRow(List<List<Span>> series, int size) {
    List<Span> all = series.stream().flatMap(List::stream).toList();
    int[] periods = new int[size];
    Arrays.fill(periods, all.size());
    for (int k = 0; k < all.size(); k++) {
      for (int row : all.get(k).rows()) {
        periods[row] = k;
      }
    }
    return periods;
  }

  /** Counts and names some rows that are in no period, if there are any. */
  private static List<Finding> leftOut(Code code, Table target, String time, int[] rows) {
    if (rows.length == 0) {
      return List.of();
    }
    long count = Math.max(rows.length, target.select(rows).sampledFrom());
    List<Long> named = Arrays.stream(rows).limit(ROWS_NAMED).mapToObj(target::rowNumber).toList();
    Severity severity = Code.warningIf(count >= Code.NOTABLE_SHARE * (double) target.sampledFrom());
    return List.of(code.about(time, severity, count, count == 1, named, count > named.size()));
  }

  public boolean isEmpty() {
    return series.isEmpty();
  }

  /** Returns the periods of a group, by its number. */
  public List<Span> of(int group) {
    return isEmpty() ? List.of() : series.get(group);
  }
}
