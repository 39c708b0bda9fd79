package io.isodrl.files.cell;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways in which a plain number stands for a time. Its size tells them apart. */
public enum NumberedTime {
  DAYS("days such as 20240131", 0),
  SECONDS("seconds since 1970", 1),
  MILLISECONDS("milliseconds since 1970", 1e3),
  MICROSECONDS("microseconds since 1970", 1e6),
  NANOSECONDS("nanoseconds since 1970", 1e9);

  /** The years 1980 and 2100. A number that gives no time between them is of no known unit. */
  private static final double EARLIEST = 3.16e8;

  private static final double LATEST = 4.1e9;

  public final String words;
  private final double ticks;

  NumberedTime(String words, double ticks) {
    this.words = words;
    this.ticks = ticks;
  }

  /** Returns the way of a column's median. Hours such as 2024013109 would pass for seconds. */
  public static Optional<NumberedTime> of(double[] numbers) {
    double[] sorted = Sorting.sorted(Arrays.stream(numbers).filter(Double::isFinite).toArray());
    if (Arrays.stream(sorted)
        .allMatch(number -> number % 100 <= 24 && DAYS.fits(Math.floor(number / 100)))) {
      return Optional.empty();
    }
    return Stream.of(values()).filter(way -> way.fits(sorted[sorted.length / 2])).findFirst();
  }

  private boolean fits(double number) {
    return seconds(number) >= EARLIEST && seconds(number) <= LATEST;
  }

  /** Returns the seconds since 1970, or NaN if there is no such day. */
  public double seconds(double number) {
    if (this != DAYS) {
      return number / ticks;
    }
    int digits = (int) number;
    return digits == number
        ? DateText.midnight(digits / 10_000, digits / 100 % 100, digits % 100)
        : Double.NaN;
  }
}
