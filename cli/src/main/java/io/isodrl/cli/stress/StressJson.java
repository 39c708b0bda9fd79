package io.isodrl.cli.stress;

import io.isodrl.cli.command.Json;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressResult.Group;
import io.isodrl.stress.StressResult.Moved;
import io.isodrl.stress.StressResult.Scanned;
import io.isodrl.stress.StressResult.Stated;
import java.util.List;
import java.util.Locale;

/** A stress test for programs. A figure that does not exist is null. */
public final class StressJson {
  private StressJson() {}

  public static Json of(StressResult result, List<String> warnings) {
    boolean isLowestWorst = result.ranges().get(0).measure().isHigherBetter();
    return withAnswer(new Json().put("rows", result.rows()), result)
        .put("moved", result.moved().stream().map(StressJson::moved).toList())
        .put("groups", result.groups().stream().map(StressJson::group).toList())
        .put("scan", result.scan().stream().map(one -> scanned(one, isLowestWorst)).toList())
        .put("warnings", warnings);
  }

  private static Json withAnswer(Json json, StressResult result) {
    return SetOptions.describe(json, result.set())
        .put("leastRadius", result.leastRadius())
        .put("facts", result.facts().stream().map(StressJson::fact).toList())
        .put("results", result.ranges().stream().map(StressJson::range).toList());
  }

  private static Json fact(Stated fact) {
    return new Json()
        .put("fact", fact.fact())
        .put("now", fact.now())
        .put("from", fact.from())
        .put("to", fact.to());
  }

  private static Json range(Range range) {
    Json json =
        new Json()
            .put("measure", range.measure().toString())
            .put("now", range.now())
            .put("atLeastShift", range.atLeastShift())
            .put("lowest", range.lowest().map(Range.End::value).orElse(null))
            .put("highest", range.highest().value())
            .put("gap", range.gap())
            .put("upperConfidenceBound", range.highest().confidenceBound().orElse(Double.NaN));
    return range.measure().isHigherBetter()
        ? json.put("lowerConfidenceBound", range.worst().confidenceBound().orElse(Double.NaN))
        : json;
  }

  private static Json moved(Moved moved) {
    return new Json()
        .put("column", moved.column())
        .put("category", moved.category().orElse(null))
        .put("now", moved.now())
        .put("atLeastShift", moved.atLeastShift())
        .put("atLowest", moved.atLowest())
        .put("atHighest", moved.atHighest());
  }

  private static Json group(Group group) {
    Json json = new Json().put("group", group.name()).put("rows", group.rows());
    return group
        .result()
        .map(result -> withAnswer(json, result))
        .orElseGet(() -> json.put("results", List.of()))
        .put("refusal", group.refusal().orElse(null));
  }

  private static Json scanned(Scanned scanned, boolean isLowestWorst) {
    return new Json()
        .put("column", scanned.axis().column())
        .put("direction", scanned.axis().direction().name().toLowerCase(Locale.ROOT))
        .put("highest", null)
        .put(isLowestWorst ? "lowest" : "highest", scanned.worst())
        .put("byChance", scanned.byChance());
  }
}
