package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.labels.Coverage;
import io.isodrl.assess.labels.FilledLabels;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.outcome.Outcomes;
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
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A target with its groups, periods and labels, all checked before any work is done.
 *
 * @param given the table as it came, which the keys of labels are tied to
 * @param findings what is found of the tables as a whole, and is not repeated for each group
 */
record Target(
    Task task,
    Table given,
    Target.Part whole,
    Map<String, int[]> groups,
    Timeline timeline,
    List<Finding> findings) {
  /**
   * All the rows, a group or a period.
   *
   * @param poolsLabels whether labels that came with these rows are taken for one sample of them
   */
  record Part(
      Table table,
      ColumnRoles columns,
      Outcomes outcomes,
      Labels labels,
      long sizeInAll,
      boolean poolsLabels) {}

  static Target of(Source source, Table given, List<Table> files) {
    Settings settings = source.settings;
    Task task = source.task;
    settings.categories.forEach(name -> (given.has(name) ? given : source.table).column(name));
    Table table = Source.typed(given, settings);
    List<Finding> findings = new ArrayList<>(task.findings());
    findings.addAll(task.check(table));
    Labels own = Labels.inTarget(source.losses(table));
    Map<String, int[]> groups =
        settings.group == null ? Map.of() : RowGroups.of(given, settings.group);
    Timeline timeline = Timeline.of(given, settings.schedule, groups.values());
    findings.addAll(timeline.findings());
    ColumnRoles columns = ColumnRoles.of(settings, task, source.table, table, groups);
    findings.addAll(columns.findings());
    Stream<String> outcome = Stream.of(task.label(), settings.group).flatMap(Stream::ofNullable);
    findings.addAll(
        LetterCase.check(source.table, table, Stream.concat(columns.inputs().stream(), outcome)));
    sampled(source.table, source.rowsInAll).ifPresent(findings::add);
    sampled(table, table.sampledFrom()).ifPresent(findings::add);
    if (settings.rowsToLabel > 0 || !files.isEmpty()) {
      requireOutputs(task, columns, table);
    }
    if (settings.rowsToLabel > 0 && !files.isEmpty() && timeline.isEmpty()) {
      throw new IllegalArgumentException(
          "labels can be asked for and read back at once only by period. Copy those that you have"
              + " into the target, and then ask for more");
    }
    Function<Table, double[]> losses =
        labelled -> {
          findings.addAll(task.checkTyped(labelled));
          return source.losses(labelled);
        };
    List<FilledLabels> filled =
        files.stream()
            .map(file -> new FilledLabels(file, given, task, !timeline.isEmpty(), losses))
            .toList();
    Labels labels = new Coverage(given, own, timeline.periodOfRow()).with(filled);
    filled.forEach(file -> findings.addAll(file.findings(labels, filled)));
    // Labels that fill their periods unevenly are checked within each.
    boolean arePooled = timeline.isEmpty() || labels.areSparseIn(timeline.periodOfRow());
    Part whole = new Part(table, columns, task.read(table), labels, table.sampledFrom(), arePooled);
    return new Target(task, given, whole, groups, timeline, findings);
  }

  private static Optional<Finding> sampled(Table rows, long all) {
    return all > rows.size()
        ? Optional.of(Code.SAMPLED.of(Severity.NOTE, all, rows.name(), rows.size()))
        : Optional.empty();
  }

  private static void requireOutputs(Task task, ColumnRoles columns, Table table) {
    for (String name : task.outputs()) {
      if (!columns.inputs().contains(name)) {
        throw new IllegalArgumentException(
            "%s: a label gives no loss without the model's output. Add the column %s"
                .formatted(table.name(), Words.quote(name)));
      }
    }
  }

  Part group(int[] rows) {
    return part(rows, OptionalLong.empty(), false);
  }

  Part period(Span span) {
    return part(span.rows(), span.count(), true);
  }

  private Part part(int[] rows, OptionalLong count, boolean poolsLabels) {
    Table table = whole.table.select(rows);
    return new Part(
        table,
        whole.columns,
        task.read(table),
        whole.labels.select(rows),
        count.orElse(table.sampledFrom()),
        poolsLabels);
  }
}
