package io.isodrl.report;

import static io.isodrl.text.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.text.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes a verdict as one page that needs no network and runs no script. The template escapes every
 * value. Each list has a limit and each name is cut short, which keeps the page under 1 MB.
 */
record HtmlReport(Verdict verdict) {
  private static final int MAX_GROUPS = 120;
  private static final int MAX_WARNINGS = 60;
  private static final int MAX_DRIVERS = 12;
  private static final int MAX_SENTENCE = 600;

  String page() {
    return Template.fill("report.html", values());
  }

  private Map<String, Object> values() {
    Assessment result = verdict.result();
    List<String> warnings = verdict.warnings();
    Map<String, Object> values = new HashMap<>();
    values.put("source", verdict.brief(verdict.source()));
    values.put("target", verdict.brief(verdict.target()));
    values.put("quantity", verdict.quantity());
    values.put("headline", verdict.headline());
    values.put("state", result.trust().level().name().toLowerCase(Locale.ROOT));
    values.put("trust", verdict.trust().answer());
    // What was found without labels is not drawn as if it stood, once they have ruled it out.
    boolean stands = !result.trust().rulesOutEstimate();
    boolean hasBar = stands || Verdict.checked(result).isPresent();
    values.put("ranges", hasBar ? List.of(Charts.ranges(result)) : List.of());
    values.put("nextStep", verdict.nextStep().map(Verdict.NextStep::options).orElse(""));
    values.put(
        "figures",
        verdict.figures().stream()
            .map(f -> Map.of("name", f.name(), "value", f.value(), "remark", f.remark()))
            .toList());
    values.put("explanation", verdict.explanation().orElse(""));
    values.put("calibration", verdict.calibration().orElse(""));
    values.put("hasWarnings", !warnings.isEmpty());
    values.put("warnings", warnings.stream().limit(MAX_WARNINGS).map(HtmlReport::cut).toList());
    values.put("moreWarnings", leftOut(warnings.size() - MAX_WARNINGS, "more warning"));
    List<String> notes = verdict.notes();
    values.put("hasNotes", !notes.isEmpty());
    values.put("notes", notes.stream().limit(MAX_WARNINGS).map(HtmlReport::cut).toList());
    values.put("moreNotes", leftOut(notes.size() - MAX_WARNINGS, "more note"));
    values.put("shift", verdict.shift());
    values.put(
        "drivers", result.drivers().stream().limit(MAX_DRIVERS).map(HtmlReport::driver).toList());
    values.put("measures", verdict.measures().ofWhole().map(Grid::values).stream().toList());
    values.put("decision", verdict.measures().decision().orElse(""));
    values.put("gateResult", verdict.gate().map(GateWords::verdict).orElse(""));
    values.put("isOpen", verdict.gate().filter(words -> words.gate().passes()).isPresent());
    values.put("alongScore", Charts.alongScore(result));
    values.put("againstRadius", stands ? List.of(Charts.againstRadius(result)) : List.of());
    values.put("assumptions", verdict.trust().assumptions());
    values.put(
        "overTime", verdict.history().exists() ? List.of(PeriodSections.of(verdict)) : List.of());
    values.put("ofTheWhole", verdict.ofTheWhole());
    putGroups(values);
    return values;
  }

  private static String cut(String sentence) {
    return sentence.length() > MAX_SENTENCE
        ? sentence.substring(0, MAX_SENTENCE) + "..."
        : sentence;
  }

  private static String leftOut(int number, String noun) {
    return number > 0 ? Words.count(number, noun) : "";
  }

  private static Map<String, String> driver(Assessment.Driver driver) {
    return Map.of(
        "feature", Words.tame(driver.feature()),
        "share", Words.percent(driver.share()),
        "width", Scale.spell(100 * driver.share()),
        "change", driver.change());
  }

  /** Of many groups, those with the highest bounds are shown, in their own order. */
  private void putGroups(Map<String, Object> values) {
    Map<String, Assessment> groups = verdict.groups();
    Set<String> shown =
        groups.entrySet().stream()
            .sorted(Comparator.comparingDouble(group -> -highest(group.getValue())))
            .limit(MAX_GROUPS)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    Scale scale = Charts.overRanges(groups.values().stream(), 6, 234);
    values.put("hasGroups", !groups.isEmpty());
    values.put("isLabelled", verdict.result().checked().isPresent());
    values.put("moreGroups", leftOut(groups.size() - MAX_GROUPS, "group"));
    Map<String, Assessment> listed = new LinkedHashMap<>(groups);
    listed.keySet().retainAll(shown);
    values.put(
        "groups",
        listed.entrySet().stream()
            .map(group -> group(group.getKey(), group.getValue(), scale))
            .toList());
    values.put(
        "groupMeasures",
        verdict.measures().ofParts("Other measures by group", listed).map(Grid::values).stream()
            .toList());
  }

  private static double highest(Assessment group) {
    return Math.max(
        group.upperBound(),
        Verdict.checked(group).map(Checked::targetRisk).orElse(group.upperBound()));
  }

  private Map<String, Object> group(String name, Assessment group, Scale scale) {
    return Map.of(
        "name", Words.tame(name),
        "rows", figure((double) group.targetRowsInAll()),
        "remark", cut(verdict.trust().remark(group)),
        "beforeAt", scale.place(group.sourceRisk()),
        "free", Series.hasRange(group) ? List.of(Charts.freeBar(group, scale)) : List.of(),
        "checked", Charts.checkedBar(group, scale));
  }
}
