package io.isodrl.assess;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.period.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One call of {@link Monitor#assess}: it analyses the whole target, each group and each period. */
final class AssessCall {
  /** Learning the source takes about this many times as long as analysing one target. */
  private static final double SOURCE_WORK = 1;

  private final Source source;
  private final Target target;
  private final @Nullable LabelRequest request;

  /** The periods that have rows. */
  private final List<Span> spans;

  /** The rows of each group, and then of each of those. */
  private final List<int[]> parts;

  AssessCall(Source source, Target target) {
    this.source = source;
    this.target = target;
    request = source.settings.rowsToLabel > 0 ? new LabelRequest(source.settings, target) : null;
    spans =
        target.series.stream().flatMap(List::stream).filter(span -> span.rows.length > 0).toList();
    parts = new ArrayList<>(target.groups.values());
    spans.forEach(span -> parts.add(span.rows));
  }

  Assessment run() {
    double learned = SOURCE_WORK / (SOURCE_WORK + 1 + parts.size());
    double analysed = (SOURCE_WORK + 1) / (SOURCE_WORK + 1 + parts.size());
    Phase phase = source.settings.phase;
    Baseline baseline = source.baseline(target.columns.inputs(), phase.between(0, learned));
    Figures whole = whole(baseline, phase.between(learned, analysed));
    List<Figures> figures = phase.between(analysed, 1).map(parts.size(), k -> part(baseline, k));
    Iterator<Figures> periods = figures.listIterator(target.groups.size());
    List<Assessment.RowToLabel> asked =
        request == null
            ? List.of()
            : request.draw(baseline).stream()
                .map(line -> new Assessment.RowToLabel(line.row(), line.chance(), line.key()))
                .toList();
    if (target.groups.isEmpty()) {
      return withPeriods(whole, 0, periods, target.findings, asked);
    }
    Map<String, Assessment> groups = new LinkedHashMap<>();
    for (String name : target.groups.keySet()) {
      int k = groups.size();
      groups.put(name, withPeriods(figures.get(k), k, periods, List.of(), List.of()));
    }
    return new Assessment(whole, target.findings, groups, List.of(), asked);
  }

  private Figures whole(Baseline baseline, Phase phase) {
    TargetAnalysis analysis =
        new TargetAnalysis(baseline, target.columns, target.table, target.labels, phase);
    // Labels that fill their periods unevenly are checked within each.
    boolean isPooled = target.series.isEmpty() || target.labels.areSparseIn(target.periodOfRow);
    LabelReview review = new LabelReview(analysis, isPooled, phase.quiet());
    return new Figures(analysis, review, source.rowsInAll, target.table.sampledFrom(), false);
  }

  private Figures part(Baseline baseline, int k) {
    int[] rows = parts.get(k);
    TargetAnalysis analysis =
        new TargetAnalysis(
            baseline,
            target.columns,
            target.table.select(rows),
            target.labels.select(rows),
            Phase.SERIAL);
    boolean isPeriod = k >= target.groups.size();
    LabelReview review = new LabelReview(analysis, isPeriod, Phase.SERIAL);
    boolean isWorse = isPeriod && Alert.isRaised(analysis, review, spans.size());
    OptionalLong counted =
        isPeriod ? spans.get(k - target.groups.size()).count : OptionalLong.empty();
    return new Figures(
        analysis, review, source.rowsInAll, counted.orElse(analysis.given.sampledFrom()), isWorse);
  }

  /** Takes the figures of one series' periods from those of all, if there are any. */
  private Assessment withPeriods(
      Figures own,
      int series,
      Iterator<Figures> all,
      List<Finding> found,
      List<Assessment.RowToLabel> asked) {
    TrackRecord record = new TrackRecord();
    for (Span span : target.series.isEmpty() ? List.<Span>of() : target.series.get(series)) {
      record.add(span, span.rows.length == 0 ? null : all.next());
    }
    Map<String, Assessment> assessed = new LinkedHashMap<>();
    record.periods.forEach(
        period -> period.assessment().ifPresent(one -> assessed.put(period.name(), one)));
    List<Finding> findings = new ArrayList<>(found);
    findings.addAll(record.findings());
    return new Assessment(own, findings, assessed, record.periods, asked);
  }
}
