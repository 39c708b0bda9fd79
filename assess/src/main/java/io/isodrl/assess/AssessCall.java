package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.period.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Assesses one target: as a whole, and then each of its groups and periods. */
final class AssessCall {

  private AssessCall() {}

  static Assessment run(Source source, Target target) {
    Optional<LabelRequest> request = LabelRequest.of(source.settings, target);
    List<int[]> groups = List.copyOf(target.groups().values());
    List<Span> spans =
        target.timeline().series().stream().flatMap(List::stream).filter(Span::hasRows).toList();
    int parts = groups.size() + spans.size();
    // In the progress, learning the source, the whole target and each part count alike.
    double learned = 1.0 / (2 + parts);
    double analysed = 2 * learned;
    Phase phase = source.settings.phase;
    Baseline baseline =
        source.baseline(target.whole().columns().inputs(), phase.between(0, learned));
    Analysis whole = Analysis.of(baseline, target.whole(), phase.between(learned, analysed));

    IntFunction<Target.Part> part =
        k ->
            k < groups.size()
                ? target.group(groups.get(k))
                : target.period(spans.get(k - groups.size()), spans.size());
    List<Analysis> done =
        phase
            .between(analysed, 1)
            .map(parts, k -> Analysis.of(baseline, part.apply(k), Phase.SERIAL));
    Iterator<Analysis> periods = done.listIterator(groups.size());
    Map<String, Assessment> named = new LinkedHashMap<>();
    for (String name : target.groups().keySet()) {
      Analysis own = done.get(named.size());
      TrackRecord record = TrackRecord.of(target.timeline().of(named.size()), periods);
      named.put(
          name,
          new Assessment(
              own, record, TrackRecord.judge(own, record.periods().stream()), Map.of(), List.of()));
    }
    TrackRecord record =
        TrackRecord.of(groups.isEmpty() ? target.timeline().of(0) : List.of(), periods);
    List<Finding> findings = new ArrayList<>(target.findings());
    findings.addAll(
        TrackRecord.judge(
            whole,
            Stream.concat(
                record.periods().stream(),
                named.values().stream().flatMap(group -> group.periods().stream()))));
    return new Assessment(
        whole, record, findings, named, request.map(rows -> rows.draw(baseline)).orElse(List.of()));
  }
}
