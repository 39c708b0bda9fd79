package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Trust.Outcome;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.period.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.Nullable;

/**
 * What a series of periods shows in order of time. Where labels test a period's range, the excess
 * of its loss over its estimate is carried to those after. A change in outcomes seldom ends with
 * the period in which labels showed it, so a miss is carried until labels show that the range has
 * held again.
 *
 * @param carried for a single period, its bound with what those before it have handed on
 */
record TrackRecord(List<Period> periods, OptionalDouble carried, List<Finding> findings) {
  /** Bounds that hold as often as they should would fail so often in under this share of runs. */
  private static final double RARE = 0.01;

  /** A period whose loss was outside its range. */
  private record Miss(boolean isAbove, double excess, Finding finding) {
    boolean endsWith(Trust trust) {
      return (isAbove ? trust.upperBound() : trust.lowerBound()) == Outcome.HELD;
    }
  }

  /** Takes an analysis for each period that has rows. */
  static TrackRecord of(List<Span> spans, Iterator<Analysis> analyses) {
    List<Period> periods = new ArrayList<>();
    List<String> untypical = new ArrayList<>();
    double excess = Double.NaN;
    Miss miss = null;
    List<Finding> findings = new ArrayList<>();
    for (Span span : spans) {
      if (!span.hasRows()) {
        periods.add(new Period(span, Optional.empty()));
        continue;
      }
      Analysis one = analyses.next();
      Trust trust = new Trust(one, OptionalDouble.empty(), one.findings());
      OptionalDouble carried = carry(one, trust, excess, miss);
      excess = trust.upperBound() == Outcome.UNTESTED ? excess : one.labels().excess();
      List<Finding> warning = List.of();
      boolean isAbove = trust.upperBound() == Outcome.FAILED;
      if (isAbove || trust.lowerBound() == Outcome.FAILED) {
        Finding found =
            Code.CARRIED_MISS.of(Severity.WARNING, span.name(), Math.abs(excess), isAbove);
        miss = new Miss(isAbove, excess, found);
      } else if (miss != null && miss.endsWith(trust)) {
        miss = null;
      } else if (miss != null) {
        warning = List.of(miss.finding);
      }
      findings = new ArrayList<>(warning);
      TrackRecord own = new TrackRecord(List.of(), carried, warning);
      periods.add(
          new Period(span, Optional.of(new Assessment(one, own, List.of(), Map.of(), List.of()))));
      if (Code.UNTYPICAL_LABELS.isIn(one.labels().findings())) {
        untypical.add(span.name());
      }
    }
    if (!untypical.isEmpty()) {
      findings.add(Code.UNTYPICAL_PERIODS.of(Severity.WARNING, untypical.size(), untypical));
    }
    return new TrackRecord(List.copyOf(periods), OptionalDouble.empty(), findings);
  }

  /** With no miss to carry, a period whose labels are undecided gets no other period's noise. */
  private static OptionalDouble carry(
      Analysis one, Trust trust, double excess, @Nullable Miss miss) {
    double missed = miss == null ? 0 : Math.max(0, miss.excess);
    boolean isNoise = missed == 0 && trust.upperBound() == Outcome.UNDECIDED;
    double bound = one.free().range().upper() + Math.max(excess, missed);
    return Double.isNaN(excess) || isNoise || trust.obstacle().isPresent()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.min(one.source().limits().highest(), bound));
  }

  /** Tells if the upper bound failed too often in some periods to be trusted for all the rows. */
  static List<Finding> judge(Analysis whole, Stream<Period> periods) {
    Stream<Trust> all = periods.flatMap(one -> one.assessment().stream()).map(Assessment::trust);
    List<Outcome> tests =
        all.map(Trust::upperBound).filter(one -> one != Outcome.UNTESTED).toList();
    int failed = Collections.frequency(tests, Outcome.FAILED);
    double chance = 1 - whole.source().settings().confidence;
    if (failed < 2
        || whole.labels().basis().givesRange()
        || RegularizedBeta.value(chance, failed, tests.size() - failed + 1.0) >= RARE) {
      return List.of();
    }
    return List.of(
        Code.REFUTED_BY_RECORD.of(Severity.UNSUPPORTED, failed == tests.size(), tests.size()));
  }
}
