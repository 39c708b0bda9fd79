package io.isodrl.bench.assess;

import static io.isodrl.bench.assess.Scorecard.median;
import static io.isodrl.bench.assess.Scorecard.percent;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.bench.assess.MadeUpShift.Change;
import io.isodrl.bench.assess.MadeUpShift.Layout;
import io.isodrl.bench.assess.MadeUpShift.Noise;
import io.isodrl.solver.Solvers;
import io.isodrl.text.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Shifts that are spread so thinly that a classifier finds only a part of them. */
final class ThinShifts {
  static final int SOURCE_ROWS = 4000;
  static final int TARGET_ROWS = 2000;

  private static final int BATCH_ROWS = 200;
  private static final double MUST_HOLD = 92;

  /** A shift, and the most that its upper bound's median may be over the truth. */
  private record Case(MadeUpShift shift, double widest) {}

  private static final MadeUpShift NO_SHIFT =
      new MadeUpShift(
          "no shift",
          Layout.TEN,
          Change.NONE,
          x -> Math.exp(0.5),
          (mean, random) -> Math.exp(random.nextGaussian()));

  private static final List<Case> CASES =
      List.of(
          new Case(NO_SHIFT, 1.10),
          onTen("x1 + 0.2", (x, random) -> x[0] += 0.2, x -> Math.exp(x[0] / 2), Noise.NONE, 1.06),
          onTen(
              "every x + 0.07",
              (x, random) -> Arrays.setAll(x, c -> x[c] + 0.07),
              x -> Math.exp(0.15 * Arrays.stream(x).sum()),
              Noise.EXPONENTIAL,
              1.10),
          onTen(
              "x1 * 1.15", (x, random) -> x[0] *= 1.15, x -> x[0] * x[0], Noise.EXPONENTIAL, 1.14),
          onTen(
              "every x * 1.06",
              (x, random) -> Arrays.setAll(x, c -> x[c] * 1.06),
              x -> Math.pow(Vectors.dot(x, x) / x.length, 2),
              Noise.EXPONENTIAL,
              1.10),
          onTen(
              "x1, x2 correlate by 0.25",
              (x, random) -> x[1] = 0.25 * x[0] + Math.sqrt(1 - 0.25 * 0.25) * x[1],
              x -> x[0] * x[1] > 0.5 ? 0.6 : 0.05,
              Noise.MISS,
              1.13),
          onTen(
              "3% move to a corner",
              ThinShifts::toCorner, x -> isInCorner(x) ? 0.7 : 0.08, Noise.MISS, 1.17),
          new Case(sites("100 of 1,000 sites grow", true), 1.14),
          new Case(sites("the same, as numbers", false), 1.11));

  private ThinShifts() {}

  private static Case onTen(
      String name, Change change, ToDoubleFunction<double[]> meanLoss, Noise noise, double widest) {
    return new Case(new MadeUpShift(name, Layout.TEN, change, meanLoss, noise), widest);
  }

  private static boolean isInCorner(double[] x) {
    return x[0] > 1 && x[1] < -1;
  }

  private static void toCorner(double[] x, SplittableRandom random) {
    boolean moves = random.nextDouble() < 0.03;
    while (moves && !isInCorner(x)) {
      x[0] = random.nextGaussian();
      x[1] = random.nextGaussian();
    }
  }

  /** Every tenth site is one that grows, so that two ninths of the rows move to those. */
  private static MadeUpShift sites(String name, boolean asTexts) {
    return new MadeUpShift(
        name,
        new Layout(10, 0, 1, 1000, asTexts),
        (x, random) -> x[10] = random.nextInt(9) < 2 ? 10 * random.nextInt(100) : x[10],
        x -> x[10] % 10 == 0 ? 0.6 : 0.05,
        Noise.MISS);
  }

  static Scorecard run(Trials trials, int count) {
    Scorecard card =
        new Scorecard("thin shifts, " + count + " trials each", "median estimate / truth");
    for (Case one : CASES) {
      String name = one.shift.name();
      double truth = one.shift.truth();
      List<Assessment> all =
          trials.run(
              name,
              count,
              (k, random) -> assess(one.shift, one.shift.draw(TARGET_ROWS, true, random), random));
      card.atLeast(
          name + ": upper bound holds, %",
          percent(all, result -> result.upperBound() >= truth),
          MUST_HOLD,
          1,
          TextTable.fixed(median(all, Assessment::targetRisk) / truth, 3));
      card.atLeast(
          "  lower bound holds, %",
          percent(all, result -> result.lowerBound() <= truth), MUST_HOLD, 1, "");
      card.atMost(
          "  median upper bound / truth",
          median(all, Assessment::upperBound) / truth,
          one.widest,
          3,
          "");
      card.report(
          "  median lower bound / truth", median(all, Assessment::lowerBound) / truth, 3, "");
    }
    List<Boolean> batches =
        trials.run(
            "batches",
            2 * count,
            (k, random) -> {
              MadeUpShift.Table batch = NO_SHIFT.draw(BATCH_ROWS, true, random);
              return assess(NO_SHIFT, batch, random).upperBound() >= Vectors.mean(batch.losses);
            });
    card.atLeast(
        "no shift: covers a batch of 200 rows, % of " + batches.size(),
        percent(batches, held -> held),
        93,
        1,
        "");
    return card;
  }

  private static Assessment assess(
      MadeUpShift shift, MadeUpShift.Table target, SplittableRandom random) {
    return Assessor.of(Solvers.fastest())
        .assess(
            shift.draw(SOURCE_ROWS, false, random).labelled(), target.features, Loss.given("loss"));
  }
}
