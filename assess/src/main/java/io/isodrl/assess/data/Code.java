package io.isodrl.assess.data;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;

/**
 * Every kind of finding. A step gives one of these and its values, and findings.properties has the
 * English. Programs match on the codes, so those must stay.
 */
public enum Code {
  CARRIED_MISS,
  CONSTANT_LOSS,
  EMPTY_LABELS,
  FEW_LABELS,
  FEW_ROWS,
  GUESSED_CLASS,
  LETTER_CASE,
  LITTLE_OVERLAP,
  MISSING_CELLS,
  MOVED_LABELS,
  NEW_LABEL("new-class.label"),
  NEW_PREDICTION("new-class.prediction"),
  NO_OVERLAP,
  NO_THRESHOLD,
  NO_TIME,
  ONE_SIDED_COLUMN,
  ORDER_MISSES_SHIFT,
  OTHER_ZONE,
  OUT_OF_RANGE,
  OUTSIDE_ROWS,
  PARTLY_LABELLED,
  PROBABILITIES_TRUSTED,
  RATIO_CAPPED,
  RATIOS_DISAGREE,
  REFUTED,
  REFUTED_BY_MEAN("refuted.mean"),
  REFUTED_BY_RECORD("refuted.record"),
  REPEATED_ROWS,
  REVERSED_PROBABILITIES,
  ROUNDING,
  SAMPLED,
  DATE_SET_ASIDE("set-aside.date"),
  ID_SET_ASIDE("set-aside.id"),
  STRAY_TIME,
  TEXTS_APART("tells-apart.texts"),
  VALUES_APART("tells-apart.values"),
  UNMATCHED_LABELS,
  UNSCALED_PROBABILITIES,
  UNSEEN_CATEGORIES,
  RARE_CATEGORIES("unseen-categories.rare"),
  UNTYPICAL_LABELS,
  UNTYPICAL_PERIODS("untypical-labels.periods"),
  ZERO_PROBABILITY;

  /** A smaller share of the target's rows changes no figure that a reader would act on. */
  public static final double NOTABLE_SHARE = 0.01;

  private static final ResourceBundle ENGLISH =
      ResourceBundle.getBundle(Code.class.getPackageName() + ".findings", Locale.ROOT);

  private final String key;
  private final String spelling;

  /** A kind that has a code to itself is named after it. */
  Code() {
    key = name().toLowerCase(Locale.ROOT).replace('_', '-');
    spelling = key;
  }

  Code(String key) {
    this.key = key;
    spelling = key.substring(0, key.indexOf('.'));
  }

  public static Severity warningIf(boolean couldMoveTheAnswer) {
    return couldMoveTheAnswer ? Severity.WARNING : Severity.NOTE;
  }

  public static Severity unsupportedIf(boolean leavesNoSupport) {
    return leavesNoSupport ? Severity.UNSUPPORTED : Severity.WARNING;
  }

  /** Returns whether none of some findings leaves the figures without support. */
  public static boolean leaveSupport(List<Finding> findings) {
    return findings.stream().noneMatch(finding -> finding.severity() == Severity.UNSUPPORTED);
  }

  /** Returns a finding of this kind that is about no one column. */
  public Finding of(Severity severity, Object... values) {
    return new Finding(
        spelling, severity, Optional.empty(), Blanks.fill(ENGLISH.getString(key), values));
  }

  /** Returns a finding of this kind whose sentence opens with a column's name. */
  public Finding about(String column, Severity severity, Object... values) {
    String text = Blanks.fill("{name} ", column) + Blanks.fill(ENGLISH.getString(key), values);
    return new Finding(spelling, severity, Optional.of(column), text);
  }

  /** Returns whether a finding has this kind's code. */
  public boolean matches(Finding finding) {
    return finding.code().equals(spelling);
  }

  public boolean isIn(List<Finding> findings) {
    return findings.stream().anyMatch(this::matches);
  }
}
