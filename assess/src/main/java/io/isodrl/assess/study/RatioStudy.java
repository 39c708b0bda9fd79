package io.isodrl.assess.study;

import static io.isodrl.assess.data.Vectors.dot;

import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Sorting;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.conformal.DensityRatio;
import io.isodrl.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The density ratio at each source row, by one of three methods, and the radius. */
public final class RatioStudy {
  /** How the ratios are fitted. */
  public enum Method {
    AUTO,
    LOGISTIC,
    KDE
  }

  /** Ratios whose ranks correlate less than this with the learned direction's have missed it. */
  private static final double AGREEMENT = 0.3;

  /** Below this radius there is little to miss. */
  private static final double SMALL_RADIUS = 0.1;

  private final Frame source;
  private final Frame target;
  private final List<String> features;
  private final long seed;
  private final int[] order;
  private final Comparison shift;
  private final List<Finding> findings;

  public RatioStudy(
      Solver solver, Frame source, Frame target, List<String> features, long seed, Crew crew) {
    order = source.shuffle(features, seed);
    this.source = source.select(order);
    this.target = target.select(target.shuffle(features, seed));
    this.features = features;
    this.seed = seed;
    shift =
        new Comparison(
            solver, this.source, this.target, new Comparison.Options(features), seed, crew);
    findings = new ArrayList<>(shift.findings());
  }

  /** Returns the radius along the learned direction, or by kernels if a bandwidth is given. */
  public double radius(@Nullable Double bandwidth) {
    return bandwidth == null ? shift.overlap().radius() : kernels(bandwidth).radius();
  }

  /** Returns the log ratios in the order of the source's rows, and notes if they are suspect. */
  public double[] fit(Method method, @Nullable Double bandwidth, Crew crew) {
    double[] learned = Arrays.copyOf(shift.scores(), source.size());
    double[] logs =
        switch (method) {
          case AUTO -> learned;
          case LOGISTIC -> logistic();
          case KDE -> kernels(bandwidth).logRatios(crew);
        };
    if (method != Method.AUTO
        && shift.overlap().radius() > SMALL_RADIUS
        && !(correlation(logs, learned) > AGREEMENT)) {
      findings.add(
          Finding.Code.RATIOS_DISAGREE.of(
              Finding.Severity.WARNING,
              "These ratios do not rank the rows as the default method does, so they probably miss"
                  + " the shift. A wild value or a change of spread can cause that."));
    }
    return Sorting.restore(logs, order);
  }

  private double[] logistic() {
    double[][] rows = new DesignMatrix(source, target, features).standardized();
    double[][] from = Arrays.copyOf(rows, source.size());
    return DensityRatio.logistic(from, Arrays.copyOfRange(rows, from.length, rows.length))
        .logRatios(from);
  }

  private KernelEstimate kernels(@Nullable Double bandwidth) {
    return new KernelEstimate(
        new DesignMatrix(source, target, features).standardized(), source.size(), bandwidth, seed);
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

  public Comparison shift() {
    return shift;
  }

  /** Returns what is odd about the tables, and about the ratios fitted so far. */
  public List<Finding> findings() {
    return List.copyOf(findings);
  }
}
