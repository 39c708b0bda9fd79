package io.isodrl.assess;

import static java.util.Objects.requireNonNull;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Observation;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.labels.LossSpread;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Reweighting;
import io.isodrl.assess.outcome.Task;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that have a label or could have had one. Appended rows, say, could not.
 *
 * @param rows their indices in the part: those that were analysed, and then any others with a label
 * @param expected the expected loss of each
 * @param share the share of all the rows that they are
 * @param offset how far their mean expected loss is above that of all
 * @param estimate of their mean loss, if there is a label
 */
record CoveredRows(
    ScoredRows all,
    int[] rows,
    double[] expected,
    double share,
    double offset,
    @Nullable LabelledEstimate estimate) {
  /** Labels refute a bound when their mean is this many standard errors above it. */
  private static final double REFUTING = 2;

  static CoveredRows of(ScoredRows all, Phase phase) {
    Table table = all.part().table();
    Labels labels = all.part().labels();
    int[] order = all.order();
    int[] covered = IntStream.range(0, order.length).filter(k -> labels.covers(order[k])).toArray();
    double[] expected = Sorting.pick(all.prediction().values(), covered);
    double offset = Vectors.mean(expected) - Vectors.mean(all.prediction().values());
    // A sample keeps more than its share of the labels, and they all count.
    int[] further =
        Arrays.stream(labels.rows(true))
            .filter(row -> Arrays.binarySearch(all.sample().rows(), row) < 0)
            .filter(row -> labels.isDrawn(row) || table.chance(row) > 0)
            .toArray();
    if (further.length > 0) {
      expected = Sorting.join(expected, all.source().expectedLosses(table.select(further), phase));
    }
    int[] rows = Sorting.join(Sorting.pick(order, covered), further);
    Labels own = labels.select(rows);
    LossSpread spread = all.source().spread();
    LabelledEstimate estimate =
        covered.length == 0 || own.rows(true).length == 0
            ? null
            : LabelledEstimate.of(spread, expected, own, covered.length, all.sample().rate());
    double share = (double) covered.length / order.length;
    return new CoveredRows(all, rows, expected, share, offset, estimate);
  }

  /** Returns whether there are labels enough for a range. */
  boolean hasRange() {
    return estimate != null && !estimate.isTooSmall();
  }

  Basis basis() {
    if (share < 1 || !hasRange()) {
      return share == 0 ? Basis.NONE : hasRange() ? Basis.PARTIAL : Basis.TOO_FEW;
    }
    boolean isExact = all.part().labels().rows(true).length >= all.part().sizeInAll();
    return isExact ? Basis.COMPLETE : areDrawn() ? Basis.DRAWN : Basis.ASSUMED_RANDOM;
  }

  /** Returns a new list of what the labels lack. */
  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (share > 0 && !hasRange()) {
      int count = estimate == null ? 0 : estimate.sampleSize();
      findings.add(Code.FEW_LABELS.of(Severity.NOTE, count, Checked.MIN_ROWS));
    }
    if (estimate != null && share < 1) {
      findings.add(Code.PARTLY_LABELLED.of(Severity.NOTE, share));
    }
    return findings;
  }

  /** Returns whether nothing is assumed of how the labelled rows were chosen. */
  boolean areDrawn() {
    Labels labels = all.part().labels();
    return !labels.areTakenOnTrust() || labels.rows(false).length == 0;
  }

  /** Returns the mean of all the rows, given that of the covered ones and that of the rest. */
  double withRest(double ofCovered, double ofRest) {
    return share == 1 ? ofCovered : share * ofCovered + (1 - share) * ofRest;
  }

  /**
   * Returns the range for all the rows, given that of these. The guess takes the others to be as
   * far from their expected losses, which a bound cannot. However few the labels are, their own
   * rows set limits.
   */
  Checked check(Range own) {
    LossLimits limits = all.source().limits();
    double[] known = all.part().labels().losses();
    double size = (double) Math.max(known.length, all.part().sizeInAll());
    double sum = Arrays.stream(known).map(loss -> loss / size).sum();
    double rest = 1 - known.length / size;
    double lower = withRest(own.lower(), limits.lowest());
    Range range = new Range(lower, own.guess() - offset, withRest(own.upper(), limits.highest()));
    if (rest > 0) {
      range = range.within(sum + rest * limits.lowest(), sum + rest * limits.highest());
    }
    return new Checked(known.length, range.guess(), range.lower(), range.upper(), areDrawn());
  }

  /** Returns the metrics by the labels, which agree with a mean loss of these rows. */
  Map<String, Double> metrics(double mean) {
    Task task = all.source().task();
    Table table = all.part().labelled().select(rows);
    double[] masses = requireNonNull(estimate).masses();
    List<Column> outputs = task.outputs().stream().map(table::column).toList();
    int[] used =
        IntStream.range(0, rows.length)
            .filter(k -> masses[k] > 0 && outputs.stream().noneMatch(output -> output.isMissing(k)))
            .toArray();
    if (used.length == 0) {
      return Map.of();
    }
    Outcomes outcomes = task.read(table.select(used));
    double[] losses = Vectors.of(used.length, outcomes::risk);
    return outcomes.metrics(Reweighting.toMean(Sorting.pick(masses, used), losses, mean));
  }

  /** Returns the plain mean of the labels that came with the target, beside an upper bound. */
  Optional<Observation> observe(double bound, OptionalDouble threshold) {
    Table table = all.part().table();
    Outcomes outcomes = all.part().outcomes();
    int[] own =
        IntStream.range(0, rows.length)
            .filter(k -> !Double.isNaN(outcomes.risk(rows[k])) && table.chance(rows[k]) > 0)
            .toArray();
    if (own.length == 0) {
      return Optional.empty();
    }
    double[] masses = Vectors.of(own.length, k -> 1 / table.chance(rows[own[k]]));
    double total = Vectors.sum(masses);
    double[] shares = Vectors.times(1 / total, masses);
    double[] risks = Vectors.of(own.length, k -> outcomes.risk(rows[own[k]]));
    double risk =
        Arrays.stream(Vectors.of(own.length, k -> risks[k] * masses[k] / total)).sorted().sum();
    // A few labels understate their own spread, so it is taken to be at least the source's.
    double spread = Math.max(Vectors.deviation(risks), all.source().spread().lossDeviation());
    double least = risk - REFUTING * spread * Math.sqrt(Vectors.dot(shares, shares));
    if (all.source().settings().schedule != null) {
      // Whole periods of labels speak for rows that may be expected to lose more than the others.
      least -=
          Vectors.dot(shares, Sorting.pick(expected, own))
              - Vectors.mean(all.prediction().values());
    }
    double limit = threshold.orElse(Double.NaN);
    double[] hits =
        Vectors.of(own.length, k -> outcomes.nonconformity(rows[own[k]]) <= limit ? 1 : 0);
    OptionalDouble coverage =
        threshold.isEmpty() ? threshold : OptionalDouble.of(Vectors.dot(masses, hits) / total);
    return Optional.of(new Observation(own.length, risk, coverage, least > bound));
  }
}
