package io.isodrl.assess;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.order.Overlap;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What two tables say about a model's loss on the second. It is immutable and safe to share.
 *
 * <p>Read {@link #isSupported} and {@link #warnings} before acting on a figure. A <em>risk</em> is
 * a mean loss.
 */
public final class Assessment {
  /**
   * A feature that moved.
   *
   * @param feature its name
   * @param share its part in the shift, from 0 to 1. Features that move together divide theirs.
   * @param change a few words for a reader, such as "median 5.1, was 3.5"
   */
  public record Driver(String feature, double share, String change) {}

  /**
   * One measure of the model. A value is NaN where it is not defined or nothing is known of it.
   *
   * @param source its value in the source
   * @param target its estimate for the target, which is not a bound
   */
  public record Metric(double source, double target) {}

  /**
   * The rows in one range of the score that orders them.
   *
   * @param fromScore where the range starts
   * @param toScore where it ends
   * @param risk the mean of their fitted risks
   * @param sourceShare their share of the source
   * @param targetShare their share of the target
   */
  public record Slice(
      double fromScore, double toScore, double risk, double sourceShare, double targetShare) {}

  /**
   * What the target's own labels show. No other figure uses them.
   *
   * @param rows the number of rows that have one
   * @param risk their mean loss
   * @param coverage the share of them that the threshold admits, if one was asked for
   * @param refutesBound whether their mean loss is above the bound by more than chance allows
   */
  public record Observation(int rows, double risk, OptionalDouble coverage, boolean refutesBound) {}

  private final Baseline source;
  private final int targetRows;
  private final Outcomes target;
  private final double targetRisk;
  private final double upperBound;
  private final double radius;
  private final double auc;
  private final double outsideShare;
  private final Sample projection;
  private final List<Driver> drivers;
  private final List<String> telltales;
  private final List<Slice> levels;
  private final List<Slice> histogram;
  private final Map<String, Metric> metrics;
  private final OptionalDouble threshold;
  private final Optional<Observation> observed;
  private final List<Finding> findings;
  private final Map<String, Assessment> groups;

  /** Keeps the figures, and lets go of the working arrays. */
  Assessment(Examination done, List<Finding> more, Map<String, Assessment> groups) {
    source = done.source;
    targetRows = done.targetRows;
    target = done.target;
    targetRisk = done.estimate;
    upperBound = done.upperBound;
    radius = done.shift.overlap().radius();
    auc = done.shift.auc();
    outsideShare = done.shift.overlap().outsideShare();
    drivers =
        done.shift.movers().stream()
            .map(m -> new Driver(m.feature(), m.share(), m.change()))
            .toList();
    telltales = done.shift.telltales();
    Slices slices = new Slices(done.shift.scores(), done.fitted, sourceRows());
    levels = slices.levels();
    histogram = slices.histogram();
    projection =
        Sample.of(
            levels.stream().mapToDouble(Slice::risk).toArray(),
            levels.stream().mapToDouble(Slice::sourceShare).toArray());
    metrics = Collections.unmodifiableMap(done.metrics());
    threshold = done.threshold;
    observed = done.observed;
    findings =
        Stream.concat(done.findings.stream(), more.stream())
            .sorted(Comparator.comparing(finding -> !finding.grave()))
            .toList();
    this.groups = Collections.unmodifiableMap(groups);
  }

  /** Returns the loss in words, such as "absolute error". */
  public String loss() {
    return source.task.loss();
  }

  /** Returns the number of source rows. */
  public int sourceRows() {
    return source.table.size();
  }

  /** Returns the number of target rows. */
  public int targetRows() {
    return targetRows;
  }

  /** Returns the source's mean loss. */
  public double sourceRisk() {
    return source.risks.meanRisk();
  }

  /** Returns the best estimate of the target's mean loss. It is at most the upper bound. */
  public double targetRisk() {
    return targetRisk;
  }

  /** Returns an approximate upper confidence bound on the target's mean loss. */
  public double upperBound() {
    return upperBound;
  }

  /** Returns how often the upper bound should hold. */
  public double confidence() {
    return source.settings.confidence;
  }

  /** Returns the largest loss seen, if the bound takes that as the limit for want of a range. */
  public OptionalDouble assumedLimit() {
    return source.isUnbounded ? OptionalDouble.of(source.highest) : OptionalDouble.empty();
  }

  /** Returns whether the data can support the figures. If not, the first warning says why. */
  public boolean isSupported() {
    return findings.stream().noneMatch(Finding::grave);
  }

  /** Returns sentences on what is odd in the data, the gravest first. */
  public List<String> warnings() {
    return findings.stream().map(Finding::message).toList();
  }

  /** Returns the features that tell the tables apart, each by itself, as ids and dates do. */
  public List<String> telltales() {
    return telltales;
  }

  /** Returns the features that moved, most first. There are none if the shift may be chance. */
  public List<Driver> drivers() {
    return drivers;
  }

  /** Returns the KL divergence of the target from the source along the order, up to log 100. */
  public double radius() {
    return radius;
  }

  /**
   * Returns how often a target row ranks above a source row: ½ with no shift, 1 with no overlap.
   */
  public double auc() {
    return auc;
  }

  /** Returns the share of the target's rows that rank above every source row. */
  public double outsideShare() {
    return outsideShare;
  }

  /**
   * Returns the source's worst mean loss over the shifts that follow the order, within a KL radius
   * and with ratios of at most 100. It makes no allowance for sampling error.
   *
   * @throws IllegalArgumentException if {@code radius} is negative or NaN
   */
  public double worstCaseRisk(double radius) {
    return worstCase(projection, radius);
  }

  /** As {@link #worstCaseRisk}, over shifts in any direction. */
  public double unorderedWorstCaseRisk(double radius) {
    return worstCase(source.risks, radius);
  }

  private double worstCase(Sample risks, double reach) {
    Solver solver = source.settings.solver;
    return solver
        .worstCase(risks, Order.none(), UncertaintySet.kl(reach).cappedAt(Overlap.CAP))
        .risk();
  }

  /** Returns the levels of the projected losses, from the least. */
  public List<Slice> levels() {
    return levels;
  }

  /** Returns up to 40 slices of equal width, for a plot. The outer two also hold any strays. */
  public List<Slice> histogram() {
    return histogram;
  }

  /**
   * Returns "mae" and "rmse" for a regression. For a classifier it returns "accuracy", "precision",
   * "recall", "f1" and, given probabilities, "auc": the positive class's, or means over the
   * classes.
   */
  public Map<String, Metric> metrics() {
    return metrics;
  }

  /** Returns the class that the metrics are about, if there are two. */
  public Optional<String> positiveClass() {
    return source.task.positiveClass();
  }

  /**
   * Returns the limit that {@link Assessor#withAlpha} asked for, on the scaled absolute error, on 1
   * less a label's probability, or on a given loss. It is infinite if the data supports none.
   */
  public OptionalDouble threshold() {
    return threshold;
  }

  /**
   * Returns the lower and upper end of a target row's interval. They are NaN if it has no
   * prediction. In a group, rows are counted within the group.
   *
   * @throws IllegalStateException if no alpha was set, or this is not a regression
   */
  public double[] interval(int row) {
    return target.interval(Objects.checkIndex(row, targetRows), limit());
  }

  /**
   * Returns a target row's label set, likeliest first. It may be empty, and it holds every class if
   * the row has no prediction.
   *
   * @throws IllegalStateException if no alpha was set, or this is not a classification
   */
  public List<String> labels(int row) {
    return target.labels(Objects.checkIndex(row, targetRows), limit());
  }

  private double limit() {
    return threshold.orElseThrow(() -> new IllegalStateException("no alpha was set"));
  }

  /** Returns what the target's labels show, if it has any. */
  public Optional<Observation> observed() {
    return observed;
  }

  /** Returns each group's assessment. The confidence is that of each bound, not of all at once. */
  public Map<String, Assessment> groups() {
    return groups;
  }

  @Override
  public String toString() {
    return "Assessment[%s %s, estimated %s, at most %s%s]"
        .formatted(
            loss(),
            Words.figure(sourceRisk()),
            Words.figure(targetRisk),
            Words.figure(upperBound),
            isSupported() ? "" : "; " + warnings().get(0));
  }
}
