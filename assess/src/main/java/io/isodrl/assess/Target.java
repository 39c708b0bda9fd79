package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.labels.Coverage;
import io.isodrl.assess.labels.FilledLabels;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.assess.labels.LabelLines;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.period.Span;
import io.isodrl.assess.period.Timeline;
import io.isodrl.assess.shift.LetterCase;
import io.isodrl.table.Table;
import io.isodrl.table.strata.RowGroups;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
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
   * @param labelled the same rows, with the labels of any drawn files too
   * @param periods how many there are, if this is one of them, and otherwise 0
   * @param poolsLabels whether labels that came with these rows are taken for one sample of them
   */
  record Part(
      Table table,
      Table labelled,
      ColumnRoles columns,
      Outcomes outcomes,
      Labels labels,
      long sizeInAll,
      int periods,
      boolean poolsLabels) {}

  static Target of(Source source, Table given, List<Table> files) {
    Settings settings = source.settings;
    Task task = source.task;
    settings.categories.forEach(name -> (given.has(name) ? given : source.table).column(name));
    Table typed = Source.typed(given, settings);
    List<Finding> findings = new ArrayList<>(task.findings());
    findings.addAll(task.check(typed));
    Map<String, int[]> groups =
        settings.group == null ? Map.of() : RowGroups.of(given, settings.group);
    Timeline timeline = Timeline.of(given, settings.schedule, settings.zone, groups.values());
    findings.addAll(timeline.findings());
    ColumnRoles columns = ColumnRoles.of(settings, task, source.table, typed);
    findings.addAll(columns.findings());
    Stream<String> outcome = Stream.of(task.label(), settings.group).flatMap(Stream::ofNullable);
    findings.addAll(
        LetterCase.check(source.table, typed, Stream.concat(columns.inputs().stream(), outcome)));
    sampled(source.table, source.rowsInAll).ifPresent(findings::add);
    sampled(typed, typed.sampledFrom()).ifPresent(findings::add);
    if (settings.rowsToLabel > 0 || !files.isEmpty()) {
      requireOutputs(task, columns, typed);
    }

    LabelLines.Reader reader = new LabelLines.Reader(given, task, source::losses, findings);
    Part whole = withLabels(typed, columns, files, reader, timeline, settings);
    return new Target(task, given, whole, groups, timeline, findings);
  }

  /** Joins the target's own labels with those of plain files, and then of drawn ones. */
  private static Part withLabels(
      Table typed,
      ColumnRoles columns,
      List<Table> files,
      LabelLines.Reader reader,
      Timeline timeline,
      Settings settings) {
    Task task = reader.task();
    Table given = reader.target();
    double[] own = reader.losses().apply(typed);
    Table table = typed;
    List<FilledLabels> drawn = new ArrayList<>();
    for (Table file : files) {
      if (settings.join == null || LabelFile.isDrawn(file)) {
        drawn.add(FilledLabels.read(file, reader, !timeline.isEmpty()));
      } else {
        LabelLines joined = reader.join(file, settings.join);
        joined.addTo(own, given.name());
        table = joined.fillIn(table, task.label());
      }
    }
    if (settings.rowsToLabel > 0 && !drawn.isEmpty() && timeline.isEmpty()) {
      throw new IllegalArgumentException(
          "labels can be asked for and read back at once only by period. Copy those that you have"
              + " into the target, and then ask for more");
    }
    Labels labels = new Coverage(given, Labels.inTarget(own), timeline.periodOfRow()).with(drawn);
    Table labelled = table;
    for (FilledLabels file : drawn) {
      reader.findings().addAll(file.findings(labels, drawn));
      labelled = file.lines().fillIn(labelled, task.label());
    }
    // Labels that fill their periods unevenly are checked within each.
    boolean arePooled = timeline.isEmpty() || labels.areSparseIn(timeline.periodOfRow());
    return new Part(
        table, labelled, columns, task.read(table), labels, table.sampledFrom(), 0, arePooled);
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
    return part(rows, OptionalLong.empty(), 0);
  }

  Part period(Span span, int periods) {
    return part(span.rows(), span.count(), periods);
  }

  private Part part(int[] rows, OptionalLong count, int periods) {
    Table table = whole.table.select(rows);
    Table labelled = whole.labelled.select(rows);
    long size = count.orElse(table.sampledFrom());
    Labels labels = whole.labels.select(rows);
    return new Part(
        table, labelled, whole.columns, task.read(table), labels, size, periods, periods > 0);
  }
}
