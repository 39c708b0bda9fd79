package io.isodrl.table;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which rows to keep of a table that is too long to hold. It is immutable: each {@code with} method
 * returns another.
 *
 * <p>Rows are chosen by a hash of the seed and their place in the table. Each group, or each period
 * of each group, gets rows in proportion to its size. A small one gets more, up to half of what an
 * even split would give it, so that none is lost. Each row then has its {@link Table#chance}.
 */
public final class Sampling {
  /** The size at which sampling adds less to a bound than the method's own allowances do. */
  public static final int USUAL_ROWS = 2_000_000;

  private final int rows;
  private final long seed;
  private final @Nullable String group;
  private final @Nullable String time;
  private final CalendarUnit unit;
  private final List<Long> required;
  private final @Nullable ZoneId zone;
  private final Map<String, Set<String>> labels;

  private Sampling(
      int rows,
      long seed,
      @Nullable String group,
      @Nullable String time,
      CalendarUnit unit,
      List<Long> required,
      @Nullable ZoneId zone,
      Map<String, Set<String>> labels) {
    this.rows = rows;
    this.seed = seed;
    this.group = group;
    this.time = time;
    this.unit = unit;
    this.required = required;
    this.zone = zone;
    this.labels = labels;
  }

  /**
   * Keeps at most so many rows.
   *
   * @throws IllegalArgumentException unless that is 1 or more
   */
  public static Sampling of(int rows, long seed) {
    if (rows < 1) {
      throw new IllegalArgumentException(
          "the size of the sample is " + rows + "; it must be 1 or more");
    }
    return new Sampling(rows, seed, null, null, CalendarUnit.YEAR, List.of(), null, Map.of());
  }

  /** Gives each value of a column its share. */
  public Sampling withGroups(String column) {
    return new Sampling(
        rows, seed, requireNonNull(column, "column"), time, unit, required, zone, labels);
  }

  /** Gives each period of a column of dates its share. */
  public Sampling withPeriods(String column, CalendarUnit every) {
    return new Sampling(
        rows,
        seed,
        group,
        requireNonNull(column, "column"),
        requireNonNull(every, "every"),
        required,
        zone,
        labels);
  }

  /**
   * Keeps the rows that have these {@linkplain Table#rowNumber numbers} too, such as those that
   * were labelled. Any that the hash would not have kept come on top, with a chance of 0.
   */
  public Sampling withRequiredRows(List<Long> numbers) {
    return new Sampling(rows, seed, group, time, unit, List.copyOf(numbers), zone, labels);
  }

  /**
   * Cuts the periods in a zone, and not in UTC.
   *
   * @since 0.4.0
   */
  public Sampling withZone(ZoneId zone) {
    return new Sampling(
        rows, seed, group, time, unit, required, requireNonNull(zone, "zone"), labels);
  }

  /**
   * Gives the rows that have a label their own share of each group and period, so that a few labels
   * are not lost. It may be repeated. A column that is not read is passed over.
   *
   * @param column the labels, or a column by which they are joined
   * @param values the cells in it that have a label; if there are none, every filled cell has
   * @since 0.4.0
   */
  public Sampling withLabels(String column, Set<String> values) {
    Map<String, Set<String>> more = new HashMap<>(labels);
    more.put(column, Set.copyOf(values));
    return new Sampling(rows, seed, group, time, unit, required, zone, Map.copyOf(more));
  }

  /**
   * Returns the zone of the periods, if one was stated.
   *
   * @since 0.4.0
   */
  public Optional<ZoneId> zone() {
    return Optional.ofNullable(zone);
  }

  /**
   * Returns the arguments of {@link #withLabels}.
   *
   * @since 0.4.0
   */
  public Map<String, Set<String>> labels() {
    return labels;
  }

  public int rows() {
    return rows;
  }

  public long seed() {
    return seed;
  }

  public Optional<String> group() {
    return Optional.ofNullable(group);
  }

  public Optional<String> time() {
    return Optional.ofNullable(time);
  }

  /** Returns the length of the periods, which counts only if there is a {@link #time}. */
  public CalendarUnit unit() {
    return unit;
  }

  public List<Long> requiredRows() {
    return required;
  }
}
