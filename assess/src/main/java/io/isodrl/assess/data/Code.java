package io.isodrl.assess.data;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import java.util.List;
import java.util.Optional;

/**
 * Every kind of finding: its code, and its English. A step gives only the values, which {@link
 * Blanks} fills in. Programs match on the codes, so those must stay. Several kinds may share one.
 */
public enum Code {
  CARRIED_MISS(
      "carried-miss",
      "The {upper|lower} bound failed in {text}, and no labels have shown since that it holds. If"
          + " that miss has lasted, the loss here is {figure} {above|below} its estimate."),
  CONSTANT_LOSS(
      "constant-loss",
      "Every source row has the loss {figure}, so nothing shows how high a loss can be. State its"
          + " range."),
  DATE_SET_ASIDE(
      "set-aside",
      "is a date on which the tables do not overlap, so it was set aside. A change that comes with"
          + " time alone goes unseen."),
  EMPTY_LABELS(
      "empty-labels",
      "{text} has no label for {row} of the {figure} asked for. That weakens the guarantee: the"
          + " checked range holds only if those are like the rest."),
  FEW_LABELS(
      "few-labels",
      "There are too few labels, {figure}, for a checked range. {figure} or more are needed."),
  FEW_ROWS(
      "few-rows",
      "The {source|target} has too few {distinct |}rows, {figure}, for {a shift to be learned|any"
          + " but a large shift to be seen}. {figure} or more are needed."),
  GUESSED_CLASS(
      "guessed-class",
      "was taken as the probability of {name}, in whose rows it is higher. Name the column after"
          + " its class to be sure."),
  ID_SET_ASIDE("set-aside", "is an id, so it was set aside."),
  LETTER_CASE(
      "letter-case",
      "has both {names}, which differ only in case. If they are one category, spell it one way."),
  LITTLE_OVERLAP(
      "little-overlap",
      "The tables overlap little: {percent} of the target's rows rest on {source row} or on none,"
          + " so the answer is an extrapolation.{cause}"),
  MISS_IN_SERIES(
      "carried-miss",
      "The range failed in {text}: the loss there was {figure} {above|below} its estimate. The"
          + " {period} after it may be as far off."),
  MISSING_CELLS(
      "missing-cells",
      "is missing in {percent} of the source's rows and in {percent} of the target's."),
  MOVED_LABELS(
      "moved-labels",
      "The target has gained or lost rows since those of {text} were drawn, so they were found by"
          + " their cells: {figure} of {figure}. A row that came late had no chance of a label. The"
          + " checked range holds only if such rows are like the rest."),
  NEW_LABEL(
      "new-class",
      "is {names} in {row} of {text}. The source has no such class, so those rows count as errors"
          + " that only labels can show."),
  NEW_PREDICTION("new-class", "predicts {names}, which no source row has as its label."),
  NO_OVERLAP(
      "no-overlap",
      "The tables do not overlap: {percent} of the target's rows are unlike every source row, so"
          + " nothing is known of them.{cause}"),
  NO_THRESHOLD(
      "no-threshold",
      "No finite threshold misses at most {percent} of the target's rows, since too few source rows"
          + " are like them. Every interval or label set is unlimited."),
  NO_TIME(
      "no-time",
      "has no time in {row}, which {counts|count} in the whole target and in no period: {rows}{ and"
          + " more|}."),
  ONE_SIDED_COLUMN(
      "one-sided-column",
      "Only {text} has {names}, so a shift in {that column|those columns} cannot be seen."),
  ORDER_MISSES_SHIFT(
      "order-misses-shift",
      "The stated order misses most of the shift: along it the shift has the size {figure}, where"
          + " {names} {shows|show} {figure}. The bound holds only for a shift that follows the"
          + " order."),
  OTHER_ZONE(
      "other-zone",
      "has {row} whose own offset, such as {text}, would put {it|them} in another period. The"
          + " periods are cut in {text}."),
  OUT_OF_RANGE(
      "out-of-range",
      "is outside the source's {span}, in {percent} of the target's rows, and reaches {text}."),
  OUTSIDE_ROWS(
      "outside-rows", "{percent} of the target's rows are unlike every source row.{cause}"),
  PARTLY_LABELLED(
      "partly-labelled",
      "The labels speak for {percent} of the target's rows. The others had no chance of one, so the"
          + " checked range allows them any loss."),
  PROBABILITIES_TRUSTED(
      "probabilities-trusted",
      "For {percent} of the target's rows, which are like few source rows or none, the range takes"
          + " the model's probabilities on trust. If those rows all had the highest loss, the bound"
          + " would be {figure}, and a gate goes by that."),
  RARE_CATEGORIES(
      "unseen-categories",
      "tells the tables apart as an id does: {percent} of the target's rows have a text that the"
          + " source lacks. Its texts are too rare to learn from, so a shift in them cannot be"
          + " seen."),
  RATIO_CAPPED(
      "ratio-capped",
      "For {percent} of the target's rows, the like of them is over 100 times as common as in the"
          + " source, so the shift may be larger than measured."),
  RATIOS_DISAGREE(
      "ratios-disagree",
      "These ratios do not rank the rows as the default method does, so they probably miss the"
          + " shift. A wild value or a change of spread can cause that."),
  REFUTED(
      "refuted",
      "The labels refute the range without them, {figure} to {figure}: the mean loss is at"
          + " {least|most} {figure}{ in the rows that they speak for|}. The same features may now"
          + " lead to other outcomes{, or the labelled rows are not typical|}."),
  REFUTED_BY_MEAN(
      "refuted",
      "The target's labels refute the bound: the mean loss of its {labelled row} is {figure}. The"
          + " same features now lead to other outcomes{, or the labelled rows are not typical|}."),
  REFUTED_BY_RECORD(
      "refuted",
      "The upper bound without labels failed in {all |}{figure} of the {period} in which labels"
          + " tested it, so it cannot be trusted for the other rows."),
  REPEATED_ROWS(
      "repeated-rows",
      "The {source|target}'s {row} are repeats of {figure}. Each counts once towards the width of"
          + " the range."),
  REVERSED_PROBABILITIES(
      "reversed-probabilities",
      "was taken as the probability of {name}, but it is higher in the rows of {name}.{ Give the"
          + " column just the name of its class.|}"),
  ROUNDING(
      "rounding",
      "varies only past its sixth digit, which is taken for rounding. If that is real, subtract a"
          + " constant from it."),
  SAMPLED(
      "sampled",
      "Of the {row} of {text}, a random sample of {figure} was assessed. The ranges allow for"
          + " that."),
  STRAY_TIME(
      "stray-time",
      "is years from the other times in {row}, which {counts|count} in the whole target and in no"
          + " period: {rows}{ and more|}."),
  TEXTS_APART(
      "tells-apart",
      "tells the tables apart. It has categories unseen in the source, in {percent} of the target's"
          + " rows: {names}."),
  UNMATCHED_LABELS(
      "unmatched-labels",
      "{text} has {label} for no row that was assessed, such as that of {name}."),
  UNSCALED_PROBABILITIES(
      "unscaled-probabilities",
      "In {row} of {text} the probabilities do not sum to 1, as with one model for each class. They"
          + " were scaled so that they do."),
  UNSEEN_CATEGORIES(
      "unseen-categories",
      "has categories unseen in the source, in {percent} of the target's rows: {names}."),
  UNTYPICAL_LABELS(
      "untypical-labels",
      "The target's labelled rows differ from its others, most in {names}. The checked range takes"
          + " them for a random sample, so it may be wrong."),
  UNTYPICAL_PERIODS(
      "untypical-labels",
      "In {period} the labelled rows differ from the others: {names}. The checked ranges take them"
          + " for a random sample, so they may be wrong."),
  VALUES_APART(
      "tells-apart",
      "tells the tables apart, as {a date|an id or a date} does: in {percent} of the target's rows"
          + " it is outside the source's {span}."),
  ZERO_PROBABILITY(
      "zero-probability",
      "In {source row} the true class has probability 0, whose log loss is infinite. It was taken"
          + " as 1e-15.");

  /** A smaller share of the target's rows changes no figure that a reader would act on. */
  public static final double NOTABLE_SHARE = 0.01;

  private final String spelling;
  private final String english;

  Code(String spelling, String english) {
    this.spelling = spelling;
    this.english = english;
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
    return new Finding(spelling, severity, Optional.empty(), Blanks.fill(english, values));
  }

  /** Returns a finding of this kind whose sentence opens with a column's name. */
  public Finding about(String column, Severity severity, Object... values) {
    String text = Blanks.fill("{name} ", column) + Blanks.fill(english, values);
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
