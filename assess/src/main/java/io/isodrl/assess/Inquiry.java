package io.isodrl.assess;

import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.shift.Axis;
import io.isodrl.assess.shift.FeatureChoice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One call of {@link Assessor#assess}: checks the input, then examines the whole and each group.
 */
final class Inquiry {
  private final Settings settings;
  private final Frame target;
  private final Task task;
  private final Map<String, int[]> groups;
  private final List<Finding> findings = new ArrayList<>();
  private final Baseline baseline;

  Inquiry(Settings settings, Frame source, Frame target, Loss loss) {
    this.settings = settings;
    this.target = target;
    for (Frame table : List.of(source, target)) {
      if (table.size() == 0) {
        throw new IllegalArgumentException(table.name() + ": there are no rows");
      }
      settings.axes.forEach(axis -> axis.values(table));
    }
    task = loss.on(source);
    Stream.concat(Stream.of(task.label()), task.outputs().stream()).forEach(source::requireFilled);
    checkLosses(source);
    checkLosses(target);
    groups = settings.group == null ? Map.of() : Groups.of(target, settings.group);
    findings.addAll(task.findings());
    baseline = new Baseline(settings, task, source, chooseFeatures(source));
  }

  /** This is done before the rows are shuffled, so that the first bad row is the one named. */
  private void checkLosses(Frame table) {
    Outcomes outcomes = task.read(table);
    for (int row = 0; row < table.size(); row++) {
      double risk = outcomes.risk(row);
      if (Double.isInfinite(risk)) {
        throw table.refuse(
            task.label(), row, "gives a loss that is too large for double precision");
      }
      if (risk < settings.low || risk > settings.high) {
        throw table.refuse(
            task.label(),
            row,
            "gives a loss of %s, which is outside the stated range of %s to %s"
                .formatted(
                    Words.figure(risk), Words.figure(settings.low), Words.figure(settings.high)));
      }
    }
  }

  private List<String> chooseFeatures(Frame source) {
    List<String> stated = settings.axes.stream().map(Axis::column).toList();
    if (settings.features.contains(task.label()) || stated.contains(task.label())) {
      throw new IllegalArgumentException(
          "column "
              + Words.quote(task.label())
              + " is the outcome, so it cannot be a feature or an order");
    }
    for (String name : settings.ignored) {
      if (!target.has(name)) {
        source.column(name);
      }
    }
    List<String> excluded = new ArrayList<>(settings.ignored);
    excluded.add(task.label());
    if (settings.features.isEmpty()) {
      task.outputs().stream().filter(name -> !target.has(name)).forEach(excluded::add);
      if (settings.group != null && !Groups.areKnownTo(source, settings.group, groups)) {
        excluded.add(settings.group);
      }
    }
    FeatureChoice choice = FeatureChoice.of(source, target, settings.features, excluded);
    // A prediction alone shows little of a shift, so it serves alone only if it is asked to.
    boolean isEnough =
        settings.features.isEmpty()
            ? !task.outputs().containsAll(choice.names())
            : !choice.names().isEmpty();
    if (!isEnough && stated.isEmpty()) {
      throw FeatureChoice.noneShared(source, target);
    }
    findings.addAll(choice.findings());
    return choice.names();
  }

  Assessment run() {
    double ofWhole = 1.0 / (1 + groups.size());
    Examination whole = new Examination(baseline, target, settings.crew.stage(0, ofWhole));
    List<int[]> members = List.copyOf(groups.values());
    List<Assessment> parts =
        settings
            .crew
            .stage(ofWhole, 1)
            .map(members.size(), k -> assessGroup(target.select(members.get(k))));
    Map<String, Assessment> named = new LinkedHashMap<>();
    groups.keySet().forEach(name -> named.put(name, parts.get(named.size())));
    return new Assessment(whole, findings, named);
  }

  private Assessment assessGroup(Frame rows) {
    return new Assessment(new Examination(baseline, rows, Crew.ALONE), List.of(), Map.of());
  }
}
