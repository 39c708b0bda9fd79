package io.isodrl.cli.assess;

import static io.isodrl.cli.assess.LabelFiles.CHANCE;
import static io.isodrl.cli.assess.LabelFiles.KEY;
import static io.isodrl.cli.assess.LabelFiles.ROW;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Trust;
import io.isodrl.cli.assess.AssessInput.Loaded;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.ShellWords;
import io.isodrl.files.TableWriter;
import io.isodrl.report.Report;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import io.isodrl.table.columns.RowNumbers;
import io.isodrl.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Sends target rows out to be labelled, reads them back, and says which of the two comes next. */
final class LabelOptions {
  /** Enough for a range of about a fifth either way, and few enough to label in an afternoon. */
  static final int USUAL_COUNT = 100;

  /** The same for each of many periods: twice the fewest that give a range. */
  private static final int USUAL_A_PERIOD = 2 * Assessment.Checked.MIN_ROWS;

  @Option(
      names = "--ask",
      paramLabel = "K",
      description = "Write the K target rows that are most worth labelling to --out.")
  private @Nullable Integer count;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "That file, filled in. It gives a range that assumes nothing about the shift. It may be"
              + " repeated.")
  private List<String> files = List.of();

  @Option(
      names = "--join",
      paramLabel = "COL",
      description = "Take plain files as --labels, and match them to the target by this column.")
  @Nullable String join;

  boolean asks() {
    return count != null;
  }

  List<String> inputs() {
    return files;
  }

  /** Checks what can be checked before a file is read, and passes on the request. */
  Assessor configure(Assessor assessor, @Nullable Path out, boolean isByPeriod) {
    if (join != null && files.isEmpty()) {
      throw new BadInput("--join goes with --labels.");
    }
    if (count == null) {
      return assessor;
    }
    if (out == null) {
      throw new BadInput("--ask needs a file for its rows, such as --out ask.csv.");
    }
    if (!files.isEmpty() && join == null && !isByPeriod) {
      throw new BadInput(
          "give --ask or --labels. To ask for more, first copy the labels that you have into the"
              + " target.");
    }
    return assessor.withRowsToLabel(count);
  }

  static TableWriter rows(Assessment result, Loaded input, Terminal terminal) {
    List<RowToLabel> asked = result.rowsToLabel();
    int needed = enough(result, Assessment.Checked.MIN_ROWS, Assessment.Checked.MIN_ROWS);
    if (asked.size() < needed) {
      terminal.note(
          periods(result).findAny().isPresent()
              ? "a period needs %d labels for a checked range of its own; --ask %d gives each that many"
                  .formatted(Assessment.Checked.MIN_ROWS, needed)
              : "a checked range needs %d or more labels".formatted(needed));
    }
    String label = input.loss().label();
    TableWriter rows =
        new TableWriter(asked.size())
            .integers(ROW, line -> asked.get(line).row())
            .numbers(CHANCE, line -> asked.get(line).chance())
            .texts(KEY, line -> asked.get(line).key());
    int[] indices =
        RowNumbers.indicesIn(
            input.pair().target(), asked.stream().mapToDouble(RowToLabel::row).toArray());
    input.copied().stream()
        .filter(column -> !Words.plain(column.name()).equalsIgnoreCase(Words.plain(label)))
        .forEach(
            column -> rows.texts(RowToLabel.column(column.name()), column.select(indices)::text));
    return rows.numbers(RowToLabel.column(label), line -> Double.NaN);
  }

  /** Ends a report with how to get to a checked range from here, unless there is one. */
  Report withNextStep(
      Report report, Assessment result, Loaded input, @Nullable Path out, String command) {
    if (count != null) {
      return report.withNextStep(
          "%s holds %s to label. Fill in its column %s, and then run:"
              .formatted(
                  Words.tame(String.valueOf(out)),
                  Words.count(count, "row"),
                  Words.quote(RowToLabel.column(input.loss().label()))),
          command,
          ShellWords.option("--labels", String.valueOf(out)));
    }
    int wanted = enough(result, USUAL_COUNT, USUAL_A_PERIOD);
    if (wanted == 0
        || (!files.isEmpty()
            && result.trust().labels() != Trust.Basis.ASSUMED_RANDOM
            && periods(result).findAny().isEmpty())) {
      return report;
    }
    List<String> options = new ArrayList<>(List.of("--ask " + wanted, "--out " + unusedName()));
    List<String> ids = Stream.concat(result.setAside().stream(), input.ids().stream()).toList();
    if (!ids.isEmpty()) {
      options.add(ShellWords.option("--keep", String.join(",", ids)));
    }
    Table target = input.pair().target();
    boolean hasOutputs =
        input.loss().outputs().stream()
            .allMatch(name -> target.has(name) && !target.column(name).isBlank());
    return report.withNextStep(
        "For a range that assumes nothing about the shift, have %s labelled. To choose them, %srun:"
            .formatted(
                Words.count(wanted, "row"),
                hasOutputs ? "" : "add the model's output to the target and "),
        command,
        String.join(" ", options));
  }

  /** Returns how many rows to ask for: some in all, or some for each period that lacks a range. */
  private static int enough(Assessment result, int inAll, int inEach) {
    if (periods(result).findAny().isEmpty()) {
      int labelled = result.observed().map(Assessment.Observation::rows).orElse(0);
      return Math.min(inAll, result.targetRows() - labelled);
    }
    return periods(result)
        .filter(period -> period.trust().labels() == Trust.Basis.NONE)
        .mapToInt(period -> Math.min(inEach, period.targetRows()))
        .sum();
  }

  private static Stream<Assessment> periods(Assessment result) {
    return Stream.concat(Stream.of(result), result.groups().values().stream())
        .flatMap(series -> series.periods().stream())
        .flatMap(period -> period.assessment().stream());
  }

  private static String unusedName() {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> k == 1 ? "ask.csv" : "ask-" + k + ".csv")
        .filter(name -> !Files.exists(Path.of(name)))
        .findFirst()
        .orElseThrow();
  }
}
