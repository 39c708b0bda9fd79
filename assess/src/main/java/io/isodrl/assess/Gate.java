package io.isodrl.assess;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.data.Code;
import io.isodrl.table.columns.Refusals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Whether a model's mean loss may be taken to be at most a limit, in each part of a target that was
 * judged. Immutable.
 *
 * <p>Labels that assume nothing settle a part if their upper bound is within the limit. Failing
 * that, any estimate by labels must be within it, and so must an upper bound without labels that
 * the data supports. That bound takes no probability on trust where the source is thin. In a period
 * that labels have not decided, it is at least the {@linkplain Period#carriedBound carried bound}.
 *
 * @since 0.4.0
 */
public final class Gate {
  /** How a part fared. */
  public enum Outcome {
    PASSED,
    /** The figure that it is judged by is above the limit. */
    TOO_HIGH,
    /** The data supports no figure to judge it by. */
    UNKNOWN
  }

  /** The figure that a part is judged by. */
  public enum Figure {
    CHECKED_ESTIMATE,
    CHECKED_BOUND,
    UPPER_BOUND,
    /** The upper bound, if the rows that few source rows are like all have the highest loss. */
    CAUTIOUS_BOUND,
    CARRIED_BOUND,
    NONE
  }

  /**
   * The verdict on one part.
   *
   * @param group its name, if the part is a group or in one
   * @param period its name, if the part is a period
   * @param value the figure's, which is NaN if there is none
   */
  public record Check(
      Optional<String> group,
      Optional<String> period,
      Outcome outcome,
      Figure figure,
      double value) {
    public boolean passes() {
      return outcome == Outcome.PASSED;
    }
  }

  private record Evidence(Figure figure, double value) {
    static final Evidence NONE = new Evidence(Figure.NONE, Double.NaN);

    Evidence orHigher(Figure other, double itsValue) {
      return itsValue > value ? new Evidence(other, itsValue) : this;
    }
  }

  private final double limit;
  private final Map<Assessment, Check> checks = new LinkedHashMap<>();

  private Gate(double limit) {
    this.limit = limit;
  }

  /** Judges every part or, if {@code last} is above 0, so many periods of each series. */
  static Gate judge(Assessment whole, double limit, int last) {
    Refusals.requireArgument(!Double.isNaN(limit), "limit", limit, "a number");
    Gate gate = new Gate(limit);
    gate.add(Optional.empty(), whole, last);
    return gate;
  }

  private void add(Optional<String> group, Assessment series, int last) {
    List<Period> periods =
        series.periods().stream()
            .filter(one -> one.assessment().isPresent() && (last == 0 || !one.isShort()))
            .toList();
    boolean hasGroups = series.periods().isEmpty() && !series.groups().isEmpty();
    if (last == 0 || (periods.isEmpty() && !hasGroups)) {
      put(series, group, Optional.empty(), last == 0 ? evidence(series) : Evidence.NONE);
    }
    for (Period period :
        periods.subList(last == 0 ? 0 : Math.max(0, periods.size() - last), periods.size())) {
      Assessment own = period.assessment().orElseThrow();
      put(own, group, Optional.of(period.name()), evidence(own));
    }
    if (hasGroups) {
      series.groups().forEach((name, own) -> add(Optional.of(name), own, last));
    }
  }

  private void put(Assessment part, Optional<String> group, Optional<String> period, Evidence by) {
    Outcome outcome =
        Double.isNaN(by.value)
            ? Outcome.UNKNOWN
            : by.value <= limit ? Outcome.PASSED : Outcome.TOO_HIGH;
    checks.put(part, new Check(group, period, outcome, by.figure, by.value));
  }

  private Evidence evidence(Assessment part) {
    Trust trust = part.trust();
    if (!Code.leaveSupport(part.findings().stream().filter(Trust::bearsOnLabels).toList())) {
      return Evidence.NONE;
    }
    Optional<Checked> labels = part.checked();
    if (labels.isPresent()
        && (labels.get().targetRisk() > limit || trust.labels() == Trust.Basis.COMPLETE)) {
      return new Evidence(Figure.CHECKED_ESTIMATE, labels.get().targetRisk());
    }
    Evidence without = withoutLabels(part);
    double bound = labels.filter(Checked::isDrawn).map(Checked::upperBound).orElse(Double.NaN);
    boolean decides =
        bound <= limit || (trust.labels() == Trust.Basis.DRAWN && !(without.value <= limit));
    return decides ? new Evidence(Figure.CHECKED_BOUND, bound) : without;
  }

  /** Labels that are below the range leave its upper end standing. */
  private static Evidence withoutLabels(Assessment part) {
    if (!part.isSupported() && part.trust().lowerBound() != Trust.Outcome.FAILED) {
      return Evidence.NONE;
    }
    boolean hasHeld = part.trust().upperBound() == Trust.Outcome.HELD;
    return new Evidence(Figure.UPPER_BOUND, part.upperBound())
        .orHigher(Figure.CAUTIOUS_BOUND, part.analysis.free().cautious())
        .orHigher(
            Figure.CARRIED_BOUND, hasHeld ? Double.NaN : part.record.carried().orElse(Double.NaN));
  }

  public double limit() {
    return limit;
  }

  /** Returns whether every part that was judged has passed. */
  public boolean passes() {
    return checks.values().stream().allMatch(Check::passes);
  }

  /** Returns the verdicts: a whole's or a group's before those of its periods, in order of time. */
  public List<Check> checks() {
    return List.copyOf(checks.values());
  }

  /** Returns the verdict on the whole, a group or a period by itself, if that was judged. */
  public Optional<Check> check(Assessment part) {
    return Optional.ofNullable(checks.get(part));
  }
}
