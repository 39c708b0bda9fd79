package io.isodrl.cli.report;

import static io.isodrl.assess.data.Words.count;
import static io.isodrl.assess.data.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.data.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An assessment in the sentences that the terminal and the page share.
 *
 * @param result the figures
 * @param source the name of the labelled table
 * @param target the name of the other
 * @param warnings the result's, with any advice
 * @param groups the result's, as the user spells them
 * @param alpha the miss rate that the threshold is for, if there is one
 * @param isScaled whether a column scales the intervals
 */
public record Verdict(
    Assessment result,
    String source,
    String target,
    List<String> warnings,
    Map<String, Assessment> groups,
    @Nullable Double alpha,
    boolean isScaled) {

  /** One of the main figures: what it is, its value, and a remark. */
  record Figure(String name, String value, String remark) {}

  /** A metric in both tables. */
  record Measure(String name, String before, String after) {}

  private static final Map<String, String> METRICS =
      Map.of("mae", "mean absolute error", "rmse", "RMSE", "f1", "F1", "auc", "AUC");

  /** The radii from which a shift is called moderate, and large. */
  private static final double MODERATE = 0.1;

  private static final double LARGE = 1;

  /** Returns what is bounded, such as "mean absolute error". */
  String quantity() {
    return result.loss().equals("error rate") || result.loss().equals("Brier score")
        ? result.loss()
        : "mean " + result.loss();
  }

  String headline() {
    if (result.observed().filter(Assessment.Observation::refutesBound).isPresent()) {
      return "The %s has risen to %s, by more than the features can explain."
          .formatted(quantity(), figure(result.observed().orElseThrow().risk()));
    }
    return result.isSupported()
        ? "The %s is now about %s, and at most %s with %s confidence. It was %s."
            .formatted(
                quantity(),
                figure(result.targetRisk()),
                figure(result.upperBound()),
                exactPercent(result.confidence()),
                figure(result.sourceRisk()))
        : "These tables cannot tell what the %s is now. It was %s."
            .formatted(quantity(), figure(result.sourceRisk()));
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    String doubt = result.isSupported() ? "" : "; not to be trusted";
    figures.add(
        new Figure(
            "before",
            figure(result.sourceRisk()),
            count(result.sourceRows(), "row") + " of " + brief(source)));
    figures.add(
        new Figure(
            "estimate",
            figure(result.targetRisk()),
            change(result.targetRisk())
                + count(result.targetRows(), "row")
                + " of "
                + brief(target)
                + doubt));
    figures.add(
        new Figure(
            "upper bound",
            figure(result.upperBound()),
            change(result.upperBound())
                + exactPercent(result.confidence())
                + " confidence"
                + doubt));
    result
        .observed()
        .ifPresent(
            seen ->
                figures.add(
                    new Figure(
                        "observed",
                        figure(seen.risk()),
                        change(seen.risk()) + count(seen.rows(), "labelled row"))));
    return figures;
  }

  /** Returns a file's name without its folders, which mean nothing to someone else. */
  String brief(String file) {
    String other = file.equals(source) ? target : source;
    return Words.tame(lastName(file).equals(lastName(other)) ? file : lastName(file));
  }

  private static String lastName(String file) {
    return file.replaceFirst("^.*/(?=.)", "");
  }

  private String change(double risk) {
    double growth = risk / result.sourceRisk() - 1;
    return result.sourceRisk() > 0 && growth < 1e4
        ? String.format(Locale.ROOT, "%+,d%%, ", Math.round(100 * growth))
        : "";
  }

  private static String exactPercent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).toPlainString() + "%";
  }

  /** Says which part of an observed change the features explain. */
  Optional<String> explanation() {
    return result
        .observed()
        .map(
            seen ->
                "The labels show a change of %s. The shift in the features explains %s of it. The other %s is %s."
                    .formatted(
                        signed(seen.risk() - result.sourceRisk()),
                        signed(result.targetRisk() - result.sourceRisk()),
                        signed(seen.risk() - result.targetRisk()),
                        seen.refutesBound()
                            ? "beyond chance, and no reweighting could have foreseen it"
                            : "chance, or a change in outcomes that the features do not show"));
  }

  /** A change that is only rounding is none. */
  private String signed(double change) {
    double value = Math.abs(change) < 1e-12 * Math.abs(result.sourceRisk()) ? 0 : change;
    return (value < 0 ? "" : "+") + figure(value);
  }

  String shift() {
    if (result.drivers().isEmpty()) {
      return "No shift in the features stands out from chance.";
    }
    return String.format(
        Locale.ROOT,
        "The shift is %s: a target row ranks above a source row %s of the time, where 50%% is no"
            + " shift (KL radius %.2f).",
        result.radius() < MODERATE ? "small" : result.radius() < LARGE ? "moderate" : "large",
        Words.percent(result.auc()),
        result.radius());
  }

  List<Measure> measures() {
    return result.metrics().entrySet().stream()
        .filter(metric -> !quantity().equals(METRICS.get(metric.getKey())))
        .map(
            metric ->
                new Measure(
                    METRICS.getOrDefault(metric.getKey(), metric.getKey()),
                    known(metric.getValue().source()),
                    known(metric.getValue().target())))
        .toList();
  }

  private static String known(double value) {
    return Double.isNaN(value) ? "unknown" : figure(value);
  }

  String measuresTitle() {
    return result
        .positiveClass()
        .map(name -> "Other measures, for class " + Words.quote(name))
        .orElse("Other measures");
  }

  Optional<String> calibration() {
    if (alpha == null) {
      return Optional.empty();
    }
    String aim = exactPercent(BigDecimal.ONE.subtract(BigDecimal.valueOf(alpha)).doubleValue());
    double threshold = result.threshold().orElseThrow();
    String rule =
        Double.isInfinite(threshold)
            ? "no finite threshold will do"
            : result.metrics().isEmpty()
                ? "allow a loss of " + figure(threshold)
                : result.metrics().containsKey("rmse")
                    ? "take the prediction +/- "
                        + figure(threshold)
                        + (isScaled ? " times its scale" : "")
                    : result.metrics().containsKey("auc")
                        ? "take each class whose probability is at least " + figure(1 - threshold)
                        : threshold < 1 ? "take the predicted class" : "take every class";
    String seen =
        result.observed().stream()
            .flatMapToDouble(labels -> labels.coverage().stream())
            .mapToObj(share -> " That covers " + Words.percent(share) + " of the labelled ones.")
            .findFirst()
            .orElse("");
    return Optional.of("To cover " + aim + " of the target's rows, " + rule + "." + seen);
  }

  String trust() {
    if (!result.isSupported()) {
      return "No. The data cannot support the estimate or the bound.";
    }
    long weak = groups.values().stream().filter(group -> !group.isSupported()).count();
    return (warnings.isEmpty()
            ? "Yes, within the assumptions. No check found anything odd."
            : "With care. Read the warnings first.")
        + (weak == 0 ? "" : " For " + count(weak, "group") + " the data supports no answer.");
  }

  List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "The same features still lead to the same outcomes. If the world itself has changed, the"
            + " loss can be far above the bound, and only labels can show it.");
    assumptions.add(
        "The model was not trained on the source's rows, and the rows are independent.");
    result
        .assumedLimit()
        .ifPresent(
            limit ->
                assumptions.add(
                    "No loss is above " + figure(limit) + ", the largest in the source."));
    assumptions.add(
        "The shift follows the order that was learned or stated. The bound is resampled, so its"
            + " confidence is approximate.");
    return assumptions;
  }

  /** Returns the gravest thing to say of a group, unless the whole has it. */
  String remark(Assessment group) {
    return group.warnings().stream()
        .filter(warning -> !group.isSupported() || !warnings.contains(warning))
        .findFirst()
        .map(warning -> (group.isSupported() ? "" : "Not supported. ") + warning)
        .orElse("");
  }
}
