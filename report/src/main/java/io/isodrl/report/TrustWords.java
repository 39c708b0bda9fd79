package io.isodrl.report;

import static io.isodrl.text.Words.count;
import static io.isodrl.text.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Trust;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.assess.Trust.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How far a verdict's leading range can be trusted, and what it rests on, in words. */
record TrustWords(Verdict verdict) {
  /** Says on which side of the range without labels the labels are, if they are outside it. */
  static Optional<String> miss(Trust trust) {
    return trust.upperBound() == Outcome.FAILED
        ? Optional.of("above range")
        : Optional.of("below range").filter(below -> trust.lowerBound() == Outcome.FAILED);
  }

  String answer() {
    Trust trust = verdict.result().trust();
    boolean isChecked = trust.labels().givesRange();
    String answer =
        switch (trust.level()) {
          case UNSUPPORTED ->
              !isChecked && verdict.history().labelled() > 0
                  ? "Only where there are labels. The data cannot support the estimate or the range"
                      + " for all the rows."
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
    if (isChecked && !verdict.result().isSupported() && trust.level() != Trust.Level.UNSUPPORTED) {
      answer += " The figures without labels cannot be trusted.";
    }
    long weak =
        verdict.groups().values().stream()
            .filter(group -> group.trust().level() == Trust.Level.UNSUPPORTED)
            .count();
    return answer + lacking(weak, "group") + lacking(verdict.history().unanswered(), "period");
  }

  private static String lacking(long parts, String noun) {
    return parts == 0 ? "" : " For " + count(parts, noun) + " the data supports no answer.";
  }

  List<String> assumptions() {
    Assessment result = verdict.result();
    List<String> assumptions = new ArrayList<>();
    if (result.trust().labels().givesRange() && result.trust().labels() != Basis.COMPLETE) {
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
    String gate =
        verdict.gate().flatMap(words -> words.mark(group)).map(mark -> mark + ". ").orElse("");
    if (group.trust().labels().givesRange() && group.trust().obstacle().isEmpty()) {
      return (gate + miss(group.trust()).map(side -> "Labels " + side + ".").orElse("")).strip();
    }
    String labels =
        group.trust().labels() == Basis.TOO_FEW
            ? "Too few labels (" + group.checked().map(Checked::rows).orElse(0) + "). "
            : "";
    return (gate
            + labels
            + group.findings().stream()
                .filter(finding -> finding.severity() != Severity.NOTE)
                .filter(finding -> !group.isSupported() || !verdict.findings().contains(finding))
                .findFirst()
                .map(
                    finding ->
                        (group.isSupported()
                                ? ""
                                : Verdict.checked(group).isPresent()
                                    ? "Not supported without labels. "
                                    : "Not supported. ")
                            + finding.text())
                .orElse(""))
        .strip();
  }
}
