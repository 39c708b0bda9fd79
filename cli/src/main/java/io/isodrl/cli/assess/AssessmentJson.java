package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Gate;
import io.isodrl.assess.Period;
import io.isodrl.assess.Trust;
import io.isodrl.cli.command.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Gives an assessment's figures to another program. */
public final class AssessmentJson {
  private AssessmentJson() {}

  /** Takes the findings of the whole, with any advice, and any gate. */
  public static Json of(Assessment result, List<Finding> findings, Optional<Gate> gate) {
    Json json = new Json();
    gate.ifPresent(verdict -> json.put("passes", verdict.passes()));
    return withParts(json, result, findings, gate);
  }

  private static Json withParts(
      Json json, Assessment result, List<Finding> findings, Optional<Gate> gate) {
    gate.ifPresent(
        verdict ->
            json.put(
                "gate", verdict.check(result).map(check -> word(check.outcome())).orElse(null)));
    describe(json, result, findings);
    if (!result.periods().isEmpty()) {
      return withPeriods(json, result.periods(), gate);
    }
    List<Json> groups = new ArrayList<>();
    for (Map.Entry<String, Assessment> group : result.groups().entrySet()) {
      Json one = new Json().put("group", group.getKey());
      groups.add(withParts(one, group.getValue(), group.getValue().findings(), gate));
    }
    return groups.isEmpty() ? json : json.put("groups", groups);
  }

  /** Returns a constant as files spell it, such as "too-high". */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Json withPeriods(Json json, List<Period> periods, Optional<Gate> gate) {
    List<Json> assessed = new ArrayList<>();
    List<Json> gaps = new ArrayList<>();
    for (Period period : periods) {
      Json one = new Json().put("group", period.name());
      one.put("from", end(period.from())).put("to", end(period.to()));
      if (period.assessment().isEmpty()) {
        gaps.add(one);
        continue;
      }
      Assessment own = period.assessment().get();
      one.put("short", period.isShort())
          .put("worse", period.isWorse())
          .put("held", period.held().orElse(null))
          .put("upperTest", word(own.trust().upperBound()))
          .put("lowerTest", word(own.trust().lowerBound()))
          .put("carriedBound", period.carriedBound().orElse(Double.NaN));
      gate.ifPresent(
          verdict -> one.put("passes", verdict.check(own).map(Gate.Check::passes).orElse(null)));
      assessed.add(withParts(one, own, own.findings(), gate));
    }
    Json record =
        tally(periods, Trust::upperBound).put("lowerBound", tally(periods, Trust::lowerBound));
    return json.put("trackRecord", record).put("gaps", gaps).put("groups", assessed);
  }

  private static Json tally(List<Period> periods, Function<Trust, Trust.Outcome> test) {
    List<Trust.Outcome> all =
        periods.stream()
            .flatMap(one -> one.assessment().stream())
            .map(Assessment::trust)
            .map(test)
            .toList();
    int held = Collections.frequency(all, Trust.Outcome.HELD);
    return new Json()
        .put("periods", held + Collections.frequency(all, Trust.Outcome.FAILED))
        .put("held", held)
        .put("undecided", Collections.frequency(all, Trust.Outcome.UNDECIDED));
  }

  /** Returns a row's number as a number, and a date as a text. */
  private static Object end(String text) {
    return text.matches("\\d+") ? (Object) Long.valueOf(text) : text;
  }

  private static Json describe(Json json, Assessment result, List<Finding> findings) {
    Json metrics = new Json();
    result.metrics().forEach((name, metric) -> metrics.put(name, describe(metric)));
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
    long sources = result.sourceRowsInAll();
    long targets = result.targetRowsInAll();
    if (sources > result.sourceRows() || targets > result.targetRows()) {
      json.put("sampledFrom", new Json().put("sourceRows", sources).put("targetRows", targets));
    }
    result.positiveClass().ifPresent(name -> json.put("positiveClass", name));
    result.threshold().ifPresent(threshold -> json.put("threshold", threshold));
    result.observed().ifPresent(seen -> json.put("observed", describe(seen)));
    Json byLabels = Json.of(result.checkedMetrics());
    result.checked().ifPresent(by -> json.put("checked", describe(by).put("metrics", byLabels)));
    return json;
  }

  private static Json describe(Assessment.Metric metric) {
    return new Json().put("source", metric.source()).put("target", metric.target());
  }

  private static Json describe(Finding finding) {
    return new Json()
        .put("code", finding.code())
        .put("severity", word(finding.severity()))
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
