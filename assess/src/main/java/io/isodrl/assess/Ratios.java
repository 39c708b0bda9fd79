package io.isodrl.assess;

import static io.isodrl.arrays.Vectors.dot;
import static java.util.Objects.requireNonNull;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.learn.KernelEstimate;
import io.isodrl.conformal.DensityRatio;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The density ratio of a target to a source at each source row, and the KL radius. Immutable. */
public final class Ratios {
  /** How the ratios are fitted. */
  public enum Method {
    /**
     * The better of a logistic model on ranks and boosted trees, each judged on rows that it has
     * not seen.
     */
    AUTO,
    /** A logistic model on the standardized features. */
    LOGISTIC,
    /** Kernel density estimates. */
    KDE
  }

  /** Ratios whose ranks correlate less than this with the learned direction's have missed it. */
  private static final double AGREEMENT = 0.3;

  /** Below this radius there is little to miss. */
  private static final double SMALL_RADIUS = 0.1;

  private final FeatureShift shift;
  private final double radius;
  private final double[] logs;
  private final List<Assessment.Finding> findings;

  private Ratios(
      FeatureShift shift, double radius, double[] logs, List<Assessment.Finding> findings) {
    this.shift = shift;
    this.radius = radius;
    this.logs = logs;
    this.findings = findings;
  }

  static Ratios of(
      Settings settings, Table source, Table target, Method method, @Nullable Double bandwidth) {
    FeatureShift shift = FeatureShift.of(settings, source, target, List.of());
    double radius = shift.comparison().overlap().radius();
    double[] learned = shift.comparison().logOdds();
    KernelEstimate kernels =
        bandwidth == null && method != Method.KDE
            ? null
            : KernelEstimate.of(
                shift.design().standardized(), learned.length, bandwidth, settings.seed);
    double[] logs =
        switch (method) {
          case AUTO -> learned;
          case LOGISTIC -> logistic(shift);
          case KDE -> requireNonNull(kernels).logRatios(settings.phase.quiet());
        };
    List<Assessment.Finding> findings = new ArrayList<>(shift.findings());
    if (method != Method.AUTO
        && radius > SMALL_RADIUS
        && !(correlation(logs, learned) > AGREEMENT)) {
      findings.add(Code.RATIOS_DISAGREE.of(Severity.WARNING));
    }
    return new Ratios(
        shift, bandwidth == null ? radius : requireNonNull(kernels).radius(), logs, findings);
  }

  private static double[] logistic(FeatureShift shift) {
    double[][] rows = shift.design().standardized();
    double[][] from = Arrays.copyOf(rows, shift.source().size());
    return DensityRatio.logistic(from, Arrays.copyOfRange(rows, from.length, rows.length))
        .logRatios(from);
  }

  /** Returns Spearman's correlation, or NaN if a side is constant. */
  private static double correlation(double[] first, double[] second) {
    double[] x = centredRanks(first);
    double[] y = centredRanks(second);
    return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
  }

  private static double[] centredRanks(double[] values) {
    return Arrays.stream(Sorting.rankShares(values)).map(share -> share - 0.5).toArray();
  }

  /** Returns a new array of the log ratios, in the order of the source's rows. */
  public double[] logRatios() {
    return Sorting.restore(logs, shift.sourceOrder());
  }

  /** Returns the estimated KL divergence of the target from the source. */
  public double radius() {
    return radius;
  }

  /** Returns the columns that were compared. */
  public List<String> features() {
    return shift.features();
  }

  /** Returns the features that tell the tables apart, each by itself. */
  public List<String> telltales() {
    return shift.comparison().telltales();
  }

  /** Returns what is odd about the tables and the ratios. */
  public List<Assessment.Finding> findings() {
    return List.copyOf(findings);
  }
}
