package io.isodrl.assess;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.labels.Coverage;
import io.isodrl.assess.labels.FilledLabels;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.period.Span;
import io.isodrl.assess.period.Timeline;
import io.isodrl.assess.shift.LetterCase;
import io.isodrl.table.Table;
import io.isodrl.table.internal.RowGroups;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A target with its groups, periods and labels, all checked before any work is done. Immutable. */
final class Target {
  /** The table as it came, which the keys of labels are tied to. */
  final Table given;

  final Table table;
  final ColumnRoles columns;
  final Labels labels;
  final Map<String, int[]> groups;

  /**
   * The periods of each group, or of the whole if there are no groups. Empty if none were asked
   * for.
   */
  final List<List<Span>> series;

  /** Each row's period, numbered through all the series. Empty if there are none. */
  final int[] periodOfRow;

  /** What is found of the tables as a whole, and is not repeated for each group. */
  final List<Finding> findings = new ArrayList<>();

  private final Source source;

  Target(Source source, Table given, List<Table> files) {
    this.source = source;
    this.given = given;
    Settings settings = source.settings;
    Task task = source.task;
    settings.categories.forEach(name -> (given.has(name) ? given : source.table).column(name));
    table = source.typed(given);
    findings.addAll(task.findings());
    findings.addAll(task.check(table));
    Labels own = Labels.inTarget(source.losses(table));
    groups = settings.group == null ? Map.of() : RowGroups.of(given, settings.group);
    if (settings.schedule == null) {
      series = List.of();
      periodOfRow = new int[0];
    } else {
      Timeline timeline =
          new Timeline(
              given,
              settings.schedule,
              groups.isEmpty()
                  ? List.of(IntStream.range(0, given.size()).toArray())
                  : groups.values());
      series = timeline.series;
      periodOfRow = timeline.periodOfRow();
      timeline.finding().ifPresent(findings::add);
    }
    columns = ColumnRoles.of(settings, task, source.table, table, groups);
    findings.addAll(columns.findings());
    findings.addAll(
        LetterCase.check(
            source.table,
            table,
            Stream.concat(
                columns.inputs().stream(),
                Stream.of(task.label(), settings.group).flatMap(Stream::ofNullable))));
    noteSample(source.table, source.rowsInAll);
    noteSample(table, table.sampledFrom());
    if (settings.rowsToLabel > 0 || !files.isEmpty()) {
      requireOutputs();
    }
    if (settings.rowsToLabel > 0 && !files.isEmpty() && series.isEmpty()) {
      throw new IllegalArgumentException(
          "labels can be asked for and read back at once only by period. Copy those that you have"
              + " into the target, and then ask for more");
    }
    labels = read(files, own);
  }

  private void noteSample(Table rows, long all) {
    if (all > rows.size()) {
      findings.add(
          Finding.Code.SAMPLED.of(
              Finding.Severity.NOTE,
              "Of the %s of %s, a random sample of %s was assessed. The ranges allow for that."
                  .formatted(Words.count(all, "row"), rows.name(), Words.figure(rows.size()))));
    }
  }

  private void requireOutputs() {
    for (String name : source.task.outputs()) {
      if (!columns.inputs().contains(name)) {
        throw new IllegalArgumentException(
            "%s: a label gives no loss without the model's output. Add the column %s"
                .formatted(table.name(), Words.quote(name)));
      }
    }
  }

  private Labels read(List<Table> tables, Labels own) {
    List<FilledLabels> files =
        tables.stream()
            .map(
                file ->
                    new FilledLabels(
                        file, given, source.task, !series.isEmpty(), this::typedLosses))
            .toList();
    Labels all = new Coverage(given, own, periodOfRow).with(files);
    files.forEach(file -> findings.addAll(file.findings(all, files)));
    return all;
  }

  private double[] typedLosses(Table labelled) {
    findings.addAll(source.task.checkTyped(labelled));
    return source.losses(labelled);
  }
}
