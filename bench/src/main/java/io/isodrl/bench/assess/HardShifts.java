package io.isodrl.bench.assess;

import static io.isodrl.bench.assess.Scorecard.median;
import static io.isodrl.bench.assess.Scorecard.percent;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.bench.assess.MadeUpShift.Change;
import io.isodrl.bench.assess.MadeUpShift.Layout;
import io.isodrl.bench.assess.MadeUpShift.Noise;
import io.isodrl.solver.Solvers;
import io.isodrl.text.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Shifts that are made to break the method. Each is judged against the mean loss of the target's
 * own rows, without labels and then with a hundred that go out and come back through the public
 * API.
 */
final class HardShifts {
  private static final List<MadeUpShift> SHIFTS =
      List.of(
          new MadeUpShift(
              "all pairs of features correlate by 0.03",
              Layout.TEN,
              (x, random) -> correlate(x, 0.03, random),
              x -> Math.pow(Arrays.stream(x).sum(), 2),
              Noise.EXPONENTIAL),
          new MadeUpShift(
              "the sign of x1 x2 x3 leans one way",
              Layout.TEN,
              (x, random) -> x[2] *= x[0] * x[1] * x[2] < 0 && random.nextInt(5) == 0 ? -1 : 1,
              x -> x[0] * x[1] * x[2] > 0 ? 0.4 : 0.05,
              Noise.MISS),
          new MadeUpShift(
              "pairs of two 30-way categories grow",
              new Layout(2, 0, 2, 30, true),
              (x, random) -> x[3] = random.nextInt(20) == 0 ? x[2] : x[3],
              x -> x[2] == x[3] ? 0.7 : 0.05,
              Noise.MISS),
          new MadeUpShift(
              "each of 60 features * 1.03",
              Layout.of(60),
              (x, random) -> Arrays.setAll(x, c -> x[c] * 1.03),
              x -> Math.pow(Vectors.dot(x, x) / x.length, 4),
              Noise.EXPONENTIAL),
          new MadeUpShift(
              "x1 + 2, where the loss is exp(x1)",
              Layout.TEN,
              (x, random) -> x[0] += 2,
              x -> Math.exp(x[0]),
              Noise.EXPONENTIAL),
          new MadeUpShift(
              "no shift; a Pareto loss of index 1.5",
              Layout.TEN,
              Change.NONE,
              x -> 3,
              (mean, random) -> Math.exp(random.nextExponential() / 1.5)),
          new MadeUpShift(
              "no shift; 1 row in 2,000 loses 1,000",
              Layout.TEN,
              Change.NONE,
              x -> 1,
              (mean, random) -> random.nextInt(2000) == 0 ? 1000 : random.nextExponential()),
          new MadeUpShift(
              "an unrecorded cause + 0.5",
              new Layout(10, 1, 0, 0, false),
              (x, random) -> x[0] += 0.5,
              x -> Math.exp(x[0] / 2 + x[1] / 2),
              Noise.EXPONENTIAL),
          new MadeUpShift(
              "an unrecorded cause takes errors from 0.1% to 2%",
              new Layout(10, 1, 0, 0, false),
              (x, random) -> x[0] += 1.04,
              x -> x[0] > 3.09 ? 1 : 0,
              Noise.NONE));

  private record Trial(Assessment result, double truth) {
    double checkedBound() {
      return result.checked().orElseThrow().upperBound();
    }
  }

  private HardShifts() {}

  private static void correlate(double[] x, double correlation, SplittableRandom random) {
    double common = Math.sqrt(correlation) * random.nextGaussian();
    Arrays.setAll(x, c -> Math.sqrt(1 - correlation) * x[c] + common);
  }

  static TextTable run(Trials trials, int count) {
    TextTable table =
        new TextTable(
            "hard shifts, " + count + " trials each",
            "holds, %",
            "bound / truth",
            "with 100 labels, %",
            "bound / truth");
    for (MadeUpShift shift : SHIFTS) {
      List<Trial> all = trials.run(shift.name(), count, (k, random) -> trial(shift, random));
      table.row(
          "  " + shift.name(),
          TextTable.fixed(percent(all, t -> t.result.upperBound() >= t.truth), 0),
          TextTable.fixed(median(all, t -> t.result.upperBound() / t.truth), 2),
          TextTable.fixed(percent(all, t -> t.checkedBound() >= t.truth), 0),
          TextTable.fixed(median(all, t -> t.checkedBound() / t.truth), 2));
    }
    return table;
  }

  private static Trial trial(MadeUpShift shift, SplittableRandom random) {
    Dataset source = shift.draw(ThinShifts.SOURCE_ROWS, false, random).labelled();
    MadeUpShift.Table target = shift.draw(ThinShifts.TARGET_ROWS, true, random);
    Assessor assessor = Assessor.of(Solvers.fastest()).withSeed(random.nextLong());
    Loss loss = Loss.given("loss");
    List<RowToLabel> asked =
        assessor.withRowsToLabel(100).assess(source, target.features, loss).rowsToLabel();
    Dataset labels =
        Dataset.named("labels")
            .numbers("row", asked.stream().mapToDouble(RowToLabel::row).toArray())
            .numbers("chance", asked.stream().mapToDouble(RowToLabel::chance).toArray())
            .texts("key", asked.stream().map(RowToLabel::key).toArray(String[]::new))
            .numbers(
                "loss", asked.stream().mapToDouble(one -> target.losses[one.row() - 1]).toArray());
    return new Trial(
        assessor.assess(source, target.features, loss, labels), Vectors.mean(target.losses));
  }
}
