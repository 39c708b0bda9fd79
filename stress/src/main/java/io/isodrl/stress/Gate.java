package io.isodrl.stress;

import io.isodrl.assess.Assessment.Severity;
import io.isodrl.stress.StressResult.Group;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Decides whether a stress test keeps its first measure within a limit. */
final class Gate {
  private Gate() {}

  static Optional<String> failure(StressResult result, double limit) {
    Range range = result.ranges().get(0);
    if (Double.isNaN(limit) || range.measure().isHigherBetter()) {
      throw new IllegalArgumentException(
          Double.isNaN(limit)
              ? "limit is NaN; it must be a number"
              : "a higher " + range.measure() + " is better, so it takes no upper limit");
    }
    String most = "the limit of " + TextTable.rounded(limit, 12);
    List<String> reasons = new ArrayList<>();
    if (result.findings().stream().anyMatch(found -> found.severity() == Severity.UNSUPPORTED)) {
      reasons.add("the labels and predictions cannot support an answer");
    }
    if (judged(result) > limit) {
      reasons.add(
          "the %s can reach %s%s, above %s"
              .formatted(
                  range.title(),
                  Words.figureBeside(judged(result), limit),
                  range.highest().confidenceBound().isPresent() ? " with sampling error" : "",
                  most));
    }
    groups(result, group -> group.result().filter(own -> judged(own) > limit).isPresent())
        .ifPresent(names -> reasons.add("the " + range.title() + " can be above " + most + names));
    groups(result, group -> group.result().isEmpty())
        .ifPresent(names -> reasons.add("there is no answer to hold against " + most + names));
    return reasons.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", reasons));
  }

  private static double judged(StressResult result) {
    Range.End highest = result.ranges().get(0).highest();
    return highest.confidenceBound().orElse(highest.value());
  }

  private static Optional<String> groups(StressResult result, Predicate<Group> fails) {
    List<String> names = result.groups().stream().filter(fails).map(Group::name).toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(" in " + Words.count(names.size(), "group") + ": " + Words.quoteAll(names));
  }
}
