package io.isodrl.report;

import static io.isodrl.text.Words.figure;
import static java.util.Objects.requireNonNull;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Trust;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The other measures of a model: by the labels where they give them, and else the estimates. */
record Measures(Verdict verdict) {
  private static final Map<String, String> NAMES =
      Map.of("mae", "mean absolute error", "rmse", "RMSE", "f1", "F1", "auc", "AUC");

  private List<String> shown() {
    return verdict.result().metrics().keySet().stream()
        .filter(key -> !verdict.quantity().equals(NAMES.get(key)))
        .toList();
  }

  private static String name(String key) {
    return NAMES.getOrDefault(key, key);
  }

  /** Says for which class they are, and how it is predicted. */
  Optional<String> decision() {
    Assessment result = verdict.result();
    return result
        .positiveClass()
        .map(
            positive ->
                "The positive class is "
                    + Words.quote(positive)
                    + "."
                    + result.decisionThreshold().stream()
                        .mapToObj(
                            limit ->
                                " It is predicted where its probability is above the threshold of "
                                    + TextTable.rounded(limit, 12)
                                    + ".")
                        .findFirst()
                        .orElse(""));
  }

  /** Returns a line for each measure, beside the source's. */
  Optional<Grid> ofWhole() {
    Assessment result = verdict.result();
    Map<String, Double> now = result.standingMetrics();
    String heading =
        result.checkedMetrics().isEmpty()
            ? "estimate"
            : result.trust().labels() == Basis.PARTIAL ? "where there are labels" : "by labels";
    List<List<String>> lines =
        shown().stream()
            .map(
                key ->
                    List.of(
                        name(key),
                        known(requireNonNull(result.metrics().get(key)).source()),
                        known(now.get(key))))
            .toList();
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(new Grid(List.of("Other measures", "before", heading), lines, 0, ""));
  }

  /** Returns a line for each of some periods or groups that has any. */
  Optional<Grid> ofParts(String title, Map<String, Assessment> parts) {
    List<List<String>> lines = new ArrayList<>();
    parts.forEach(
        (name, part) -> {
          Map<String, Double> now = part.standingMetrics();
          if (shown().stream().anyMatch(now::containsKey)) {
            lines.add(line(Words.tame(name), key -> known(now.get(key)), origin(part)));
          }
        });
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(new Grid(line(title, Measures::name, ""), lines, 1, ""));
  }

  private static String origin(Assessment part) {
    return (part.checkedMetrics().isEmpty() ? "estimated" : "by labels")
        + (part.trust().level() == Trust.Level.DOUBTFUL ? ", with care" : "");
  }

  private List<String> line(String first, UnaryOperator<String> cell, String last) {
    return Stream.of(Stream.of(first), shown().stream().map(cell), Stream.of(last))
        .flatMap(cells -> cells)
        .toList();
  }

  private static String known(@Nullable Double value) {
    return value == null || value.isNaN() ? "unknown" : figure(value);
  }
}
