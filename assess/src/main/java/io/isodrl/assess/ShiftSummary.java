package io.isodrl.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Driver;
import io.isodrl.assess.Assessment.Slice;
import io.isodrl.assess.order.OrderedAverage;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.solver.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What is kept of a {@link Comparison}. {@link Assessment} says what each figure means. */
record ShiftSummary(
    double radius,
    double auc,
    double outsideShare,
    List<Driver> drivers,
    List<String> telltales,
    List<Slice> levels,
    List<Slice> histogram) {
  private static final int BINS = 40;

  /** The rows at each end that go into the outer bins, so that a stray score stretches nothing. */
  private static final double STRAYS = 0.002;

  static ShiftSummary of(Comparison shift, Baseline source) {
    double[] risks = source.risks().risks();
    double[] fitted =
        OrderedAverage.of(shift.ranking(), risks, source.limits().assumedHighest()).fitted();
    return new ShiftSummary(
        shift.overlap().radius(),
        shift.auc(),
        shift.overlap().outsideShare(),
        shift.drivers(),
        shift.telltales(),
        levels(shift.scores(), fitted, risks.length),
        histogram(shift.scores(), fitted, risks.length));
  }

  /** Returns the projected losses, each with its share of the source. */
  Sample projection() {
    return Sample.of(
        levels.stream().mapToDouble(Slice::risk).toArray(),
        levels.stream().mapToDouble(Slice::sourceShare).toArray());
  }

  /** Returns a slice for each fitted loss, from the least. The arrays start with the source. */
  private static List<Slice> levels(double[] scores, double[] fitted, int sources) {
    int[] order = Sorting.order(fitted);
    List<Slice> levels = new ArrayList<>();
    for (int from = 0, to = 1; from < order.length; from = to++) {
      double low = scores[order[from]];
      double high = low;
      for (; to < order.length && fitted[order[to]] == fitted[order[from]]; to++) {
        low = Math.min(low, scores[order[to]]);
        high = Math.max(high, scores[order[to]]);
      }
      double ofSource =
          (double) Arrays.stream(order, from, to).filter(row -> row < sources).count();
      double ofTarget = (to - from - ofSource) / (scores.length - sources);
      levels.add(new Slice(low, high, fitted[order[from]], ofSource / sources, ofTarget));
    }
    return List.copyOf(levels);
  }

  /** Returns slices of equal width, without those that hold no row. */
  private static List<Slice> histogram(double[] scores, double[] fitted, int sources) {
    double[] finite = Sorting.sorted(Arrays.stream(scores).filter(Double::isFinite).toArray());
    int strays = (int) (STRAYS * finite.length);
    double low = finite.length == 0 ? 0 : finite[strays];
    double width = finite.length == 0 ? 0 : finite[finite.length - 1 - strays] / BINS - low / BINS;
    double[][] counts = new double[BINS][2];
    double[] sums = new double[BINS];
    for (int row = 0; row < scores.length; row++) {
      int bin =
          width == 0 ? 0 : (int) Math.max(0, Math.min(BINS - 1, scores[row] / width - low / width));
      counts[bin][row < sources ? 0 : 1]++;
      sums[bin] += fitted[row];
    }
    List<Slice> slices = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      double risk = sums[bin] / (counts[bin][0] + counts[bin][1]);
      double ofSource = counts[bin][0] / sources;
      double ofTarget = counts[bin][1] / (scores.length - sources);
      slices.add(new Slice(low + bin * width, low + (bin + 1) * width, risk, ofSource, ofTarget));
    }
    return slices.stream().filter(slice -> slice.sourceShare() + slice.targetShare() > 0).toList();
  }
}
