package io.isodrl.assess;

import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.assess.order.Overlap;
import io.isodrl.assess.outcome.GivenRisk;
import io.isodrl.assess.outcome.Probabilities;
import io.isodrl.assess.outcome.Regression;
import io.isodrl.assess.outcome.Task;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What two tables say about a model's loss on the second. It is immutable and safe to share.
 *
 * <p>Read {@link #isSupported} and {@link #findings} before acting on a figure. A <em>risk</em> is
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
   * The plain mean of the labels that came with the target. See {@link Checked} for a bound.
   *
   * @param rows the number of rows that have one
   * @param risk their mean loss
   * @param coverage the share of them that the threshold admits, if one was asked for
   * @param refutesBound whether their mean loss is above the bound by more than chance allows
   */
  public record Observation(int rows, double risk, OptionalDouble coverage, boolean refutesBound) {}

  /**
   * The target's mean loss by its labels, which assumes nothing about the shift. If every row has
   * one, all three figures are the truth. With fewer than ten, the bounds allow the other rows any
   * loss, and may be infinite. So too for rows that had no chance of a label, as in a later period.
   *
   * @param rows the number of rows that have a label
   * @param targetRisk the best estimate
   * @param lowerBound an approximate lower confidence bound
   * @param upperBound an approximate upper one
   * @param isDrawn whether the rows were drawn as {@link #rowsToLabel}, or are all those of the
   *     target or of their periods. If not, they are taken for a random sample, which they may not
   *     be.
   */
  public record Checked(
      int rows, double targetRisk, double lowerBound, double upperBound, boolean isDrawn) {
    /** The fewest labels that give a range. */
    public static final int MIN_ROWS = 10;
  }

  /**
   * A target row to have labelled. All three fields must come back with its label.
   *
   * @param row its {@linkplain Table#rowNumber number}, counted from 1 as in a file
   * @param chance the chance that it had of being drawn
   * @param key ties both to the row's cells, in a form that every later release reads
   */
  public record RowToLabel(int row, double chance, String key) {
    /**
     * Returns what a column of the target is called in a table of these, which has "row", "chance"
     * and "key" already.
     */
    public static String column(String inTarget) {
      return LabelFile.column(inTarget);
    }
  }

  /** What a finding means for the answer. */
  public enum Severity {
    /** It cannot move the answer by much. */
    NOTE,

    /** It could. */
    WARNING,

    /** It leaves the figures without labels with no support. */
    UNSUPPORTED
  }

  /**
   * Something in the data that a reader should know.
   *
   * @param code its kind, such as "few-rows". The manual lists them, and more may be added.
   * @param severity what it means for the answer
   * @param column the column that it is about, if that is one column
   * @param text one or two sentences
   */
  public record Finding(String code, Severity severity, Optional<String> column, String text) {}

  final Analysis analysis;
  final TrackRecord record;
  private final List<Finding> findings;
  private final Map<String, Assessment> groups;
  private final List<RowToLabel> rowsToLabel;

  /** {@code findings} are added to those of the analysis and of the track record. */
  Assessment(
      Analysis analysis,
      TrackRecord record,
      List<Finding> more,
      Map<String, Assessment> groups,
      List<RowToLabel> rowsToLabel) {
    this.analysis = analysis;
    this.record = record;
    findings =
        Stream.of(analysis.labels().findings(), analysis.findings(), more, record.findings())
            .flatMap(List::stream)
            .distinct()
            .sorted(Comparator.comparing(Finding::severity).reversed())
            .toList();
    Map<String, Assessment> parts = new LinkedHashMap<>(groups);
    record.periods().forEach(one -> one.assessment().ifPresent(own -> parts.put(one.name(), own)));
    this.groups = Collections.unmodifiableMap(parts);
    this.rowsToLabel = rowsToLabel;
  }

  /** Returns the loss in words, such as "absolute error". */
  public String loss() {
    return analysis.source().task().loss();
  }

  /**
   * Returns what the model gives for each row.
   *
   * @since 0.4.0
   */
  public TaskKind task() {

    Task task = analysis.source().task();
    if (task instanceof Regression || task instanceof GivenRisk) {
      return task instanceof Regression ? TaskKind.REGRESSION : TaskKind.GIVEN_LOSS;
    }
    return task instanceof Probabilities ? TaskKind.PROBABILITIES : TaskKind.CLASSES;
  }

  /** Returns the name of the source table. */
  public String sourceName() {
    return analysis.source().name();
  }

  /** Returns the name of the target table. */
  public String targetName() {
    return analysis.rows().name();
  }

  /** Returns the number of source rows. */
  public int sourceRows() {
    return analysis.source().risks().size();
  }

  /** Returns the number of target rows. */
  public int targetRows() {
    return analysis.rows().size();
  }

  /**
   * Returns the number of rows that the source was {@linkplain Table#sampledFrom sampled from}, or
   * its own.
   */
  public long sourceRowsInAll() {
    return analysis.source().sizeInAll();
  }

  /** As {@link #sourceRowsInAll}, for the target. */
  public long targetRowsInAll() {
    return analysis.rows().sizeInAll();
  }

  /** Returns the source's mean loss. */
  public double sourceRisk() {
    return analysis.source().risks().meanRisk();
  }

  /**
   * Returns the best estimate of the target's mean loss without labels. It is within the bounds.
   */
  public double targetRisk() {
    return analysis.free().range().guess();
  }

  /**
   * Returns an approximate upper confidence bound on the mean loss of the target's rows, if the
   * same features still lead to the same outcomes. It uses no label of the target.
   */
  public double upperBound() {
    return analysis.free().range().upper();
  }

  /** As {@link #upperBound}, from below. */
  public double lowerBound() {
    return analysis.free().range().lower();
  }

  /** Returns how often each bound should hold. */
  public double confidence() {
    return analysis.source().settings().confidence;
  }

  /** Returns the largest loss seen, if the bound takes that as the limit for want of a range. */
  public OptionalDouble assumedLimit() {
    LossLimits limits = analysis.source().limits();
    return Double.isInfinite(limits.highest())
        ? OptionalDouble.of(limits.most())
        : OptionalDouble.empty();
  }

  /** Returns the loss that the upper bound assumes for rows unlike every source row, if any is. */
  public OptionalDouble outsideLoss() {
    return analysis.free().unknown().share() > 0
        ? OptionalDouble.of(analysis.source().limits().assumedHighest())
        : OptionalDouble.empty();
  }

  /**
   * Returns whether the data can support the figures without labels. If not, the first finding says
   * why, and only {@link #checked} is worth reading.
   */
  public boolean isSupported() {
    return Code.leaveSupport(findings);
  }

  /**
   * Returns how far the figures can be trusted, and what they rest on.
   *
   * @since 0.4.0
   */
  public Trust trust() {
    return new Trust(analysis, record.carried(), findings);
  }

  /**
   * Returns whether the {@link #gate} of a limit passes.
   *
   * @throws IllegalArgumentException if {@code limit} is NaN
   */
  public boolean passes(double limit) {
    return gate(limit).passes();
  }

  /**
   * Judges whether the mean loss is at most a limit: in all these rows, and in each group and
   * period.
   *
   * @throws IllegalArgumentException if {@code limit} is NaN
   * @since 0.4.0
   */
  public Gate gate(double limit) {
    return Gate.judge(this, limit, 0);
  }

  /**
   * Judges only the last periods that have rows and are not short, of each group if there are
   * groups. A series that has none is unknown.
   *
   * @throws IllegalArgumentException if {@code limit} is NaN, or {@code lastPeriods} below 1
   * @since 0.4.0
   */
  public Gate gate(double limit, int lastPeriods) {
    Refusals.requireArgument(
        lastPeriods > 0, "the number of periods to judge", lastPeriods, "1 or more");
    return Gate.judge(this, limit, lastPeriods);
  }

  /** Returns what is odd in the data, the gravest first. */
  public List<Finding> findings() {
    return findings;
  }

  /** Returns the texts of the {@link #findings}. */
  public List<String> warnings() {
    return findings.stream().map(Finding::text).toList();
  }

  /**
   * Returns the columns that were left out as ids, or as dates on which the tables do not overlap.
   * {@link Assessor#withFeatures} brings one back.
   */
  public List<String> setAside() {
    return analysis.rows().setAside();
  }

  /** Returns the features that tell the tables apart, each by itself. */
  public List<String> telltales() {
    return analysis.shift().telltales();
  }

  /** Returns the features that moved, most first. There are none if the shift may be chance. */
  public List<Driver> drivers() {
    return analysis.shift().drivers();
  }

  /** Returns the KL divergence of the target from the source along the order, up to log 100. */
  public double radius() {
    return analysis.shift().radius();
  }

  /**
   * Returns how often a target row ranks above a source row: ½ with no shift, 1 with no overlap.
   */
  public double auc() {
    return analysis.shift().auc();
  }

  /** Returns the share of the target's rows that rank above every source row. */
  public double outsideShare() {
    return analysis.shift().outsideShare();
  }

  /**
   * Returns the source's worst mean loss over the shifts that follow the order, within a KL radius
   * and with ratios of at most 100. It makes no allowance for sampling error.
   *
   * @throws IllegalArgumentException if {@code radius} is negative or NaN
   */
  public double worstCaseRisk(double radius) {
    return worstCase(analysis.shift().projection(), radius);
  }

  /** As {@link #worstCaseRisk}, over shifts in any direction. */
  public double unorderedWorstCaseRisk(double radius) {
    return worstCase(analysis.source().risks(), radius);
  }

  private double worstCase(Sample losses, double reach) {
    Solver solver = analysis.source().settings().solver;
    return solver
        .worstCase(losses, Order.none(), UncertaintySet.kl(reach).cappedAt(Overlap.CAP))
        .risk();
  }

  /** Returns the levels of the projected losses, from the least. */
  public List<Slice> levels() {
    return analysis.shift().levels();
  }

  /** Returns up to 40 slices of equal width, for a plot. The outer two also hold any strays. */
  public List<Slice> histogram() {
    return analysis.shift().histogram();
  }

  /**
   * Returns "mae" and "rmse" for a regression. For a classifier it returns "accuracy", "precision",
   * "recall", "f1" and, given probabilities, "auc": the positive class's, or means over the
   * classes.
   */
  public Map<String, Metric> metrics() {
    return Collections.unmodifiableMap(analysis.measures().metrics());
  }

  /**
   * Returns the {@link #metrics} by the labels, in the rows that those speak for. It is empty if
   * they are too few for a range.
   *
   * @since 0.4.0
   */
  public Map<String, Double> checkedMetrics() {
    return Collections.unmodifiableMap(analysis.labels().metrics());
  }

  /**
   * Returns the {@link #checkedMetrics} if there are any, else the estimates if the data supports
   * them and no label rules them out, else none.
   *
   * @since 0.4.0
   */
  public Map<String, Double> standingMetrics() {
    Map<String, Double> standing = new LinkedHashMap<>(checkedMetrics());
    if (standing.isEmpty() && isSupported() && !trust().rulesOutEstimate()) {
      metrics().forEach((name, metric) -> standing.put(name, metric.target));
    }
    return standing;
  }

  /**
   * Returns the probability above which the {@link #positiveClass} is predicted, if one decides.
   *
   * @since 0.4.0
   */
  public OptionalDouble decisionThreshold() {
    return analysis.source().task() instanceof Probabilities model
        ? model.threshold()
        : OptionalDouble.empty();
  }

  /** Returns the class that the metrics are about, if there are two. */
  public Optional<String> positiveClass() {
    return analysis.source().task().positiveClass();
  }

  /**
   * Returns the limit that {@link Assessor#withAlpha} asked for, on the scaled absolute error, on 1
   * less a label's probability, or on a given loss. It is infinite if the data supports none.
   */
  public OptionalDouble threshold() {
    return analysis.measures().threshold();
  }

  /** Returns the miss rate that the {@link #threshold} is for, if there is one. */
  public OptionalDouble alpha() {
    Double alpha = analysis.source().settings().alpha;
    return alpha == null ? OptionalDouble.empty() : OptionalDouble.of(alpha);
  }

  /** Returns whether the {@link #threshold} is in units of {@linkplain Loss#withScale a column}. */
  public boolean isScaled() {
    return analysis.source().task() instanceof Regression model && model.scale() != null;
  }

  /**
   * Returns the lower and upper end of a target row's interval. They are NaN if it has no
   * prediction. In a group, rows are counted within the group.
   *
   * @throws IllegalStateException if no alpha was set, or this is not a regression
   */
  public double[] interval(int row) {
    return analysis.rows().outcomes().interval(Objects.checkIndex(row, targetRows()), limit());
  }

  /**
   * Returns a target row's label set, likeliest first. It may be empty, and it holds every class if
   * the row has no prediction.
   *
   * @throws IllegalStateException if no alpha was set, or this is not a classification
   */
  public List<String> labels(int row) {
    return analysis.rows().outcomes().labels(Objects.checkIndex(row, targetRows()), limit());
  }

  private double limit() {
    return analysis
        .measures()
        .threshold()
        .orElseThrow(() -> new IllegalStateException("no alpha was set"));
  }

  /** Returns what the labels that came with the target show, if it has any. */
  public Optional<Observation> observed() {
    return analysis.labels().observed();
  }

  /** Returns the range by the target's labels and any that were read back, if there are some. */
  public Optional<Checked> checked() {
    return analysis.labels().checked();
  }

  /** Returns the rows that {@link Assessor#withRowsToLabel} asked for, in the target's order. */
  public List<RowToLabel> rowsToLabel() {
    return rowsToLabel;
  }

  /**
   * Returns each group's assessment or, with no groups, that of each period that has rows. With
   * both, each group has its own periods here. The confidence is that of each bound, not of all at
   * once.
   */
  public Map<String, Assessment> groups() {
    return groups;
  }

  /**
   * Returns the periods in order of time, from the first that has rows to the last, with any gaps.
   * If there are groups, each has its own, and the whole has none.
   */
  public List<Period> periods() {
    return record.periods();
  }

  @Override
  public String toString() {
    return "Assessment[%s %s, estimated %s, at most %s%s]"
        .formatted(
            loss(),
            Words.figure(sourceRisk()),
            Words.figure(targetRisk()),
            Words.figure(upperBound()),
            isSupported() ? "" : "; " + warnings().get(0));
  }
}
