package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How far an assessment can be trusted: what its labels give, and how its range without labels
 * fared against them. Immutable.
 *
 * @since 0.4.0
 */
public final class Trust {
  /** How far to trust the checked range if labels give one, and else the range without them. */
  public enum Level {
    /** It rests on labels alone. */
    SOUND,
    /** It rests on an assumption, and nothing speaks against that. */
    ASSUMED,
    /** A warning bears on it. */
    DOUBTFUL,
    UNSUPPORTED
  }

  /** What the labels are. */
  public enum Basis {
    NONE,
    TOO_FEW,
    /** Some rows had no chance of one. */
    PARTIAL,
    /** They are taken for a random sample, which they may not be. */
    ASSUMED_RANDOM,
    /** They are a random sample. */
    DRAWN,
    /** Every row has one, so the checked figures are the truth. */
    COMPLETE;

    /** Returns whether they give a checked range for all the rows. */
    public boolean givesRange() {
      return compareTo(ASSUMED_RANDOM) >= 0;
    }
  }

  /** What the labels alone say of a bound that was found without them. */
  public enum Outcome {
    /** There are too few labels, or no such bound. */
    UNTESTED,
    HELD,
    FAILED,
    /** The checked range reaches to both sides of it. */
    UNDECIDED
  }

  /** The findings that can move a checked range. The others are about the shift, which cannot. */
  private static final List<Code> OF_LABELS =
      List.of(
          Code.EMPTY_LABELS,
          Code.GUESSED_CLASS,
          Code.MOVED_LABELS,
          Code.NEW_LABEL,
          Code.REVERSED_PROBABILITIES,
          Code.UNSCALED_PROBABILITIES,
          Code.UNTYPICAL_LABELS,
          Code.ZERO_PROBABILITY);

  private final Analysis analysis;
  private final OptionalDouble carried;
  private final List<Finding> findings;

  Trust(Analysis analysis, OptionalDouble carried, List<Finding> findings) {
    this.analysis = analysis;
    this.carried = carried;
    this.findings = findings;
  }

  public Level level() {
    Stream<Finding> bearing =
        findings.stream().filter(one -> !labels().givesRange() || bearsOnLabels(one));
    Severity gravest =
        bearing.map(Finding::severity).max(Severity::compareTo).orElse(Severity.NOTE);
    return switch (gravest) {
      case UNSUPPORTED -> Level.UNSUPPORTED;
      case WARNING -> Level.DOUBTFUL;
      case NOTE ->
          labels() == Basis.DRAWN || labels() == Basis.COMPLETE ? Level.SOUND : Level.ASSUMED;
    };
  }

  static boolean bearsOnLabels(Finding finding) {
    return OF_LABELS.stream().anyMatch(code -> code.matches(finding));
  }

  public Basis labels() {
    return analysis.labels().basis();
  }

  /** Returns what left no range without labels, before any label could refute one. */
  public Optional<Finding> obstacle() {
    return findings.stream()
        .filter(one -> one.severity() == Severity.UNSUPPORTED && !Code.REFUTED.matches(one))
        .findFirst();
  }

  /** Returns whether labels rule out the estimate without them, or the range that it is in. */
  public boolean rulesOutEstimate() {
    double guess = analysis.free().range().guess();
    return Code.REFUTED.isIn(findings)
        || (!labels().givesRange()
            && (test(guess, 1) == Outcome.FAILED || test(guess, -1) == Outcome.FAILED));
  }

  public Outcome upperBound() {
    boolean isAbove = obstacle().isEmpty() && analysis.labels().isAbove();
    return isAbove ? Outcome.FAILED : test(analysis.free().range().upper(), 1);
  }

  public Outcome lowerBound() {
    return test(analysis.free().range().lower(), -1);
  }

  /** Returns how a period's {@link Period#carriedBound} fared. */
  public Outcome carriedBound() {
    return carried.isPresent() ? test(carried.getAsDouble(), 1) : Outcome.UNTESTED;
  }

  private Outcome test(double bound, int side) {
    return obstacle().isEmpty() ? analysis.labels().test(bound, side) : Outcome.UNTESTED;
  }
}
