package io.isodrl.stress;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.solver.Order;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.search.LeastShift;
import io.isodrl.table.Column;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link StressTest} found. It is immutable and safe to share, and holds on to the rows.
 *
 * @since 0.4.0
 */
public final class StressResult {
  /**
   * A fact, in numbers.
   *
   * @param fact its text
   * @param subject what it is about, in words
   * @param isShare whether that is a share of the rows
   * @param now its value today
   * @param from the least that it is after the shift
   * @param to the most
   */
  public record Stated(
      String fact, String subject, boolean isShare, double now, double from, double to) {}

  /**
   * A column's mean or a category's share, under the shifts of the first measure. A figure is NaN
   * if there is no such shift. A mean is that of the cells which are not missing.
   *
   * @param column its name
   * @param kind what it holds; a date's figures are seconds since 1970
   * @param category the one whose share this is, if the column holds texts
   * @param now today's figure
   * @param atLeastShift that under the least shift
   * @param atLowest that at the lower end
   * @param atHighest that at the upper end
   * @param change how far the worst end moves it, in today's standard deviations
   */
  public record Moved(
      String column,
      Column.Kind kind,
      Optional<String> category,
      double now,
      double atLeastShift,
      double atLowest,
      double atHighest,
      double change) {}

  /**
   * The rows that have some of a column's values.
   *
   * @param name those values, such as "30 to 39"
   * @param now their share of the mass
   * @param atWorst that at the first measure's worst end
   */
  public record Band(String name, double now, double atWorst) {}

  /**
   * The first measure's worst value for a shift along one column alone.
   *
   * @param axis the column, and which way
   * @param worst that value, or NaN if a denominator can vanish
   * @param byChance the same where the losses are shuffled over the rows
   */
  public record Scanned(Axis axis, double worst, double byChance) {}

  /**
   * A group that was stressed as a table of its own. It has either a result or a refusal.
   *
   * @param name its value in the column of groups
   * @param rows how many it has
   * @param result what was found
   * @param refusal why nothing was
   */
  public record Group(
      String name, int rows, Optional<StressResult> result, Optional<String> refusal) {}

  private final Settings settings;
  private final Population rows;
  private final UncertaintySet set;
  private final List<Stated> facts;
  private final @Nullable LeastShift least;
  private final List<Range> ranges;
  private final List<Group> groups;
  private final List<Scanned> scan;
  private volatile @Nullable List<Moved> moved;

  StressResult(
      Scenario scenario,
      UncertaintySet set,
      @Nullable LeastShift least,
      List<Range> ranges,
      List<Group> groups,
      List<Scanned> scan) {
    settings = scenario.settings();
    rows = scenario.rows();
    facts = scenario.targets().stream().map(Target::stated).toList();
    this.set = set;
    this.least = least;
    this.ranges = ranges;
    this.groups = groups;
    this.scan = scan;
  }

  /** Returns the name of the table. */
  public String table() {
    return rows.table.name();
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows.shares.length;
  }

  /** Returns each measure's range, in the order in which they were asked for. */
  public List<Range> ranges() {
    return ranges;
  }

  /** Returns the facts, in the order in which they were given. */
  public List<Stated> facts() {
    return facts;
  }

  /** Returns the columns of the order. It may have come {@linkplain #hasOwnOrder without any}. */
  public List<Axis> axes() {
    return settings.axes;
  }

  /** Returns whether an order was given to {@link StressTest#withOrder}. */
  public boolean hasOwnOrder() {
    return !(settings.order instanceof Order.None);
  }

  /** Returns the number of bins into which the order was cut, if it was. */
  public Optional<Integer> bins() {
    return Optional.ofNullable(settings.bins);
  }

  /** Returns the share of the shift that may ignore the order. */
  public double stray() {
    return settings.stray;
  }

  /** Returns the set in which the shifts lie. */
  public UncertaintySet set() {
    return set;
  }

  /** Returns whether that set was stated, and did not follow from the facts. */
  public boolean isSetStated() {
    return settings.set != null;
  }

  /** Returns how often a confidence bound should hold, if they were asked for. */
  public OptionalDouble confidence() {
    return settings.confidence == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(settings.confidence);
  }

  /**
   * Returns the KL divergence of the least shift: the one of the smallest divergence that follows
   * the order and meets the facts, whatever the set and the stray share. With no order it is that
   * of entropy pooling. This is infinite if only a stray share meets the facts.
   */
  public double leastRadius() {
    return least == null ? Double.POSITIVE_INFINITY : least.radius;
  }

  /** Returns a new array of each row's mass after the least shift, if any. They sum to 1. */
  public Optional<double[]> leastShift() {
    return Optional.ofNullable(least).map(shift -> shift.masses.clone());
  }

  /**
   * Returns who causes the first measure's worst end: how each column moves, the largest changes
   * first. Of a column's categories, the 20 that move most are listed. The outcomes and the masses
   * are left out. The first call finds the shifts of both ends.
   */
  public List<Moved> moved() {
    List<Moved> found = moved;
    if (found == null) {
      double[] atLeast = least == null ? null : least.masses;
      found = Movement.of(rows.features(settings), rows.shares, atLeast, ranges.get(0));
      moved = found;
    }
    return found;
  }

  /**
   * Returns who gains weight at that end, by up to 21 bands of a column's own values.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public List<Band> bands(String column) {
    return Bands.of(rows.table.column(column), rows.shares, ranges.get(0).worst().borrowMasses());
  }

  /** Returns the groups, in the order of their values, if they were asked for. */
  public List<Group> groups() {
    return groups;
  }

  /**
   * Returns the scan, if it was asked for, with the worst first. It tries each numeric column up
   * and down, and each text column with one weight a category, in this set. It leaves out the
   * facts, the order and the stray share. A column's missing cells share one free weight.
   */
  public List<Scanned> scan() {
    return scan;
  }

  /** Returns what was odd about the labels, the predictions and the categories. */
  public List<Finding> findings() {
    return Stream.concat(
            rows.figures.stream().flatMap(figure -> figure.source().findings().stream()),
            Spellings.check(settings, rows.table))
        .distinct()
        .toList();
  }

  /**
   * Returns why the first measure may be above a limit, or nothing if it cannot be. Its highest end
   * counts, or that end's confidence bound if it has one. So do those of the groups, and a group
   * without an answer fails.
   *
   * @throws IllegalArgumentException if {@code limit} is NaN, or higher is better in that measure
   */
  public Optional<String> failure(double limit) {
    return Gate.failure(this, limit);
  }

  @Override
  public String toString() {
    return "StressResult[" + rows() + " rows, " + set + ", " + ranges + "]";
  }
}
