package io.isodrl.assess;

import static io.isodrl.assess.Tables.numbers;

import io.isodrl.table.Table;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rows with a day each, from Monday the first of January 2024. The model guesses 0, and errs by
 * about 1.
 */
final class Days {
  static final LocalDate FIRST = LocalDate.of(2024, 1, 1);
  static final Loss LOSS = Loss.absolute("y", "guess");
  static final Table SOURCE =
      new Days(1000, 20, day -> 1, 0).table(1000, row -> true).without(List.of("day"));

  final double[] losses;
  private final double[] x;
  private final int rowsADay;

  /** Takes the factor on each day's losses. */
  Days(int size, int rowsADay, IntToDoubleFunction factor, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.rowsADay = rowsADay;
    x = random.doubles(size).toArray();
    losses =
        numbers(
            size,
            i -> factor.applyAsDouble(i / rowsADay) * (0.5 + x[i]) * (0.5 + random.nextDouble()));
  }

  /** Returns the first rows, of which some have their labels. */
  Table table(int size, IntPredicate isLabelled) {
    return Dataset.named("days")
        .dates(
            "day",
            IntStream.range(0, size)
                .mapToObj(i -> FIRST.plusDays(i / rowsADay))
                .toArray(LocalDate[]::new))
        .numbers("x", Arrays.copyOf(x, size))
        .numbers("guess", new double[size])
        .numbers("y", numbers(size, i -> isLabelled.test(i) ? losses[i] : Double.NaN))
        .table();
  }

  double mean(int from, int to) {
    return Arrays.stream(losses, from, to).average().orElseThrow();
  }

  /** Returns the file that a person would hand back. */
  Table fill(String name, List<Assessment.RowToLabel> asked) {
    return Dataset.named(name)
        .numbers("row", asked.stream().mapToDouble(Assessment.RowToLabel::row).toArray())
        .numbers("chance", asked.stream().mapToDouble(Assessment.RowToLabel::chance).toArray())
        .texts("key", asked.stream().map(Assessment.RowToLabel::key).toArray(String[]::new))
        .numbers("y", asked.stream().mapToDouble(line -> losses[line.row() - 1]).toArray())
        .table();
  }

  static List<String> codes(Assessment result) {
    return result.findings().stream().map(Assessment.Finding::code).toList();
  }
}
