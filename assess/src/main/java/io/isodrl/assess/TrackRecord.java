package io.isodrl.assess;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.period.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Goes through one series of periods in order of time. Where a period has labels, it notes whether
 * the bound without them held, and carries the excess of its loss over its estimate to those after.
 * A change in outcomes seldom ends with the period in which labels showed it.
 *
 * @param carried what a single period has been handed by those before it
 */
record TrackRecord(List<Period> periods, OptionalDouble carried, List<Finding> findings) {
  /** Takes an analysis for each period that has rows. */
  static TrackRecord of(List<Span> spans, Iterator<Analysis> analyses) {
    List<Period> periods = new ArrayList<>();
    List<String> untypical = new ArrayList<>();
    Period tested = null;
    double excess = 0;
    int warned = 0;
    for (Span span : spans) {
      if (!span.hasRows()) {
        periods.add(new Period(span, Optional.empty(), Optional.empty()));
        continue;
      }
      Analysis one = analyses.next();
      Range range = one.free().range();
      boolean claims = Code.leaveSupport(one.findings());
      OptionalDouble carried =
          tested == null || !claims
              ? OptionalDouble.empty()
              : OptionalDouble.of(
                  Math.min(one.source().limits().highest(), range.upper() + excess));
      Optional<Double> seen =
          one.labels()
              .checked()
              .filter(labels -> claims && one.labels().hasRange())
              .map(Checked::targetRisk);
      List<Finding> findings =
          seen.isEmpty() && carried.isPresent() && !tested.held().orElseThrow()
              ? List.of(
                  Code.CARRIED_MISS.of(Severity.WARNING, tested.name(), carried.getAsDouble()))
              : List.of();
      Assessment result =
          new Assessment(
              one, new TrackRecord(List.of(), carried, findings), List.of(), Map.of(), List.of());
      periods.add(new Period(span, Optional.of(result), seen.map(risk -> risk <= range.upper())));
      warned = seen.isPresent() ? 0 : warned + findings.size();
      if (seen.isPresent()) {
        tested = periods.get(periods.size() - 1);
        excess = Math.max(0, seen.get() - range.guess());
      }
      if (Code.UNTYPICAL_LABELS.isIn(one.labels().findings())) {
        untypical.add(span.name());
      }
    }
    List<Finding> findings = new ArrayList<>();
    if (tested != null && warned > 0) {
      findings.add(Code.MISS_IN_SERIES.of(Severity.WARNING, tested.name(), excess, warned));
    }
    if (!untypical.isEmpty()) {
      findings.add(Code.UNTYPICAL_PERIODS.of(Severity.WARNING, untypical.size(), untypical));
    }
    return new TrackRecord(List.copyOf(periods), OptionalDouble.empty(), findings);
  }
}
