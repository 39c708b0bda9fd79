package io.isodrl.report;

import io.isodrl.assess.Period;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The values of the page's charts over time and its tables of periods. */
final class PeriodSections {
  /** These limits keep the charts and the tables to about 300 kB each. */
  private static final int MAX_CHARTS = 24;

  private static final int MAX_CHARTED = 2500;
  private static final int MAX_ROWS = 240;
  private static final int MAX_ROWS_A_TABLE = 120;

  private PeriodSections() {}

  /** Returns those of a verdict that has periods. */
  static Map<String, Object> of(Verdict verdict) {
    History history = verdict.history();
    List<Series> all = history.series();
    List<Series> shown = mostAlarming(all);
    double before = verdict.result().sourceRisk();
    OptionalDouble gate =
        verdict.gate().stream().mapToDouble(words -> words.gate().limit()).findFirst();
    Scale y = TimeChart.scale(shown, before, gate);
    int rows = Math.min(MAX_ROWS_A_TABLE, MAX_ROWS / shown.size());
    List<Map<String, Object>> charts =
        shown.stream().map(one -> new TimeChart(one, before, gate, y).values()).toList();
    Map<String, Object> values = new HashMap<>();
    values.put("charts", charts);
    values.put("tables", shown.stream().map(one -> one.grid(rows).values()).toList());
    values.put(
        "measureTables",
        shown.stream()
            .flatMap(one -> one.measures(verdict.measures(), rows).stream())
            .map(Grid::values)
            .toList());
    values.put(
        "moreCharts",
        all.size() > shown.size() ? Words.count(all.size() - shown.size(), "group") : "");
    values.put("trackRecord", history.trackRecord().orElse(""));
    values.put("sourceLevel", Words.figure(before));
    values.put(
        "gateLevel",
        gate.stream()
            .mapToObj(limit -> Words.figure(limit) + (y.holds(limit) ? "" : ", off the chart"))
            .findFirst()
            .orElse(""));
    values.put("legend", history.legend());
    for (String part : List.of("carried", "unanswered", "worse", "shortBand")) {
      values.put(part + "IsShown", charts.stream().anyMatch(chart -> !"".equals(chart.get(part))));
    }
    values.put("pointsAreShown", shown.stream().anyMatch(Series::hasLabels));
    return values;
  }

  /** Of many groups, those with the most alerts are shown, in their own order. */
  private static List<Series> mostAlarming(List<Series> all) {
    List<Series> ranked = new ArrayList<>(all);
    ranked.sort(
        Comparator.<Series>comparingLong(
                one -> -one.periods().stream().filter(Period::isWorse).count())
            .thenComparingLong(one -> -one.periods().stream().filter(one::fails).count()));
    int longest = all.stream().mapToInt(one -> one.periods().size()).max().orElseThrow();
    List<Series> chosen =
        ranked.stream().limit(Math.min(MAX_CHARTS, MAX_CHARTED / longest)).toList();
    return all.stream().filter(chosen::contains).toList();
  }
}
