package io.isodrl.assess.period;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.periods.Calendar;
import io.isodrl.table.periods.TooManyPeriods;
import io.isodrl.text.Words;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.DoublePredicate;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/**
 * Cuts rows into days, weeks, months, quarters or years.
 *
 * <p>Rows seldom reach the very end of a period: they may be stamped with their day alone, or stop
 * for the weekend. So the last period is short only if what is left of it is longer than any pause
 * between the rows of the last two, and likewise the first.
 *
 * @param place the start of a message about the times
 * @param sorted those that are not missing, from the earliest
 */
record CalendarPeriods(String place, double[] times, double[] sorted, CalendarUnit unit) {
  /** The most by which one pause exceeds another of its kind, as March does February. */
  private static final double UNEVEN = 1.15;

  /** Pauses of so many seconds are months or longer, which are uneven. */
  private static final double MONTH = 28 * Calendar.SECONDS_A_DAY;

  /** At most this share of the rows at either end can be strays. */
  private static final double STRAYS = 0.1;

  /** A stray is this many seconds from the others, unless it would make too many periods sooner. */
  private static final double FAR = 3650 * Calendar.SECONDS_A_DAY;

  static CalendarPeriods of(String place, double[] times, CalendarUnit unit) {
    double[] filled = Arrays.stream(times).filter(time -> !Double.isNaN(time)).toArray();
    return new CalendarPeriods(place, times, Sorting.sorted(filled), unit);
  }

  /** Returns the test for a time such as 1970-01-01, which a long gap parts from the others. */
  DoublePredicate strays() {
    int low = (int) (STRAYS * sorted.length);
    int high = sorted.length - 1 - low;
    double half = start(Timeline.MAX_PERIODS / 2) - start(0);
    double gap = Math.max(sorted[high] - sorted[low], Math.min(FAR, half));
    while (low > 0 && sorted[low] - sorted[low - 1] <= gap) {
      low--;
    }
    while (high < sorted.length - 1 && sorted[high + 1] - sorted[high] <= gap) {
      high++;
    }
    double earliest = sorted[low];
    double latest = sorted[high];
    return time -> time < earliest || time > latest;
  }

  List<List<Span>> cut(List<int[]> groups) {
    if (count(unit) > Timeline.MAX_PERIODS) {
      throw tooMany();
    }
    long first = Calendar.periodOf(unit, sorted[0]);
    long last = Calendar.periodOf(unit, sorted[sorted.length - 1]);
    double lead = sorted[0] - start(first);
    double pause = pause(first, first + 1);
    boolean startsLate = lead > 0 && lead >= (pause < MONTH ? pause : UNEVEN * pause);
    boolean endsEarly =
        start(last + 1) - sorted[sorted.length - 1] > UNEVEN * pause(last - 1, last);
    LongPredicate isShort = one -> (one == first && startsLate) || (one == last && endsEarly);
    return groups.stream().map(rows -> cut(rows, isShort)).toList();
  }

  private List<Span> cut(int[] rows, LongPredicate isShort) {
    double[] periods =
        Vectors.of(rows.length, k -> (double) Calendar.periodOf(unit, times[rows[k]]));
    int[] order = Sorting.order(periods);
    List<Span> spans = new ArrayList<>();
    for (int from = 0, to = 0; from < order.length; from = to) {
      long period = (long) periods[order[0]] + spans.size();
      while (to < order.length && (long) periods[order[to]] == period) {
        to++;
      }
      LocalDate day = Calendar.firstDay(unit, period);
      String end = Calendar.firstDay(unit, period + 1).minusDays(1).toString();
      int[] own = Sorting.pick(rows, Arrays.copyOfRange(order, from, to));
      spans.add(
          new Span(
              name(day), day.toString(), end, own, isShort.test(period), OptionalLong.empty()));
    }
    return spans;
  }

  private double start(long period) {
    return Calendar.SECONDS_A_DAY * (double) Calendar.firstDay(unit, period).toEpochDay();
  }

  /** Returns the longest pause between the rows of two periods. A date alone stands for its day. */
  private double pause(long earlier, long later) {
    int from = Sorting.countUpTo(sorted, Math.nextDown(start(earlier)));
    int to = Sorting.countUpTo(sorted, Math.nextDown(start(later + 1)));
    boolean areDays =
        Arrays.stream(sorted, from, to).allMatch(time -> time % Calendar.SECONDS_A_DAY == 0);
    double longest = areDays ? Calendar.SECONDS_A_DAY : 0;
    for (int k = from + 1; k < to; k++) {
      longest = Math.max(longest, sorted[k] - sorted[k - 1]);
    }
    return longest;
  }

  private String name(LocalDate day) {
    int week = day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
    return switch (unit) {
      case DAY -> day.toString();
      case WEEK ->
          String.format(Locale.ROOT, "%04d-W%02d", day.get(IsoFields.WEEK_BASED_YEAR), week);
      case MONTH -> String.format(Locale.ROOT, "%tY-%<tm", day);
      case QUARTER ->
          String.format(Locale.ROOT, "%tY-Q%d", day, day.get(IsoFields.QUARTER_OF_YEAR));
      case YEAR -> String.format(Locale.ROOT, "%tY", day);
    };
  }

  private long count(CalendarUnit every) {
    return Calendar.periodOf(every, sorted[sorted.length - 1])
        - Calendar.periodOf(every, sorted[0])
        + 1;
  }

  private IllegalArgumentException tooMany() {

    CalendarUnit day = CalendarUnit.DAY;
    String problem =
        "%sfrom %s to %s there are %s, and there may be %s."
            .formatted(
                place,
                Calendar.firstDay(day, Calendar.periodOf(day, sorted[0])),
                Calendar.firstDay(day, Calendar.periodOf(day, sorted[sorted.length - 1])),
                Words.count(count(unit), noun(unit)),
                Words.count(Timeline.MAX_PERIODS, "period"));
    return Stream.of(CalendarUnit.values())
        .filter(longer -> count(longer) <= Timeline.MAX_PERIODS)
        .findFirst()
        .<IllegalArgumentException>map(longer -> new TooManyPeriods(problem, noun(longer)))
        .orElseGet(
            () -> new IllegalArgumentException(problem + " One of those dates must be wrong"));
  }

  private static String noun(CalendarUnit unit) {
    return unit.name().toLowerCase(Locale.ROOT);
  }
}
