package io.isodrl.assess;

import io.isodrl.assess.data.Columns;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.Vectors;
import io.isodrl.assess.labels.FilledLabels;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.labels.RowChoice;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.shift.LetterCase;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Float32;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link Assessor#assess}. It checks all the input before any work is done, then learns
 * the source, and then analyses the whole target and each group.
 */
final class AssessCall {
  /** Learning the source takes about this many times as long as analysing one target. */
  private static final double SOURCE_WORK = 1;

  private final Settings settings;
  private final Table source;
  private final Table target;

  /** The target as it came, which the keys of labels are tied to. */
  private final Table givenTarget;

  private final Task task;
  private final Map<String, int[]> groups;
  private final ColumnRoles columns;
  private final Labels labels;

  /** What is found of the tables as a whole, and is not repeated for each group. */
  private final List<Finding> findings = new ArrayList<>();

  AssessCall(
      Settings settings, Table givenSource, Table givenTarget, Loss loss, @Nullable Table filled) {
    this.settings = settings;
    this.givenTarget = givenTarget;
    settings.categories.forEach(
        name -> (givenTarget.has(name) ? givenTarget : givenSource).column(name));
    source = withCategories(givenSource);
    target = withCategories(givenTarget);
    for (Table table : List.of(source, target)) {
      if (table.size() == 0) {
        throw new IllegalArgumentException(table.name() + ": there are no rows");
      }
      settings.axes.forEach(axis -> axis.values(table));
    }
    task = loss.on(source);
    Stream.concat(Stream.of(task.label()), task.outputs().stream())
        .forEach(name -> Columns.requireFilled(source, name));
    losses(source);
    findings.addAll(task.findings());
    findings.addAll(task.check(target));
    Labels own = Labels.inTarget(losses(target));
    groups = settings.group == null ? Map.of() : Groups.of(givenTarget, settings.group);
    columns = ColumnRoles.of(settings, task, source, target, groups);
    findings.addAll(columns.findings());
    findings.addAll(
        LetterCase.check(
            source,
            target,
            Stream.concat(
                columns.inputs().stream(),
                Stream.of(task.label(), settings.group).flatMap(Stream::ofNullable))));
    if (settings.rowsToLabel > 0 || filled != null) {
      requireOutputs();
    }
    if (settings.rowsToLabel > 0) {
      checkRequest(own, filled != null);
    }
    labels = filled == null ? own : read(new FilledLabels(filled, givenTarget, task), own);
  }

  private Table withCategories(Table table) {
    Table changed = table;
    for (String name : settings.categories) {
      if (table.has(name) && table.column(name).kind() != Column.Kind.TEXTS) {
        changed = changed.with(Columns.asTexts(table.column(name)));
      }
    }
    return changed;
  }

  /** This is done before the rows are shuffled, so that the first bad row is the one named. */
  private double[] losses(Table table) {
    Outcomes outcomes = task.read(table);
    double[] losses = Vectors.of(table.size(), outcomes::risk);
    for (int row = 0; row < losses.length; row++) {
      double risk = losses[row];
      if (Double.isInfinite(risk)) {
        throw table.refuseValue(
            task.label(), row, "gives a loss that is too large for double precision");
      }
      if (!Double.isNaN(risk) && !Float32.isWithin(risk, settings.low, settings.high)) {
        throw table.refuseValue(
            task.label(),
            row,
            "gives a loss of %s, which is outside the stated range of %s to %s"
                .formatted(
                    Words.figureBeside(risk, risk < settings.low ? settings.low : settings.high),
                    Words.figure(settings.low),
                    Words.figure(settings.high)));
      }
    }
    return losses;
  }

  private void requireOutputs() {
    for (String name : task.outputs()) {
      if (!columns.inputs().contains(name)) {
        throw new IllegalArgumentException(
            "%s: a label gives no loss without the model's output. Add the column %s"
                .formatted(target.name(), Words.quote(name)));
      }
    }
  }

  private void checkRequest(Labels own, boolean hasFile) {
    if (hasFile) {
      throw new IllegalArgumentException(
          "labels cannot be asked for and read back at once. Copy those that you have into the"
              + " target, and then ask for more");
    }
    int candidates = own.rows(false).length;
    if (settings.rowsToLabel > candidates) {
      throw new IllegalArgumentException(
          "%s: there %s only %s without a label, so %d cannot be asked for"
              .formatted(
                  target.name(),
                  candidates == 1 ? "is" : "are",
                  Words.count(candidates, "row"),
                  settings.rowsToLabel));
    }
  }

  private Labels read(FilledLabels file, Labels own) {
    Table labelled = file.withOutputs();
    findings.addAll(task.checkTyped(labelled));
    Labels all = file.addTo(own, losses(labelled));
    findings.addAll(file.findings(all));
    return all;
  }

  Assessment run() {
    double learned = SOURCE_WORK / (SOURCE_WORK + 1 + groups.size());
    double analysed = (SOURCE_WORK + 1) / (SOURCE_WORK + 1 + groups.size());
    Phase phase = settings.phase;
    Baseline baseline = new Baseline(settings, task, source, columns, phase.between(0, learned));
    TargetAnalysis whole =
        new TargetAnalysis(baseline, target, labels, phase.between(learned, analysed));
    LabelReview.checkTypical(whole, phase.quiet()).ifPresent(findings::add);
    List<int[]> members = List.copyOf(groups.values());
    List<Assessment> parts =
        phase.between(analysed, 1).map(members.size(), k -> assessGroup(baseline, members.get(k)));
    Map<String, Assessment> named = new LinkedHashMap<>();
    groups.keySet().forEach(name -> named.put(name, parts.get(named.size())));
    return new Assessment(whole, findings, named, chooseRows(baseline, whole));
  }

  private Assessment assessGroup(Baseline baseline, int[] rows) {
    TargetAnalysis group =
        new TargetAnalysis(baseline, target.select(rows), labels.select(rows), Phase.SERIAL);
    return new Assessment(group, List.of(), Map.of(), List.of());
  }

  private List<LabelFile.Line> chooseRows(Baseline baseline, TargetAnalysis whole) {
    if (settings.rowsToLabel == 0) {
      return List.of();
    }
    int[] places = whole.labels.rows(false);
    int[] candidates = Arrays.stream(places).map(place -> whole.order[place]).toArray();
    double[] groupOf =
        settings.group == null
            ? new double[candidates.length]
            : target.column(settings.group).select(candidates).numbers();
    RowChoice choice =
        new RowChoice(
            baseline.spread,
            Sorting.pick(whole.expectedLosses, places),
            groupOf,
            settings.rowsToLabel,
            settings.seed);
    int[] rows = Arrays.stream(choice.rows).map(k -> candidates[k]).toArray();
    return LabelFile.lines(givenTarget, task.label(), rows, choice.chances, candidates.length);
  }
}
