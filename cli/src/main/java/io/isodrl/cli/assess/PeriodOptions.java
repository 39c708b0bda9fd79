package io.isodrl.cli.assess;

import io.isodrl.assess.Assessor;
import io.isodrl.cli.command.BadInput;
import io.isodrl.table.CalendarUnit;
import io.isodrl.text.Words;
import java.time.DateTimeException;
import java.time.ZoneId;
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
          "Also assess each day, week, month, quarter or year of --time; or each run of so many"
              + " rows.")
  private @Nullable String every;

  @Option(
      names = "--zone",
      paramLabel = "ID",
      description = "Cut the calendar in this zone, such as Europe/Berlin; the default is UTC.")
  @Nullable String zone;

  boolean areWanted() {
    return every != null;
  }

  /** Passes on the periods, with the time under the name that it goes by. */
  Assessor configure(Assessor assessor, @Nullable String column) {
    if (every == null && column != null) {
      throw new BadInput(
          "--time needs --every, such as --every week. To leave the column out, pass --ignore.");
    }
    Optional<CalendarUnit> unit =
        Stream.of(CalendarUnit.values())
            .filter(one -> one.name().equalsIgnoreCase(every))
            .findFirst();
    if (unit.isPresent()) {
      if (column == null) {
        throw new BadInput(
            "--every %s needs --time, with the column of dates. Without one, give a number of rows, such as --every 5000."
                .formatted(every));
      }
      return (zone == null ? assessor : assessor.withZone(zone(zone)))
          .withPeriods(column, unit.get());
    }
    if (zone != null) {
      throw new BadInput("--zone goes with periods of the calendar, such as --every week.");
    }
    if (every == null) {
      return assessor;
    }
    String problem = "--every takes day, week, month, quarter, year or a number of rows, and not ";
    String length = every;
    int rows =
        RowCount.parse(length).orElseThrow(() -> new BadInput(problem + Words.quote(length) + "."));
    return column == null ? assessor.withPeriods(rows) : assessor.withPeriods(column, rows);
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(
          ZoneId.getAvailableZoneIds().stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .orElse(name));
    } catch (DateTimeException unknown) {
      throw new BadInput(
          "--zone takes a name such as Europe/Berlin or an offset such as +01:00, and not "
              + Words.quote(name)
              + ".");
    }
  }
}
