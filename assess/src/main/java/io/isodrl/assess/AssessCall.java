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

/** One call of {@link Monitor#assess}: it analyses the whole target, each group and each period. */
final class AssessCall {
  /** Learning the source takes about this many times as long as analysing one target. */
  private static final double SOURCE_WORK = 1;

  private AssessCall() {}

  static Assessment run(Source source, Target target) {
    Optional<LabelRequest> request = LabelRequest.of(source.settings, target);
    List<int[]> groups = List.copyOf(target.groups().values());
    List<Span> spans =
        target.timeline().series().stream().flatMap(List::stream).filter(Span::hasRows).toList();
    int parts = groups.size() + spans.size();
    double learned = SOURCE_WORK / (SOURCE_WORK + 1 + parts);
    double analysed = (SOURCE_WORK + 1) / (SOURCE_WORK + 1 + parts);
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
