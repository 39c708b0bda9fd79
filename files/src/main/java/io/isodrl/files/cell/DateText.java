package io.isodrl.files.cell;

import io.isodrl.files.ReadOptions.Dates;
import io.isodrl.table.periods.Calendar;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates and times in lower case. One with no offset gets the number that it has in UTC.
 *
 * <p>A date like 2/3/24 cannot be read before its whole column has been seen. Its three fields and
 * its time are packed into one whole number, for {@link #unpack} to finish.
 */
final class DateText {
  private static final String TIME =
      "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(:(?<second>\\d\\d)([.,](?<part>\\d{1,9}))?)?["
          + " \\u202f]?(?<half>[ap]m)?"
          + " ?(?<utc>z|utc|gmt)?((?<sign>[-+])(?<hours>\\d\\d)(:?(?<minutes>\\d\\d))?)?(\\[[-+\\w/]+])?";

  private static final String AND_TIME = "((t|,? {1,2})" + TIME + ")?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)(\\k<mark>(?<day>\\d\\d?))?" + AND_TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?<first>\\d\\d?)(?<mark>[-/.]) ?(?<next>\\d\\d?)\\k<mark> ?(?<year>\\d{4}|\\d\\d)"
              + AND_TIME);
  private static final Pattern NAMED =
      Pattern.compile(
          "((?<before>\\d\\d?)\\.?[- ]?)?(?<name>[a-z]{3,9})\\.?[- ]?((?<after>\\d\\d?),?"
              + " )?(?<year>\\d{4}|\\d\\d)"
              + AND_TIME);
  private static final Pattern CLOCK = Pattern.compile(TIME);

  /** ISO 8601 with no separators, as in 20240131T100000Z. */
  private static final Pattern BASIC =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)t(\\d\\d)(\\d\\d)(\\d\\d)?(.*)");

  /** More hours than a day has, as a spreadsheet shows a duration. */
  private static final Pattern ELAPSED = Pattern.compile("(\\d{2,6}):([0-5]\\d):([0-5]\\d)");

  static final int DAY = 86_400;
  private static final int MAX_LENGTH = 70;

  /** As in POSIX, a year of two digits is one from 1969 to 2068. */
  private static final int PIVOT = 69;

  /** Added to the year of a date like 23-12-02, whose first field may be the year. */
  private static final int DASHED = 10_000;

  private DateText() {}

  /** Returns whether the text is a date or a time, and if so puts it in {@code result}. */
  static boolean read(String text, ParsedCell result) {
    if (text.length() < 4
        || text.length() > MAX_LENGTH
        || text.chars().noneMatch(Character::isDigit)) {
      return false;
    }
    Matcher match = YEAR_FIRST.matcher(text);
    if (match.matches()) {
      int day =
          field(
              match,
              "day",
              match.group("month").length() == 2 && !match.group("mark").equals(".") ? 1 : 0);
      return set(
          CellForm.MOMENT,
          midnight(field(match, "year", 0), field(match, "month", 0), day),
          match,
          result);
    }
    if (match.usePattern(YEAR_LAST).matches()) {
      return readYearLast(match, result);
    }
    if (match.usePattern(NAMED).matches()) {
      int day = field(match, "before", field(match, "after", 1));
      boolean isShortMonth =
          match.group("before") == null
              && match.group("after") == null
              && match.group("year").length() == 2;
      // Without a dash, or with a time, Jan 24 is a day.
      return (!isShortMonth || text.matches("[a-z]+-\\d\\d"))
          && set(
              isShortMonth ? CellForm.MONTH : CellForm.MOMENT,
              midnight(year(match), month(match.group("name")), day),
              match,
              result);
    }
    if (match.usePattern(BASIC).matches()) {
      return read(
          match.replaceFirst(match.group(6) == null ? "$1-$2-$3t$4:$5$7" : "$1-$2-$3t$4:$5:$6$7"),
          result);
    }
    if (match.usePattern(ELAPSED).matches()) {
      int minutes = 60 * Integer.parseInt(match.group(1)) + Integer.parseInt(match.group(2));
      set(CellForm.MOMENT, 60.0 * minutes + Integer.parseInt(match.group(3)), 0, Float.NaN, result);
      return true;
    }
    // With no date and no seconds, 09:00-17:00 is a range and has no offset.
    return match.usePattern(CLOCK).matches()
        && (match.group("second") != null || !"-".equals(match.group("sign")))
        && set(CellForm.MOMENT, 0, match, result);
  }

  private static boolean readYearLast(Matcher match, ParsedCell result) {
    boolean mayStartWithYear =
        match.group("mark").equals("-")
            && match.group("year").length() == 2
            && match.group("first").length() == 2;
    long year = (long) year(match) + (mayStartWithYear ? DASHED : 0);
    // Each date has three days of room, since an offset can take its time outside its own.
    long fields = (year * 100 + field(match, "first", 0)) * 100 + field(match, "next", 0);
    return set(CellForm.SHORT_DATE, (fields * 3.0 + 1) * DAY, match, result)
        && Arrays.stream(Dates.values())
            .anyMatch(order -> !Double.isNaN(unpack(result.value, order)));
  }

  /** Returns the seconds since 1970 of a packed date, or NaN if there is no such day. */
  static double unpack(double packed, Dates order) {
    long fields = (long) (packed / (3 * DAY));
    double time = packed - (fields * 3.0 + 1) * DAY;
    int first = (int) (fields / 100 % 100);
    int next = (int) (fields % 100);
    int year = (int) (fields / 10_000);
    return time
        + switch (order) {
          case DAY_FIRST -> midnight(year % DASHED, next, first);
          case MONTH_FIRST -> midnight(year % DASHED, first, next);
          case YEAR_FIRST ->
              year < DASHED ? Double.NaN : midnight(century(first), next, year % 100);
        };
  }

  private static int field(Matcher match, String name, int otherwise) {
    String digits = match.group(name);
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  private static int year(Matcher match) {
    return match.group("year").length() == 2
        ? century(field(match, "year", 0))
        : field(match, "year", 0);
  }

  private static int century(int year) {
    return year + (year < PIVOT ? 2000 : 1900);
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
        return month.getValue();
      }
    }
    return 0;
  }

  static double midnight(int year, int month, int day) {
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? (double) LocalDate.of(year, month, day).toEpochDay() * DAY
        : Double.NaN;
  }

  private static boolean set(CellForm form, double midnight, Matcher match, ParsedCell result) {
    int hour = field(match, "hour", 0);
    int minute = field(match, "minute", 0);
    int second = field(match, "second", 0);
    int offset = 60 * field(match, "hours", 0) + field(match, "minutes", 0);
    String half = match.group("half");
    if (Double.isNaN(midnight)
        || hour > (half == null ? 24 : 12)
        || minute > 59
        || second > 60
        || offset > 18 * 60) {
      return false;
    }
    hour = half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0);
    offset = "-".equals(match.group("sign")) ? -offset : offset;
    minute += 60 * hour - offset;
    boolean isLocal = match.group("sign") == null && match.group("utc") == null;
    String part = match.group("part");
    int nanos = part == null ? 0 : Integer.parseInt((part + "00000000").substring(0, 9));
    set(form, midnight + 60 * minute + second, nanos, isLocal ? Float.NaN : 60 * offset, result);
    return true;
  }

  static void set(CellForm form, double seconds, int nanos, float offset, ParsedCell result) {
    result.set(form, Calendar.seconds(seconds, nanos));
    result.rest = (seconds - result.value) + nanos / 1e9;
    result.isFiner = result.rest != 0;
    result.offset = offset;
  }
}
