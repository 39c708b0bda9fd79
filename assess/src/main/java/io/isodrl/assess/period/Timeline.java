package io.isodrl.assess.period;

import io.isodrl.assess.data.Finding;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.internal.Refusals;
import io.isodrl.table.shared.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A target's periods: one series of them, or one for each group. Immutable. */
public final class Timeline {
  /** More in one series are too many to read. */
  static final int MAX_PERIODS = 1000;

  /** More in all the groups would take a good part of an hour. */
  private static final int MAX_IN_ALL = 10_000;

  private static final int ROWS_NAMED = 6;

  /** For each group, its periods in order of time, from the first that has a row to the last. */
  public final List<List<Span>> series;

  private final Table target;
  private final Schedule schedule;

  /** The rows that have no time, and so no period. */
  private final int[] undated;

  /** Takes each group's rows, or all the target's as one group. */
  public Timeline(Table target, Schedule schedule, Collection<int[]> groups) {
    this.target = target;
    this.schedule = schedule;
    String time = schedule.time();
    double[] times =
        time == null
            ? IntStream.range(0, target.size()).asDoubleStream().toArray()
            : times(target, time);
    undated = IntStream.range(0, times.length).filter(row -> Double.isNaN(times[row])).toArray();
    List<int[]> dated =
        groups.stream()
            .map(
                rows ->
                    Arrays.stream(rows).filter(row -> !Double.isNaN(times[row])).sorted().toArray())
            .toList();
    CalendarUnit unit = schedule.unit();
    series =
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

  /**
   * Returns each row's period, numbered through all the series. Those with no time share the last.
   */
  public int[] periodOfRow() {
    List<Span> all = series.stream().flatMap(List::stream).toList();
    int[] periods = new int[target.size()];
    Arrays.fill(periods, all.size());
    for (int k = 0; k < all.size(); k++) {
      for (int row : all.get(k).rows) {
        periods[row] = k;
      }
    }
    return periods;
  }

  /** Counts and names the rows that have no time, if there are any. */
  public Optional<Finding> finding() {
    if (undated.length == 0) {
      return Optional.empty();
    }
    long count = Math.max(undated.length, target.select(undated).sampledFrom());
    String named =
        Arrays.stream(undated)
            .limit(ROWS_NAMED)
            .mapToObj(row -> Long.toString(target.rowNumber(row)))
            .collect(Collectors.joining(", "));
    long more = count - Math.min(ROWS_NAMED, undated.length);
    return Optional.of(
        Finding.Code.NO_TIME.about(
            String.valueOf(schedule.time()),
            Finding.Severity.warningIf(
                count >= Finding.NOTABLE_SHARE * (double) target.sampledFrom()),
            "has no time in %s, which %s in the whole target and in no period: %s %s%s."
                .formatted(
                    Words.count(count, "row"),
                    count == 1 ? "counts" : "count",
                    count == 1 ? "row" : "rows",
                    named,
                    more > 0 ? " and " + Words.figure((double) more) + " more" : "")));
  }
}
