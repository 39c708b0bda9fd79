package io.isodrl.report;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Gate;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An {@link Assessment} in words: what the loss is now, what moved, and whether to trust that. It
 * is immutable and safe to share: each {@code with} method returns another.
 *
 * <p>The wording is for people, and may change. A program should read the assessment itself.
 */
public final class Report {
  private final Verdict verdict;

  private Report(Verdict verdict) {
    this.verdict = verdict;
  }

  /** Returns the report of an assessment, with its groups and periods. */
  public static Report of(Assessment result) {
    return new Report(new Verdict(result, result.findings(), Optional.empty(), Optional.empty()));
  }

  /** Adds a sentence of the caller's to the notes, such as what was assumed in reading a file. */
  public Report withNote(String text) {
    Finding note =
        new Finding("advice", Severity.NOTE, Optional.empty(), requireNonNull(text, "text"));
    List<Finding> findings = Stream.concat(verdict.findings().stream(), Stream.of(note)).toList();
    return new Report(new Verdict(verdict.result(), findings, verdict.gate(), verdict.nextStep()));
  }

  /**
   * Ends the report with what to run next.
   *
   * @param sentence leads up to it
   * @param command the part that repeats this run, which the page leaves out since it may hold
   *     paths
   * @param options the part that is new
   */
  public Report withNextStep(String sentence, String command, String options) {
    Verdict.NextStep next =
        new Verdict.NextStep(
            requireNonNull(sentence, "sentence"),
            requireNonNull(command, "command"),
            requireNonNull(options, "options"));
    return new Report(
        new Verdict(verdict.result(), verdict.findings(), verdict.gate(), Optional.of(next)));
  }

  /**
   * Gives the verdict of a {@linkplain Assessment#gate(double) gate}, draws it in the chart over
   * time, and marks the parts that fail.
   *
   * @throws IllegalArgumentException if {@code limit} is NaN
   */
  public Report withGate(double limit) {
    return withGate(verdict.result().gate(limit));
  }

  /**
   * As {@link #withGate(double)}, for any gate of this assessment.
   *
   * @since 0.4.0
   */
  public Report withGate(Gate gate) {
    GateWords words = new GateWords(verdict.result(), requireNonNull(gate, "gate"));
    return new Report(
        new Verdict(verdict.result(), verdict.findings(), Optional.of(words), verdict.nextStep()));
  }

  /**
   * Returns where the gate passes, or else where the loss is too high or unknown, if there is a
   * gate.
   *
   * @since 0.4.0
   */
  public Optional<String> gateReason() {
    return verdict.gate().map(GateWords::reason);
  }

  /** Returns the assessment's findings, and then any added notes under the code "advice". */
  public List<Finding> findings() {
    return verdict.findings();
  }

  /** Returns the answer in two sentences, with what it assumes. */
  public String headline() {
    return verdict.headline();
  }

  /**
   * Returns the headline, any periods, the main figures and the groups, in lines of about 100
   * characters.
   */
  public String summary() {
    return print(
        report -> {
          report.printSummary();
          report.printGroups();
        });
  }

  /** Returns the whole verdict, in lines of about 100 characters. */
  public String text() {
    return print(TextReport::print);
  }

  private String print(Consumer<TextReport> part) {
    StringWriter text = new StringWriter();
    part.accept(new TextReport(verdict, new PrintWriter(text)));
    return text.toString();
  }

  /**
   * Returns the verdict with its charts, as one page of under 1 MB that needs no network and runs
   * no script. Save it as UTF-8.
   */
  public String html() {
    return new HtmlReport(verdict).page();
  }

  @Override
  public String toString() {
    return headline();
  }
}
