package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Trust.Outcome;
import io.isodrl.assess.balance.Range;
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
  private record Miss(String period, boolean isAbove, double excess) {}

  /** Takes an analysis for each period that has rows. */
  static TrackRecord of(List<Span> spans, Iterator<Analysis> analyses) {
    List<Period> periods = new ArrayList<>();
    List<String> untypical = new ArrayList<>();
    OptionalDouble excess = OptionalDouble.empty();
    Miss miss = null;
    int warned = 0;
    for (Span span : spans) {
      if (!span.hasRows()) {
        periods.add(new Period(span, Optional.empty()));
        continue;
      }
      Analysis one = analyses.next();
      Trust trust = new Trust(one, OptionalDouble.empty(), one.findings());
      boolean isAbove = trust.upperBound() == Outcome.FAILED;
      TrackRecord own = carry(one, trust, excess, miss);
      warned += own.findings.size();
      periods.add(
          new Period(span, Optional.of(new Assessment(one, own, List.of(), Map.of(), List.of()))));
      if (isAbove || trust.lowerBound() == Outcome.FAILED) {
        miss = new Miss(span.name(), isAbove, one.labels().excess());
        warned = 0;
      } else if (miss != null && hasEnded(miss, trust)) {
        miss = null;
      }
      if (trust.upperBound() != Outcome.UNTESTED) {
        excess = OptionalDouble.of(Math.max(0, one.labels().excess()));
      }
      if (Code.UNTYPICAL_LABELS.isIn(one.labels().findings())) {
        untypical.add(span.name());
      }
    }
    List<Finding> findings = new ArrayList<>();
    if (miss != null && warned > 0) {
      findings.add(
          Code.MISS_IN_SERIES.of(
              Severity.WARNING, miss.period, Math.abs(miss.excess), miss.isAbove, warned));
    }
    if (!untypical.isEmpty()) {
      findings.add(Code.UNTYPICAL_PERIODS.of(Severity.WARNING, untypical.size(), untypical));
    }
    return new TrackRecord(List.copyOf(periods), OptionalDouble.empty(), findings);
  }

  private static boolean hasEnded(Miss miss, Trust trust) {
    return (miss.isAbove ? trust.upperBound() : trust.lowerBound()) == Outcome.HELD;
  }

  /**
   * With no miss to carry, a period whose own labels are undecided gets no other period's noise.
   */
  private static TrackRecord carry(
      Analysis one, Trust trust, OptionalDouble excess, @Nullable Miss miss) {
    boolean isAbove = miss != null && miss.isAbove;
    if (excess.isEmpty()
        || trust.obstacle().isPresent()
        || (!isAbove && trust.upperBound() == Outcome.UNDECIDED)) {
      return new TrackRecord(List.of(), OptionalDouble.empty(), List.of());
    }
    Range range = one.free().range();
    double added = Math.max(excess.getAsDouble(), miss == null ? 0 : miss.excess);
    double carried = Math.min(one.source().limits().highest(), range.upper() + added);
    boolean isOpen =
        miss != null && !hasEnded(miss, trust) && Code.leaveSupport(one.labels().findings());
    return new TrackRecord(
        List.of(),
        OptionalDouble.of(carried),
        miss != null && isOpen
            ? List.of(
                Code.CARRIED_MISS.of(
                    Severity.WARNING, isAbove, miss.period, Math.abs(miss.excess), isAbove))
            : List.of());
  }

  /** Tells if the upper bound failed too often in some periods to be trusted for all the rows. */
  static List<Finding> judge(Analysis whole, Stream<Period> periods) {
    List<Outcome> tests =
        periods
            .flatMap(period -> period.assessment().stream())
            .map(one -> one.trust().upperBound())
            .filter(test -> test != Outcome.UNTESTED)
            .toList();
    int failed = Collections.frequency(tests, Outcome.FAILED);
    double chance = 1 - whole.source().settings().confidence;
    boolean isRefuted =
        failed > 1
            && !whole.labels().basis().givesRange()
            && RegularizedBeta.value(chance, failed, tests.size() - failed + 1.0) < RARE;
    return isRefuted
        ? List.of(
            Code.REFUTED_BY_RECORD.of(
                Severity.UNSUPPORTED, failed == tests.size(), failed, tests.size()))
        : List.of();
  }
}
