package io.isodrl.report;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.solver.UncertaintySet.Ball;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The reasons not to lean on the ranges of a stress test. */
final class StressWarnings {
  /** An end that rests on fewer rows says more about them than about the model. */
  private static final double FEW_ROWS = 10;

  private StressWarnings() {}

  static List<String> of(StressResult result) {
    List<String> all = new ArrayList<>(result.findings().stream().map(Finding::text).toList());
    if (hasNoSize(result)) {
      all.add(
          "Today's rows already meet the facts, so those give the shift no size, and nothing was"
              + " stressed. State a size, as a radius or a gamma.");
    } else if (result.axes().isEmpty() && !result.hasOwnOrder()) {
      all.add(
          "No direction was stated, so the shift may pick out the worst rows one by one. If some"
              + " columns drive the change, an order by them gives far narrower ranges.");
    }
    if (Double.isInfinite(result.leastRadius())) {
      all.add(
          "Only the share that strays from the order can meet the facts, so there is no least"
              + " shift.");
    }
    if (result.ranges().stream().anyMatch(StressWarnings::missesLeastShift)) {
      all.add(
          "The least shift's figure lies outside a range, since the size allowed rules that shift"
              + " out. The size may be too tight for these facts.");
    }
    for (Range range : result.ranges()) {
      fewRows(range)
          .ifPresent(
              rows ->
                  all.add("The worse end of the %s rests on %s.".formatted(range.title(), rows)));
      if (range.worst().confidenceBound().equals(OptionalDouble.of(range.worst().value()))) {
        all.add(
            "The confidence bound of the %s adds nothing: it stops at the worst value that a row has."
                .formatted(range.title()));
      }
      if (result.confidence().isPresent() && range.worst().confidenceBound().isEmpty()) {
        all.add(
            "The %s has no confidence bound, so its range makes no allowance for sampling error."
                .formatted(range.title()));
      }
    }
    return List.copyOf(all);
  }

  /** A difference that the figures as they are printed do not show is none. */
  private static boolean missesLeastShift(Range range) {
    Digits digits = Digits.of(range);
    double least = range.atLeastShift();
    double lowest = range.lowest().map(Range.End::value).orElse(Double.NEGATIVE_INFINITY);
    double nearest = Math.max(lowest, Math.min(range.highest().value(), least));
    return Math.abs(least - nearest) > digits.error()
        && !digits.figure(least).equals(digits.figure(nearest));
  }

  static boolean hasNoSize(StressResult result) {
    return !result.isSetStated() && result.set() instanceof Ball ball && ball.radius() == 0;
  }

  /** Says how many rows the worse end rests on, if they are few. */
  static Optional<String> fewRows(Range range) {
    double rows = range.worst().effectiveRows();
    String count = TextTable.fixed(rows, 0);
    return rows < FEW_ROWS - 0.5
        ? Optional.of("only about " + count + (count.equals("1") ? " row" : " rows"))
        : Optional.empty();
  }
}
