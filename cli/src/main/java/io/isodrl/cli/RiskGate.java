package io.isodrl.cli;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.data.Words;
import io.isodrl.cli.terminal.BadInput;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Stops a pipeline when the loss may be too high. */
final class RiskGate {
  /** Thrown once every output has been written. */
  static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Closed(String message) {
      super(message);
    }
  }

  @Option(
      names = "--max-risk",
      paramLabel = "X",
      description = "Exit with 3 if an upper bound, of the whole or of a group, is above X.")
  private @Nullable Double limit;

  void check() {
    if (limit != null && limit.isNaN()) {
      throw new BadInput("--max-risk must be a number.");
    }
  }

  void judge(Assessment whole, Map<String, Assessment> groups) {
    if (limit == null) {
      return;
    }
    double most = limit;
    List<String> failed =
        groups.entrySet().stream()
            .filter(group -> exposure(group.getValue()) > most)
            .map(Map.Entry::getKey)
            .toList();
    if (exposure(whole) > most) {
      String figure =
          exposure(whole) > whole.upperBound() ? "the observed loss, " : "the upper bound, ";
      throw new Closed(figure + exposure(whole) + ", is above --max-risk " + limit);
    }
    if (!failed.isEmpty()) {
      throw new Closed(
          "the loss may be above --max-risk "
              + limit
              + " in "
              + Words.count(failed.size(), "group")
              + ": "
              + Words.quoteAll(failed));
    }
  }

  /** A bound that the labels refute must not let anything pass. */
  private static double exposure(Assessment result) {
    return result
        .observed()
        .filter(Assessment.Observation::refutesBound)
        .map(Assessment.Observation::risk)
        .orElse(result.upperBound());
  }
}
