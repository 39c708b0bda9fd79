package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Period;
import io.isodrl.cli.command.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Gives an assessment's figures to another program. */
public final class AssessmentJson {
  private AssessmentJson() {}

  /** Takes the findings of the whole, with any advice, and any gate. */
  public static Json of(Assessment result, List<Finding> findings, OptionalDouble limit) {
    return withParts(describe(new Json(), result, findings), result, limit);
  }

  private static Json withParts(Json json, Assessment result, OptionalDouble limit) {
    if (!result.periods().isEmpty()) {
      return withPeriods(json, result.periods(), limit);
    }
    List<Json> groups = new ArrayList<>();
    result
        .groups()
        .forEach(
            (name, group) ->
                groups.add(
                    withParts(
                        describe(new Json().put("group", name), group, group.findings()),
                        group,
                        limit)));
    return groups.isEmpty() ? json : json.put("groups", groups);
  }

  private static Json withPeriods(Json json, List<Period> periods, OptionalDouble limit) {
    List<Json> assessed = new ArrayList<>();
    List<Json> gaps = new ArrayList<>();
    for (Period period : periods) {
      Json one =
          new Json()
              .put("group", period.name())
              .put("from", end(period.from()))
              .put("to", end(period.to()));
      if (period.assessment().isEmpty()) {
        gaps.add(one);
        continue;
      }
      one.put("short", period.isShort())
          .put("worse", period.isWorse())
          .put("held", period.held().orElse(null))
          .put("carriedBound", period.carriedBound().orElse(Double.NaN));
      limit.ifPresent(most -> one.put("passes", period.passes(most)));
      assessed.add(describe(one, period.assessment().get(), period.assessment().get().findings()));
    }
    List<Boolean> held = periods.stream().flatMap(period -> period.held().stream()).toList();
    return json.put(
            "trackRecord",
            new Json().put("periods", held.size()).put("held", Collections.frequency(held, true)))
        .put("gaps", gaps)
        .put("groups", assessed);
  }

  /** Returns a row's number as a number, and a date as a text. */
  private static Object end(String text) {
    return text.matches("\\d+") ? (Object) Long.valueOf(text) : text;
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
    if (result.sourceRowsInAll() > result.sourceRows()
        || result.targetRowsInAll() > result.targetRows()) {
      json.put(
          "sampledFrom",
          new Json()
              .put("sourceRows", result.sourceRowsInAll())
              .put("targetRows", result.targetRowsInAll()));
    }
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
