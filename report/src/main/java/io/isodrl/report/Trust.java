package io.isodrl.report;

import static io.isodrl.table.shared.Words.count;
import static io.isodrl.table.shared.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How far a verdict's leading range can be trusted, and what it rests on. */
record Trust(Verdict verdict) {
  /**
   * The page's colour. Without labels, the best that can be said is that nothing speaks against.
   */
  enum State {
    SOUND,
    ASSUMED,
    DOUBTFUL,
    UNSUPPORTED
  }

  /** The findings that can move a checked range. The others are about the shift, which cannot. */
  private static final Set<String> OF_LABELS =
      Set.of(
          "empty-labels",
          "untypical-labels",
          "new-class",
          "guessed-class",
          "reversed-probabilities",
          "unscaled-probabilities",
          "zero-probability");

  /** Returns an assessment's checked range, unless its labels are too few or speak for a part. */
  static Optional<Checked> checked(Assessment result) {
    return result
        .checked()
        .filter(labels -> !has(result, "few-labels") && !has(result, "partly-labelled"));
  }

  /** Returns whether every row has a label, so that the checked figure is the truth. */
  static boolean isExact(Assessment result) {
    return result.checked().filter(labels -> labels.rows() == result.targetRowsInAll()).isPresent();
  }

  /** Returns the code of what left no range without labels, before any label could refute one. */
  static Optional<String> obstacle(Assessment result) {
    return result.findings().stream()
        .filter(one -> one.severity() == Severity.UNSUPPORTED && !one.code().equals("refuted"))
        .map(Finding::code)
        .findFirst();
  }

  static boolean has(Assessment result, String code) {
    return result.findings().stream().anyMatch(finding -> finding.code().equals(code));
  }

  /** Returns whether there is a checked range that does not rest on how its rows were chosen. */
  private boolean assumesNothing() {
    Assessment result = verdict.result();
    return checked(result)
        .filter(by -> by.isDrawn() || by.rows() == result.targetRows())
        .isPresent();
  }

  State state() {
    boolean isChecked = checked(verdict.result()).isPresent();
    Severity gravest =
        verdict.findings().stream()
            .filter(finding -> !isChecked || OF_LABELS.contains(finding.code()))
            .map(Finding::severity)
            .max(Severity::compareTo)
            .orElse(Severity.NOTE);
    return switch (gravest) {
      case UNSUPPORTED -> State.UNSUPPORTED;
      case WARNING -> State.DOUBTFUL;
      case NOTE -> assumesNothing() ? State.SOUND : State.ASSUMED;
    };
  }

  String answer() {
    boolean isChecked = checked(verdict.result()).isPresent();
    String answer =
        switch (state()) {
          case UNSUPPORTED ->
              !isChecked && verdict.history().labelled() > 0
                  ? "Only where there are labels. The data cannot support the estimates or the"
                      + " ranges without them."
                  : "No. The data cannot support the estimate or the range.";
          case DOUBTFUL -> "With care. Read the warnings first.";
          case SOUND -> "Yes. The checked figures assume nothing about the shift.";
          case ASSUMED ->
              isChecked
                  ? "Only if the labelled rows are a random sample. Nothing in their features"
                      + " speaks against that."
                  : "Only as far as its assumption holds, which takes labels to check. Nothing else"
                      + " was found that could move the answer.";
        };
    if (isChecked && !verdict.result().isSupported() && state() != State.UNSUPPORTED) {
      answer += " The figures without labels cannot be trusted.";
    }
    long weak =
        verdict.groups().values().stream()
            .filter(group -> !group.isSupported() && checked(group).isEmpty())
            .count();
    return answer + lacking(weak, "group") + lacking(verdict.history().unanswered(), "period");
  }

  private static String lacking(long parts, String noun) {
    return parts == 0 ? "" : " For " + count(parts, noun) + " the data supports no answer.";
  }

  List<String> assumptions() {
    Assessment result = verdict.result();
    List<String> assumptions = new ArrayList<>();
    if (checked(result).isPresent() && !isExact(result)) {
      assumptions.add(
          "The labels are right, and no rare loss is far above those that they and the source"
              + " show.");
    }
    String scope = result.checked().isPresent() ? "For the range without labels, the" : "The";
    assumptions.add(
        scope
            + " same features still lead to the same outcomes. On real changes of period or site"
            + " they often do not, and the loss can then be far outside the range.");
    assumptions.add(
        scope + " model was not trained on the source's rows, and the rows are independent.");
    if (result.assumedLimit().isPresent() && result.outsideLoss().isPresent()) {
      assumptions.add(
          scope
              + " rows that are unlike every source row lose at most "
              + figure(result.outsideLoss().getAsDouble())
              + ", the most in the source.");
    }
    return assumptions;
  }

  /** Returns the gravest thing to say of a group, unless the whole has it. */
  String remark(Assessment group) {
    if (checked(group).isPresent()) {
      return has(group, "refuted") ? "Above the range without labels." : "";
    }
    String labels =
        has(group, "few-labels")
            ? "Too few labels (" + group.checked().map(Checked::rows).orElse(0) + "). "
            : "";
    return (labels
            + group.findings().stream()
                .filter(finding -> finding.severity() != Severity.NOTE)
                .filter(finding -> !group.isSupported() || !verdict.findings().contains(finding))
                .findFirst()
                .map(finding -> (group.isSupported() ? "" : "Not supported. ") + finding.text())
                .orElse(""))
        .strip();
  }
}
