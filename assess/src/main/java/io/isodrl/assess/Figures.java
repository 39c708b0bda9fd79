package io.isodrl.assess;

import io.isodrl.assess.Assessment.Driver;
import io.isodrl.assess.Assessment.Slice;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.solver.Sample;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What is kept of the analysis of one set of target rows, once its models and working arrays are
 * let go. {@link Assessment} says what each field means. Immutable.
 */
final class Figures {
  final Settings settings;
  final Task task;
  final String sourceName;
  final String targetName;
  final Sample risks;
  final LossLimits limits;
  final List<String> setAside;
  final long sourceRowsInAll;
  final long targetRowsInAll;
  final int targetRows;
  final Outcomes target;
  final Range range;
  final double radius;
  final double auc;
  final double outsideShare;
  final double unknownShare;
  final Sample projection;
  final List<Driver> drivers;
  final List<String> telltales;
  final List<Slice> levels;
  final List<Slice> histogram;
  final Map<String, Assessment.Metric> metrics;
  final OptionalDouble threshold;
  final Optional<Assessment.Observation> observed;
  final Optional<Assessment.Checked> checked;
  final List<Finding> findings;

  /** Whether the data supported the range before any label was looked at. */
  final boolean claimsBound;

  /** Whether it did, and there are labels enough to tell if that range held. */
  final boolean isTested;

  final boolean isWorse;

  Figures(
      TargetAnalysis done,
      LabelReview review,
      long sourceRowsInAll,
      long rowsInAll,
      boolean isWorse) {
    settings = done.source.settings;
    task = done.source.task;
    sourceName = done.source.table.name();
    targetName = done.table.name();
    risks = done.source.risks;
    limits = done.source.limits;
    setAside = done.columns.setAside();
    this.sourceRowsInAll = sourceRowsInAll;
    targetRows = done.given.size();
    targetRowsInAll = Math.max(targetRows, rowsInAll);
    target = done.outcomes;
    range = done.bounds.range;
    radius = done.shift.overlap().radius();
    auc = done.shift.auc();
    outsideShare = done.shift.overlap().outsideShare();
    unknownShare = done.bounds.unknownShare;
    drivers =
        done.shift.movers().stream()
            .map(m -> new Driver(m.feature(), m.share(), m.change()))
            .toList();
    telltales = done.shift.telltales();
    Slices slices = new Slices(done.shift.scores(), done.fitted, risks.size());
    levels = slices.levels();
    histogram = slices.histogram();
    projection =
        Sample.of(
            levels.stream().mapToDouble(Slice::risk).toArray(),
            levels.stream().mapToDouble(Slice::sourceShare).toArray());
    metrics = Collections.unmodifiableMap(done.metrics);
    threshold = done.threshold;
    observed = review.observed;
    checked = review.checked;
    findings = Stream.concat(review.findings.stream(), done.findings.stream()).toList();
    claimsBound = done.isSupported();
    isTested = claimsBound && review.hasRange();
    this.isWorse = isWorse;
  }
}
