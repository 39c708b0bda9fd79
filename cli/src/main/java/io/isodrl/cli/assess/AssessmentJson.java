package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.cli.command.Json;
import java.util.List;
import java.util.Locale;

/** Gives an assessment's figures to another program. */
public final class AssessmentJson {
  private AssessmentJson() {}

  /** Takes the findings of the whole, with any advice. */
  public static Json of(Assessment result, List<Finding> findings) {
    Json json = describe(new Json(), result, findings);
    return result.groups().isEmpty()
        ? json
        : json.put(
            "groups",
            result.groups().entrySet().stream()
                .map(
                    group ->
                        describe(
                            new Json().put("group", group.getKey()),
                            group.getValue(),
                            group.getValue().findings()))
                .toList());
  }

  private static Json describe(Json json, Assessment result, List<Finding> findings) {
    Json metrics = new Json();
    result
        .metrics()
        .forEach(
            (name, metric) ->
                metrics.put(
                    name,
                    new Json().put("source", metric.source()).put("target", metric.target())));
    json.put("sourceRows", result.sourceRows())
        .put("targetRows", result.targetRows())
        .put("loss", result.loss())
        .put("sourceRisk", result.sourceRisk())
        .put("targetRisk", result.targetRisk())
        .put("lowerBound", result.lowerBound())
        .put("upperBound", result.upperBound())
        .put("confidence", result.confidence())
        .put("supported", result.isSupported())
        .put("radius", result.radius())
        .put("worstCaseRisk", result.worstCaseRisk(result.radius()))
        .put("unorderedWorstCaseRisk", result.unorderedWorstCaseRisk(result.radius()))
        .put("auc", result.auc())
        .put("outsideShare", result.outsideShare())
        .put("assumedLimit", result.outsideLoss().orElse(Double.NaN))
        .put("setAside", result.setAside())
        .put("drivers", result.drivers().stream().map(AssessmentJson::describe).toList())
        .put("levels", result.levels().stream().map(AssessmentJson::describe).toList())
        .put("findings", findings.stream().map(AssessmentJson::describe).toList())
        .put("warnings", findings.stream().map(Finding::text).toList())
        .put("metrics", metrics);
    result.positiveClass().ifPresent(name -> json.put("positiveClass", name));
    result.threshold().ifPresent(threshold -> json.put("threshold", threshold));
    result.observed().ifPresent(seen -> json.put("observed", describe(seen)));
    result.checked().ifPresent(labels -> json.put("checked", describe(labels)));
    return json;
  }

  private static Json describe(Finding finding) {
    return new Json()
        .put("code", finding.code())
        .put("severity", finding.severity().name().toLowerCase(Locale.ROOT))
        .put("column", finding.column().orElse(null))
        .put("text", finding.text());
  }

  private static Json describe(Assessment.Checked labels) {
    return new Json()
        .put("rows", labels.rows())
        .put("targetRisk", labels.targetRisk())
        .put("lowerBound", labels.lowerBound())
        .put("upperBound", labels.upperBound());
  }

  private static Json describe(Assessment.Driver driver) {
    return new Json()
        .put("feature", driver.feature())
        .put("share", driver.share())
        .put("change", driver.change());
  }

  private static Json describe(Assessment.Slice level) {
    return new Json()
        .put("fromScore", level.fromScore())
        .put("toScore", level.toScore())
        .put("risk", level.risk())
        .put("sourceShare", level.sourceShare())
        .put("targetShare", level.targetShare());
  }

  private static Json describe(Assessment.Observation seen) {
    return new Json()
        .put("rows", seen.rows())
        .put("risk", seen.risk())
        .put("coverage", seen.coverage().orElse(Double.NaN))
        .put("refutesBound", seen.refutesBound());
  }
}
