package io.isodrl.assess;

import io.isodrl.assess.Assessment.Slice;
import io.isodrl.table.shared.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Summarises the rows of both tables, the source's first, by their scores and fitted risks. */
final class Slices {
  private static final int BINS = 40;

  /** The rows at each end that go into the outer bins, so that a stray score stretches nothing. */
  private static final double STRAYS = 0.002;

  private final double[] scores;
  private final double[] fitted;
  private final int sources;

  Slices(double[] scores, double[] fitted, int sources) {
    this.scores = scores;
    this.fitted = fitted;
    this.sources = sources;
  }

  /** Returns one slice for each fitted risk, from the least. */
  List<Slice> levels() {
    int[] order = Sorting.order(fitted);
    List<Slice> levels = new ArrayList<>();
    for (int from = 0, to = 1; from < order.length; from = to++) {
      double low = scores[order[from]];
      double high = low;
      for (; to < order.length && fitted[order[to]] == fitted[order[from]]; to++) {
        low = Math.min(low, scores[order[to]]);
        high = Math.max(high, scores[order[to]]);
      }
      int ofSource = (int) Arrays.stream(order, from, to).filter(row -> row < sources).count();
      levels.add(slice(low, high, fitted[order[from]], ofSource, to - from - ofSource));
    }
    return List.copyOf(levels);
  }

  /** Returns slices of equal width, without those that hold no row. */
  List<Slice> histogram() {
    double[] finite = Sorting.sorted(Arrays.stream(scores).filter(Double::isFinite).toArray());
    int strays = (int) (STRAYS * finite.length);
    double low = finite.length == 0 ? 0 : finite[strays];
    double width = finite.length == 0 ? 0 : finite[finite.length - 1 - strays] / BINS - low / BINS;
    int[][] counts = new int[BINS][2];
    double[] sums = new double[BINS];
    for (int row = 0; row < scores.length; row++) {
      int bin =
          width == 0 ? 0 : (int) Math.max(0, Math.min(BINS - 1, scores[row] / width - low / width));
      counts[bin][row < sources ? 0 : 1]++;
      sums[bin] += fitted[row];
    }
    return IntStream.range(0, BINS)
        .filter(bin -> counts[bin][0] + counts[bin][1] > 0)
        .mapToObj(
            bin ->
                slice(
                    low + bin * width,
                    low + (bin + 1) * width,
                    sums[bin] / (counts[bin][0] + counts[bin][1]),
                    counts[bin][0],
                    counts[bin][1]))
        .toList();
  }

  private Slice slice(double low, double high, double risk, int ofSource, int ofTarget) {
    return new Slice(
        low,
        high,
        risk,
        (double) ofSource / sources,
        (double) ofTarget / (scores.length - sources));
  }
}
