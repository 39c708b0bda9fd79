package io.isodrl.assess;

import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.labels.Labels;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The analysed rows that have a label or could have had one. Appended rows, say, could not.
 *
 * @param share the share of all the rows that they are
 * @param offset how far their mean expected loss is above that of all
 * @param labelled the number of labels
 * @param estimate of their mean loss, if there is a label
 */
record CoveredRows(
    ScoredRows all,
    double share,
    double offset,
    int labelled,
    @Nullable LabelledEstimate estimate) {
  static CoveredRows of(ScoredRows all, Phase phase) {
    Labels labels = all.part().labels();
    int[] order = all.order();
    int[] covered = IntStream.range(0, order.length).filter(k -> labels.covers(order[k])).toArray();
    double[] expected = Sorting.pick(all.prediction().values(), covered);
    double offset = Vectors.mean(expected) - Vectors.mean(all.prediction().values());
    // Rows that were drawn for their labels count, though another sample of the target lacks them.
    int[] further =
        Arrays.stream(labels.rows(true))
            .filter(row -> labels.isDrawn(row) && Arrays.binarySearch(all.sample().rows(), row) < 0)
            .toArray();
    int labelled = (int) Arrays.stream(order).filter(labels::has).count() + further.length;
    double share = (double) covered.length / order.length;
    if (labelled == 0 || covered.length == 0) {
      return new CoveredRows(all, share, offset, labelled, null);
    }
    if (further.length > 0) {
      expected =
          Sorting.join(
              expected, all.source().expectedLosses(all.part().table().select(further), phase));
    }
    Labels chosen = labels.select(Sorting.join(Sorting.pick(order, covered), further));
    return new CoveredRows(
        all,
        share,
        offset,
        labelled,
        LabelledEstimate.of(
            all.source().spread(), expected, chosen, covered.length, all.sample().rate()));
  }

  /** Returns whether there are labels enough for a range. */
  boolean hasRange() {
    return estimate != null && !estimate.isTooSmall();
  }

  /** Returns the mean of all the rows, given that of the covered ones and that of the rest. */
  double withRest(double ofCovered, double ofRest) {
    return share == 1 ? ofCovered : share * ofCovered + (1 - share) * ofRest;
  }
}
