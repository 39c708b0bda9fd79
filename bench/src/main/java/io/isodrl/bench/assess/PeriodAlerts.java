package io.isodrl.bench.assess;

import static io.isodrl.bench.assess.Scorecard.mean;
import static io.isodrl.bench.assess.Scorecard.median;
import static io.isodrl.bench.assess.Scorecard.percent;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.assess.Period;
import io.isodrl.bench.assess.MadeUpShift.Noise;
import io.isodrl.solver.Solvers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How often a year of weeks with no shift raises an alert, and how soon a rise from the middle of
 * the year does. Rows have ten standard normal features, and a loss that follows the first.
 */
final class PeriodAlerts {
  private static final int WEEKS = 52;
  private static final int ROWS_A_WEEK = 200;
  private static final int FEATURES = 10;
  private static final double MOST_FALSE = 5;

  private record Kind(String name, DoubleUnaryOperator meanLoss, Noise noise) {}

  /**
   * What is added to the first feature, and the factor on the mean loss beyond what that brings.
   */
  private record Rise(String name, double drift, double factor) {}

  private static final Kind AMOUNT = new Kind("an amount", x -> Math.exp(x / 2), Noise.EXPONENTIAL);
  private static final Kind ERROR =
      new Kind("an error rate", x -> 1 / (1 + Math.exp(2.5 - x)), Noise.MISS);
  private static final Kind HEAVY =
      new Kind(
          "a lognormal loss", x -> 1, (mean, random) -> mean * Math.exp(random.nextGaussian()));
  private static final Rise NONE = new Rise("", 0, 1);

  private final Trials trials;
  private final Scorecard card;

  private PeriodAlerts(Trials trials, int runs) {
    this.trials = trials;
    card = new Scorecard("alerts in %d weeks of %d rows".formatted(WEEKS, ROWS_A_WEEK), "");
    for (Kind kind : List.of(AMOUNT, ERROR, HEAVY)) {
      for (int labels : new int[] {0, 30, ROWS_A_WEEK}) {
        falseAlarms(kind, labels, runs);
      }
    }
    for (Kind kind : List.of(AMOUNT, ERROR)) {
      delay(kind, new Rise("x1 + 0.5", 0.5, 1), 0, runs / 4);
      delay(kind, new Rise("x1 + 1", 1, 1), 0, runs / 4);
      delay(kind, new Rise("losses * 1.5", 0, 1.5), ROWS_A_WEEK, runs / 4);
      delay(kind, new Rise("losses * 2", 0, 2), ROWS_A_WEEK, runs / 4);
      delay(kind, new Rise("losses * 2", 0, 2), 30, runs / 4);
    }
  }

  static Scorecard run(Trials trials, int runs) {
    return new PeriodAlerts(trials, runs).card;
  }

  private void falseAlarms(Kind kind, int labels, int runs) {
    String name = "%s, no shift, %d labels a week".formatted(kind.name, labels);
    List<List<Period>> years =
        trials.run(name, runs, (k, random) -> year(kind, NONE, labels, random));
    card.atMost(
        name + ": any alert, % of " + runs,
        percent(years, weeks -> weeks.stream().anyMatch(Period::isWorse)),
        MOST_FALSE,
        1,
        "");
    if (labels == ROWS_A_WEEK) {
      card.report("  upper bound holds, % of weeks", mean(years, PeriodAlerts::held), 1, "");
    }
  }

  private static double held(List<Period> weeks) {
    return percent(weeks, week -> week.held().orElse(false));
  }

  private void delay(Kind kind, Rise rise, int labels, int runs) {
    String name = "%s, %s, %d labels a week".formatted(kind.name, rise.name, labels);
    List<List<Period>> after =
        trials.run(
            name,
            Math.max(1, runs),
            (k, random) -> year(kind, rise, labels, random).subList(WEEKS / 2, WEEKS));
    card.report(
        name + ": median weeks to an alert",
        median(
            after,
            weeks ->
                IntStream.range(0, weeks.size())
                    .filter(k -> weeks.get(k).isWorse())
                    .mapToDouble(k -> k + 1)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY)),
        1,
        "");
    card.report(
        "  weeks with one, %", mean(after, weeks -> percent(weeks, Period::isWorse)), 0, "");
  }

  private static List<Period> year(Kind kind, Rise rise, int labels, SplittableRandom random) {
    return Assessor.of(Solvers.fastest())
        .withPeriods(ROWS_A_WEEK)
        .assess(
            table(ThinShifts.SOURCE_ROWS, kind, NONE, ROWS_A_WEEK, random),
            table(WEEKS * ROWS_A_WEEK, kind, rise, labels, random),
            Loss.given("loss"))
        .periods();
  }

  private static Dataset table(
      int size, Kind kind, Rise rise, int labels, SplittableRandom random) {
    double[] first = Vectors.of(size, i -> random.nextGaussian() + (i < size / 2 ? 0 : rise.drift));
    Dataset table = Dataset.named("rows").numbers("x1", first);
    for (int c = 2; c <= FEATURES; c++) {
      table = table.numbers("x" + c, Vectors.of(size, i -> random.nextGaussian()));
    }
    return table.numbers(
        "loss",
        Vectors.of(
            size,
            i ->
                i % ROWS_A_WEEK >= labels
                    ? Double.NaN
                    : kind.noise.draw(
                        kind.meanLoss.applyAsDouble(first[i]) * (i < size / 2 ? 1 : rise.factor),
                        random)));
  }
}
