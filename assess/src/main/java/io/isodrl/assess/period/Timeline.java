package io.isodrl.assess.period;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.table.periods.Calendar;
import io.isodrl.text.Words;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToLongFunction;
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
  public static Timeline of(
      Table target, @Nullable Schedule schedule, @Nullable ZoneId stated, Collection<int[]> named) {
    if (schedule == null) {
      return new Timeline(List.of(), new int[0], List.of());
    }
    Collection<int[]> groups =
        named.isEmpty() ? List.of(IntStream.range(0, target.size()).toArray()) : named;
    String time = schedule.time();
    CalendarUnit unit = schedule.unit();
    ZoneId zone = stated == null || unit == null ? ZoneOffset.UTC : stated;
    double[] times =
        time == null ? Vectors.of(target.size(), row -> row) : times(target, time, zone);
    String name = String.valueOf(time);
    String place = Words.place(target.name(), name);
    List<Finding> findings =
        new ArrayList<>(leftOut(Code.NO_TIME, target, name, rows(times, Double::isNaN)));
    CalendarPeriods calendar = unit == null ? null : CalendarPeriods.of(place, times, unit);
    if (calendar != null) {
      findings.addAll(otherZone(target.column(name), times, calendar.unit(), zone));
      int[] strays = rows(times, calendar.strays());
      findings.addAll(leftOut(Code.STRAY_TIME, target, name, strays));
      Arrays.stream(strays).forEach(row -> times[row] = Double.NaN);
      calendar = strays.length == 0 ? calendar : CalendarPeriods.of(place, times, calendar.unit());
    }
    List<int[]> dated =
        groups.stream()
            .map(
                rows ->
                    Arrays.stream(rows).filter(row -> !Double.isNaN(times[row])).sorted().toArray())
            .toList();
    List<List<Span>> series =
        calendar == null
            ? new CountedPeriods(target, time == null ? null : target.column(time), times)
                .cut(dated, schedule.rows())
            : calendar.cut(dated);
    long all = series.stream().mapToLong(List::size).sum();
    if (all > MAX_IN_ALL) {
      String counts = Words.count(groups.size(), "group") + " have " + Words.count(all, "period");
      throw new IllegalArgumentException(
          "%s: its %s between them, and there may be %s. Choose longer periods or fewer groups"
              .formatted(target.name(), counts, Words.figure(MAX_IN_ALL)));
    }
    return new Timeline(series, periodOfRow(series, target.size()), findings);
  }

  /** Returns the times as a zone's clocks show them. */
  private static double[] times(Table target, String name, ZoneId zone) {
    Column column = target.column(name);
    if (column.isBlank()) {
      throw new IllegalArgumentException(Words.place(target.name(), name) + "no row has a time");
    }
    if (column.kind() != Column.Kind.DATES) {
      int first = rows(column.borrow(), time -> !Double.isNaN(time))[0];
      throw Refusals.ofValue(
          target, name, first, "is not a date, and periods need a column of dates");
    }
    Refusals.require(target, name, time -> !Double.isInfinite(time), "is not a date");
    return Vectors.of(
        column.size(), row -> Calendar.onClock(column.number(row), column.offset(row), zone));
  }

  private static int[] rows(double[] times, DoublePredicate test) {
    return IntStream.range(0, times.length).filter(row -> test.test(times[row])).toArray();
  }

  /** A time in UTC says nothing of where its row is from. */
  private static List<Finding> otherZone(
      Column column, double[] times, CalendarUnit unit, ZoneId zone) {
    IntToLongFunction own = row -> Calendar.periodOf(unit, column.number(row) + column.offset(row));
    int[] rows =
        IntStream.range(0, times.length)
            .filter(row -> Math.abs(column.offset(row)) > 0 && !Double.isNaN(times[row]))
            .filter(row -> own.applyAsLong(row) != Calendar.periodOf(unit, times[row]))
            .toArray();
    if (rows.length == 0) {
      return List.of();
    }
    ZoneOffset first = ZoneOffset.ofTotalSeconds((int) column.offset(rows[0]));
    String used = zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    int count = rows.length;
    return List.of(
        Code.OTHER_ZONE.about(column.name(), Severity.NOTE, count, first, count == 1, used));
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
