package io.isodrl.cli.assess;

import io.isodrl.assess.Assessor;
import io.isodrl.cli.command.BadInput;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.shared.Words;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that cut the target into periods. */
final class PeriodOptions {
  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "The target's dates, for --every. They are never a feature.")
  @Nullable String time;

  @Option(
      names = "--every",
      paramLabel = "UNIT|ROWS",
      description =
          "Also assess each day, week, month, quarter or year of --time, in UTC; or each run of so"
              + " many rows.")
  private @Nullable String every;

  boolean areWanted() {
    return every != null;
  }

  /** Passes on the periods, with the time under the name that it goes by. */
  Assessor configure(Assessor assessor, @Nullable String column) {
    if (every == null) {
      if (column != null) {
        throw new BadInput(
            "--time needs --every, such as --every week. To leave the column out, pass --ignore.");
      }
      return assessor;
    }
    String length = every;
    Optional<CalendarUnit> unit =
        Stream.of(CalendarUnit.values())
            .filter(one -> one.name().equalsIgnoreCase(length))
            .findFirst();
    if (unit.isPresent() && column == null) {
      throw new BadInput(
          "--every %s needs --time, with the column of dates. Without one, give a number of rows, such as --every 5000."
              .formatted(length.toLowerCase(Locale.ROOT)));
    }
    if (unit.isPresent() && column != null) {
      return assessor.withPeriods(column, unit.get());
    }
    int rows =
        RowCount.parse(length)
            .orElseThrow(
                () ->
                    new BadInput(
                        "--every takes day, week, month, quarter, year or a number of rows, and not"
                            + " "
                            + Words.quote(length)
                            + "."));
    return column == null ? assessor.withPeriods(rows) : assessor.withPeriods(column, rows);
  }
}
