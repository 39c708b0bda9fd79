package io.isodrl.report;

import static io.isodrl.text.Words.count;
import static io.isodrl.text.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Trust;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An assessment in the sentences that the terminal and the page share.
 *
 * @param result the figures
 * @param findings the result's, with any advice
 * @param gate its verdict, if there is one
 * @param nextStep how to get to a checked range
 */
record Verdict(
    Assessment result,
    List<Finding> findings,
    Optional<GateWords> gate,
    Optional<NextStep> nextStep) {

  /**
   * What to run next.
   *
   * @param sentence leads up to it
   * @param command the part that repeats this run
   * @param options the part that is new
   */
  record NextStep(String sentence, String command, String options) {
    String line() {
      return command + " " + options;
    }
  }

  /** One of the main figures: what it is, its value, and a remark. */
  record Figure(String name, String value, String remark) {}

  /** The radii from which a shift is called moderate, and large. */
  private static final double MODERATE = 0.1;

  private static final double LARGE = 1;

  /** Returns the groups that are shown, which are not periods. */
  Map<String, Assessment> groups() {
    return result.periods().isEmpty() ? result.groups() : Map.of();
  }

  History history() {
    return new History(this);
  }

  String source() {
    return result.sourceName();
  }

  String target() {
    return result.targetName();
  }

  /** Returns what is bounded, such as "mean absolute error". */
  String quantity() {
    return result.loss().equals("error rate") || result.loss().equals("Brier score")
        ? result.loss()
        : "mean " + result.loss();
  }

  /** Returns the texts of the findings that could move the answer. */
  List<String> warnings() {
    return findings.stream()
        .filter(one -> one.severity() != Severity.NOTE)
        .map(Finding::text)
        .toList();
  }

  /** Returns the texts of the others. */
  List<String> notes() {
    return findings.stream()
        .filter(one -> one.severity() == Severity.NOTE)
        .map(Finding::text)
        .toList();
  }

  TrustWords trust() {
    return new TrustWords(this);
  }

  Measures measures() {
    return new Measures(this);
  }

  /** Returns an assessment's checked range, unless its labels are too few or speak for a part. */
  static Optional<Checked> checked(Assessment result) {
    return result.checked().filter(labels -> result.trust().labels().givesRange());
  }

  /** Returns the estimate without labels, if the data supports it and no label rules it out. */
  static OptionalDouble estimate(Assessment result) {
    return result.isSupported() && !result.trust().rulesOutEstimate()
        ? OptionalDouble.of(result.targetRisk())
        : OptionalDouble.empty();
  }

  /** Whatever a range assumes stands in the same sentence. */
  String headline() {
    return history().exists() ? history().headline() : ofTheWhole();
  }

  String ofTheWhole() {
    return checked(result)
            .filter(labels -> result.trust().level() != Trust.Level.UNSUPPORTED)
            .map(this::byLabels)
            .orElseGet(this::withoutLabels)
        + " It was "
        + figure(result.sourceRisk())
        + ".";
  }

  private String byLabels(Checked labels) {
    if (result.trust().labels() == Basis.COMPLETE) {
      return "Every row has a label: the %s is now %s."
          .formatted(quantity(), figure(labels.targetRisk()));
    }
    String basis =
        labels.isDrawn()
            ? "By " + count(labels.rows(), "label")
            : "If the " + count(labels.rows(), "labelled row") + " are a random sample";
    return claim(basis, labels.targetRisk(), labels.lowerBound(), labels.upperBound());
  }

  /** Labels that give no range still set limits, since their own rows are known. */
  private String withoutLabels() {
    String basis = "If the same features still lead to the same outcomes";
    Optional<Checked> some =
        result.checked().filter(labels -> !result.trust().labels().givesRange());
    double least = some.map(Checked::lowerBound).orElse(Double.NEGATIVE_INFINITY);
    double most =
        Math.min(
            result.upperBound(), some.map(Checked::upperBound).orElse(Double.POSITIVE_INFINITY));
    if (estimate(result).isPresent()) {
      return claim(basis, result.targetRisk(), Math.max(least, result.lowerBound()), most);
    }
    String floor =
        Double.isFinite(least) && least != 0
            ? " The labelled rows alone make it at least " + figure(least) + "."
            : "";
    return (result.isSupported()
            ? "%s, the %s is now at most %s.".formatted(basis, quantity(), figure(most))
            : "These tables cannot tell what the " + quantity() + " is now.")
        + floor;
  }

  private String claim(String basis, double estimate, double lower, double upper) {
    return "%s, the %s is now about %s: at least %s and at most %s, each with %s confidence."
        .formatted(
            basis,
            quantity(),
            figure(estimate),
            figure(lower),
            figure(upper),
            exactPercent(result.confidence()));
  }

  static String range(double lower, double upper) {
    return figure(lower) + " to " + figure(upper);
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    String doubt =
        (result.checked().isPresent() ? "; without labels" : "")
            + (result.isSupported() ? "" : "; not to be trusted");
    String bounds = "lower and upper bound, " + exactPercent(result.confidence()) + " each";
    figures.add(
        new Figure(
            "before",
            figure(result.sourceRisk()),
            rows(result.sourceRows(), result.sourceRowsInAll()) + " of " + brief(source())));
    String target = rows(result.targetRows(), result.targetRowsInAll()) + " of " + brief(target());
    figures.add(
        result.trust().rulesOutEstimate()
            ? new Figure("estimate", "none", target + "; the labels rule out the one without them")
            : new Figure(
                "estimate",
                figure(result.targetRisk()),
                change(result.targetRisk()) + target + doubt));
    figures.add(
        new Figure("range", range(result.lowerBound(), result.upperBound()), bounds + doubt));
    result
        .observed()
        .ifPresent(
            seen ->
                figures.add(
                    new Figure(
                        "observed",
                        figure(seen.risk()),
                        change(seen.risk())
                            + "the mean of "
                            + count(seen.rows(), "labelled row"))));
    checked(result)
        .filter(
            labels ->
                result.observed().filter(seen -> seen.rows() == result.targetRowsInAll()).isEmpty())
        .ifPresent(
            labels -> {
              figures.add(
                  new Figure(
                      "checked",
                      figure(labels.targetRisk()),
                      change(labels.targetRisk()) + "by " + count(labels.rows(), "label")));
              figures.add(
                  new Figure(
                      "checked range", range(labels.lowerBound(), labels.upperBound()), bounds));
            });
    return figures;
  }

  private static String rows(int kept, long all) {
    return (kept < all ? figure(kept) + " of the " : "") + count(all, "row");
  }

  /** Returns a file's name without its folders, which mean nothing to someone else. */
  String brief(String file) {
    String other = file.equals(source()) ? target() : source();
    return Words.tame(lastName(file).equals(lastName(other)) ? file : lastName(file));
  }

  static String lastName(String file) {
    return file.replaceFirst("^.*[/\\\\](?=.)", "");
  }

  private String change(double risk) {
    double growth = risk / result.sourceRisk() - 1;
    return result.sourceRisk() > 0 && growth < 1e4
        ? String.format(Locale.ROOT, "%+,d%%, ", Math.round(100 * growth))
        : "";
  }

  private static String exactPercent(double share) {
    return BigDecimal.valueOf(share)
            .round(new MathContext(10))
            .stripTrailingZeros()
            .movePointRight(2)
            .toPlainString()
        + "%";
  }

  /** Says which part of the change that labels show the features explain, if they can tell. */
  Optional<String> explanation() {
    return checked(result)
        .filter(labels -> result.trust().obstacle().isEmpty())
        .map(
            labels ->
                "The labels show a change of %s. The shift in the features explains %s of it. The other %s is %s."
                    .formatted(
                        signed(labels.targetRisk() - result.sourceRisk(), labels),
                        signed(result.targetRisk() - result.sourceRisk(), labels),
                        signed(labels.targetRisk() - result.targetRisk(), labels),
                        result.trust().rulesOutEstimate()
                            ? "beyond the range without labels, and no reweighting could have"
                                + " foreseen it"
                            : "chance, or a change in outcomes that the features do not show"));
  }

  /** A change has no finer digits than the losses that it lies between. */
  private String signed(double change, Checked labels) {
    double size = Math.max(Math.abs(result.sourceRisk()), Math.abs(labels.targetRisk()));
    double step = size == 0 ? 1 : Math.pow(10, Math.floor(Math.log10(size)) - 3);
    double value = Math.rint(change / step) * step;
    return (value < 0 ? "" : "+") + figure(value);
  }

  String shift() {
    if (result.drivers().isEmpty()) {
      return "No shift in the features stands out from chance.";
    }
    return "The shift is %s: the features tell a target row from a source row %s of the time, where guessing gives 50%%."
        .formatted(
            result.radius() < MODERATE ? "small" : result.radius() < LARGE ? "moderate" : "large",
            Words.percent(result.auc()));
  }

  Optional<String> calibration() {
    if (result.alpha().isEmpty()) {
      return Optional.empty();
    }
    String aim =
        exactPercent(
            BigDecimal.ONE
                .subtract(BigDecimal.valueOf(result.alpha().getAsDouble()))
                .doubleValue());
    double threshold = result.threshold().orElseThrow();
    String rule =
        Double.isInfinite(threshold)
            ? "no finite threshold will do"
            : switch (result.task()) {
              case GIVEN_LOSS -> "allow a loss of " + figure(threshold);
              case REGRESSION ->
                  "take the prediction +/- "
                      + figure(threshold)
                      + (result.isScaled() ? " times its scale" : "");
              case PROBABILITIES ->
                  "take each class whose probability is at least " + figure(1 - threshold);
              case CLASSES -> threshold < 1 ? "take the predicted class" : "take every class";
            };
    String seen =
        result.observed().stream()
            .flatMapToDouble(labels -> labels.coverage().stream())
            .mapToObj(share -> " That covers " + Words.percent(share) + " of the labelled ones.")
            .findFirst()
            .orElse("");
    return Optional.of("To cover " + aim + " of the target's rows, " + rule + "." + seen);
  }
}
