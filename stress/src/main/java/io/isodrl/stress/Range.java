package io.isodrl.stress;

import io.isodrl.stress.search.Extreme;
import io.isodrl.stress.search.Statistic;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario can do to one measure.
 *
 * @param measure the one that was asked for
 * @param title it in words, such as "error rate"
 * @param now its value on the rows as they are
 * @param atLeastShift its value under the least shift, or NaN if there is none
 * @param lowest the lower end, which an expected shortfall lacks
 * @param highest the upper end
 * @param growth the ends in smaller and larger sets, if they were asked for. A size is left out if
 *     it gives no answer
 * @since 0.4.0
 */
public record Range(
    Measure measure,
    String title,
    double now,
    double atLeastShift,
    Optional<End> lowest,
    End highest,
    List<Size> growth) {

  /** Returns the highest end, or the lowest if higher is better. */
  public End worst() {
    return measure.isHigherBetter() ? lowest.orElse(highest) : highest;
  }

  /** Returns the larger of the ends' gaps. */
  public double gap() {
    return Math.max(highest.gap, lowest.map(End::gap).orElse(0.0));
  }

  /** One end of a range, and a shift that attains it. It is safe to share. */
  public static final class End {
    private final double value;
    private final double gap;
    private final double confidenceBound;
    private final Supplier<double[]> search;
    private final Statistic statistic;
    private volatile double @Nullable [] masses;

    End(Statistic statistic, Extreme found, double confidenceBound) {
      this.statistic = statistic;
      this.confidenceBound = confidenceBound;
      value = found.value();
      gap = found.gap();
      search = found.masses();
    }

    /** Returns the measure under this end's shift. */
    public double value() {
      return value;
    }

    /** Returns how far the true end can be from that: under 1e-6 of the range of the values. */
    public double gap() {
      return gap;
    }

    /**
     * Returns how far out this end can lie for the population from which the rows were drawn, if a
     * confidence was given. It is resampled and so approximate, takes the rows to be independent,
     * and takes no loss to be beyond those seen, except in a rate. A quantile has none, and a
     * lowest end has one only where higher is better.
     */
    public OptionalDouble confidenceBound() {
      return Double.isNaN(confidenceBound)
          ? OptionalDouble.empty()
          : OptionalDouble.of(confidenceBound);
    }

    /**
     * Returns a new array of each row's mass after the shift. They sum to 1, and meet each fact to
     * 1e-8 of its column's standard deviation. The first call takes about a solve for each fact.
     */
    public double[] masses() {
      return borrowMasses().clone();
    }

    /**
     * Returns about how many rows this end rests on: Kish's effective size of its masses, within
     * the tail of a quantile or a shortfall, or within a ratio's denominator.
     */
    public double effectiveRows() {
      return statistic.effectiveRows(borrowMasses());
    }

    double[] borrowMasses() {
      double[] found = masses;
      if (found == null) {
        found = search.get();
        masses = found;
      }
      return found;
    }

    @Override
    public String toString() {
      return "End[" + value + ", gap " + gap + "]";
    }
  }

  /**
   * The range in a set of another size.
   *
   * @param factor what the radius is multiplied by, or the power to which bounds are raised
   * @param lowest the lower end, or NaN for an expected shortfall
   * @param highest the upper end
   */
  public record Size(double factor, double lowest, double highest) {}
}
