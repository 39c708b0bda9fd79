package io.isodrl.assess;

import io.isodrl.assess.period.Span;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One of a target's periods, and how it compares with the source and those before it. Immutable.
 */
public final class Period {
  private final Span span;
  private final Optional<Assessment> assessment;

  Period(Span span, Optional<Assessment> assessment) {
    this.span = span;
    this.assessment = assessment;
  }

  /** Returns a name such as 2024-01-31, 2024-W05, 2024-01, 2024-Q1, 2024 or "rows 1-5000". */
  public String name() {
    return span.name();
  }

  /**
   * Returns its first day, as in 2024-01-29. For a period of so many rows it is the time of the
   * first one or, with no time, that row's number.
   */
  public String from() {
    return span.from();
  }

  /** As {@link #from}, for its last day or row. */
  public String to() {
    return span.to();
  }

  /** Returns whether the target ends within it, or starts within it. */
  public boolean isShort() {
    return span.isShort();
  }

  /** Returns the assessment of its rows, or nothing if it has none. */
  public Optional<Assessment> assessment() {
    return assessment;
  }

  /**
   * Returns whether its loss is above the source's by more than chance. With no shift, and rows
   * that are independent, the {@linkplain Assessment#confidence confidence} is how often none of an
   * assessment's periods is called worse. False does not mean that it is no worse.
   */
  public boolean isWorse() {
    return assessment.filter(result -> result.analysis.isWorse()).isPresent();
  }

  /**
   * Returns whether its loss is within its upper bound without labels, by the labels alone. It is
   * empty unless they {@linkplain Trust#upperBound decide} that.
   */
  public Optional<Boolean> held() {
    return assessment
        .map(result -> result.trust().upperBound())
        .filter(test -> test == Trust.Outcome.HELD || test == Trust.Outcome.FAILED)
        .map(Trust.Outcome.HELD::equals);
  }

  /**
   * Returns its upper bound, plus as much as the loss was above the estimate in the last earlier
   * period that labels tested, or in a miss that they have not shown to be over. That allows for a
   * change in outcomes which has lasted, and has no stated confidence. It is empty if there is
   * nothing to carry, or no bound.
   */
  public OptionalDouble carriedBound() {
    return assessment.map(result -> result.record.carried()).orElse(OptionalDouble.empty());
  }

  /**
   * As {@link Assessment#passes}. A gap passes.
   *
   * @throws IllegalArgumentException if {@code limit} is NaN, and this is no gap
   */
  public boolean passes(double limit) {
    return assessment.map(result -> result.passes(limit)).orElse(true);
  }

  @Override
  public String toString() {
    return "Period[" + name() + ", " + assessment.map(Assessment::toString).orElse("no rows") + "]";
  }
}
