package io.isodrl.assess;

import static io.isodrl.table.columns.Refusals.requireArgument;
import static java.util.Objects.requireNonNull;

import io.isodrl.assess.data.Phase;
import io.isodrl.assess.period.Schedule;
import io.isodrl.assess.shift.Axis;
import io.isodrl.solver.Solver;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import io.isodrl.threads.Workers;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a model's mean loss on a target table from a labelled source table. It is immutable and
 * safe to share: each {@code with} method returns another.
 *
 * <p>One model learns the loss from the source, and a classifier learns how the target's features
 * differ. The source is then reweighted until it matches the target feature by feature, which
 * catches what both have missed. The bounds are approximate, and hold only if the same features
 * still lead to the same outcomes. To do without that assumption, have {@linkplain #withRowsToLabel
 * a few rows} labelled.
 *
 * <p>The result depends on the seed, and not on the order of the rows or columns or on the number
 * of threads. The time grows no faster than the number of cells.
 */
public final class Assessor {
  /** Each further nine would take ten times as many draws, and mean little. */
  private static final double MAX_CONFIDENCE = 0.9999;

  private final Settings settings;

  private Assessor(Settings settings) {
    this.settings = settings;
  }

  /** Returns an assessor that projects with {@code solver}, at confidence 0.95 and seed 1. */
  public static Assessor of(Solver solver) {
    return new Assessor(new Settings(requireNonNull(solver, "solver")));
  }

  /**
   * Sets how often each bound, upper or lower, should hold.
   *
   * @throws IllegalArgumentException unless it is above 0 and at most 0.9999
   */
  public Assessor withConfidence(double confidence) {
    requireArgument(
        confidence > 0 && confidence <= MAX_CONFIDENCE,
        "confidence",
        confidence,
        "above 0 and at most 0.9999");
    return with(next -> next.confidence = confidence);
  }

  /**
   * States where every possible loss lies. Without it, a loss that has no limit of its own is taken
   * to be at most the largest in the source.
   *
   * @throws IllegalArgumentException if the range is empty or not finite
   */
  public Assessor withRange(double low, double high) {
    requireArgument(
        low < high && Double.isFinite(high - low),
        "the range",
        low + " to " + high,
        "finite and not empty");
    return with(
        next -> {
          next.low = low;
          next.high = high;
        });
  }

  /**
   * Asks for intervals or label sets that miss at most a share {@code alpha} of the target's rows.
   *
   * @throws IllegalArgumentException unless it is above 0 and below 1
   */
  public Assessor withAlpha(double alpha) {
    requireArgument(alpha > 0 && alpha < 1, "alpha", alpha, "above 0 and below 1");
    return with(next -> next.alpha = alpha);
  }

  /** Sets the seed of the folds, of any resampling, and of the rows to label. */
  public Assessor withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /**
   * Names the features. The default is every column that both tables have, but the label and any
   * that are {@linkplain Assessment#setAside set aside}.
   */
  public Assessor withFeatures(List<String> columns) {
    return with(next -> next.features = List.copyOf(columns));
  }

  /** Names columns that are not features, such as ids and dates. */
  public Assessor withIgnored(List<String> columns) {
    return with(next -> next.ignored = List.copyOf(columns));
  }

  /** Names columns whose values are categories, though they may be numbers or dates. */
  public Assessor withCategories(List<String> columns) {
    return with(next -> next.categories = List.copyOf(columns));
  }

  /**
   * Asks for the target rows that are most worth labelling, as {@link Assessment#rowsToLabel}. They
   * are drawn from those that have no label, and {@code assess} refuses a target with fewer. With
   * periods, they are spread evenly over those that have no labels yet.
   *
   * @throws IllegalArgumentException unless {@code count} is 1 or more
   */
  public Assessor withRowsToLabel(int count) {
    requireArgument(count > 0, "the number of rows to label", count, "1 or more");
    return with(next -> next.rowsToLabel = count);
  }

  /**
   * States that the shift grows with a column of both tables, in place of a learned order. Several
   * such columns give a componentwise order. The upper bound is then at least that of the losses
   * projected onto the order.
   */
  public Assessor withRising(String column) {
    return withAxis(new Axis(requireNonNull(column, "column"), false));
  }

  /** As {@link #withRising}, for a shift that grows as the column falls. */
  public Assessor withFalling(String column) {
    return withAxis(new Axis(requireNonNull(column, "column"), true));
  }

  private Assessor withAxis(Axis axis) {
    return with(next -> next.axes = Stream.concat(next.axes.stream(), Stream.of(axis)).toList());
  }

  /**
   * Also assesses each group of target rows that share a value of {@code column}, against the whole
   * source. There may be up to 1,000.
   */
  public Assessor withGroups(String column) {
    return with(next -> next.group = requireNonNull(column, "column"));
  }

  /**
   * Also assesses each calendar period of the target, against the whole source. There may be up to
   * 1,000, in each group if there are groups.
   *
   * @param time a column of the target's dates, which is then no feature. A row that lacks one is
   *     in no period.
   */
  public Assessor withPeriods(String time, CalendarUnit every) {
    Schedule schedule =
        new Schedule(requireNonNull(time, "time"), requireNonNull(every, "every"), 0);
    return with(next -> next.schedule = schedule);
  }

  /**
   * As {@link #withPeriods(String, CalendarUnit)}, for periods of so many rows in order of time.
   *
   * @throws IllegalArgumentException unless {@code rows} is 1 or more
   */
  public Assessor withPeriods(String time, int rows) {
    return withCountedPeriods(requireNonNull(time, "time"), rows);
  }

  /** As {@link #withPeriods(String, int)}, in the order of the target's rows. */
  public Assessor withPeriods(int rows) {
    return withCountedPeriods(null, rows);
  }

  /**
   * Cuts calendar periods in a zone, and not in UTC. A time that has no {@linkplain
   * io.isodrl.table.Column#offset offset} is local to it.
   *
   * @since 0.4.0
   */
  public Assessor withZone(ZoneId zone) {
    return with(next -> next.zone = requireNonNull(zone, "zone"));
  }

  /**
   * Matches plain tables of labels to the target by a column of both, which is then no feature.
   * They count as labels in the target do.
   *
   * @since 0.4.0
   */
  public Assessor withJoin(String column) {
    return with(next -> next.join = requireNonNull(column, "column"));
  }

  private Assessor withCountedPeriods(@Nullable String time, int rows) {
    requireArgument(rows > 0, "the number of rows in a period", rows, "1 or more");
    return with(next -> next.schedule = new Schedule(time, null, rows));
  }

  /**
   * Returns the way to keep at most so many rows of a target, by this assessor's seed, so that each
   * of its groups and periods has its share. Add {@link Sampling#withLabels} if only some rows have
   * labels.
   *
   * @throws IllegalArgumentException unless {@code rows} is 1 or more
   */
  public Sampling sampling(int rows) {
    Sampling sampling = Sampling.of(rows, settings.seed);
    sampling = settings.group == null ? sampling : sampling.withGroups(settings.group);
    sampling = settings.zone == null ? sampling : sampling.withZone(settings.zone);
    Schedule schedule = settings.schedule;
    return schedule == null || schedule.time() == null || schedule.unit() == null
        ? sampling
        : sampling.withPeriods(schedule.time(), schedule.unit());
  }

  /** Lets {@code executor} take parts of the work. The calling thread works too. */
  public Assessor withExecutor(Executor executor) {
    Workers workers = new Workers(requireNonNull(executor, "executor"));
    return with(next -> next.phase = new Phase(workers, next.phase.progress()));
  }

  /** Tells {@code listener}, on the calling thread, the share of the work that is done. */
  public Assessor withProgress(DoubleConsumer listener) {
    return with(
        next -> next.phase = new Phase(next.phase.workers(), requireNonNull(listener, "listener")));
  }

  /**
   * Learns all that depends on the source alone, for targets that are yet to come.
   *
   * @throws IllegalArgumentException as {@link #assess(Table, Table, Loss, Table...)} does, for a
   *     fault in the source
   * @throws CancellationException if this thread is interrupted
   */
  public Monitor prepare(Table source, Loss loss) {
    Source checked = Source.of(settings, source, loss);
    List<String> inputs = ColumnRoles.likelyInputs(settings, checked.task, checked.table);
    if (!inputs.isEmpty()) {
      checked.baseline(inputs, settings.phase);
    }
    return new Monitor(checked);
  }

  /** As {@link #prepare(Table, Loss)}. */
  public Monitor prepare(Dataset source, Loss loss) {
    return prepare(source.table(), loss);
  }

  /**
   * Assesses a model on the target's rows, and checks the answer against any that were drawn for
   * labelling. The seed, the features and the other settings need not be those that drew them. With
   * periods, the target may have gained or lost rows since.
   *
   * @param source rows with labels and predictions, which the model was not trained on
   * @param target rows from after the shift, of which any number may have labels
   * @param loss names the columns of labels and predictions
   * @param labels each with a row for each of an {@link Assessment#rowsToLabel}, in any order: the
   *     numbers "row" and "chance", the text "key", and the label under its own name, with "_"
   *     added if that is one of these three. A label may be missing, which weakens the guarantee.
   *     Or a plain table, for {@link #withJoin}.
   * @throws IllegalArgumentException if a table is empty, they share no feature, a named column is
   *     absent, a source row has no loss, or a cell is not valid; or if labels were drawn from
   *     another target, hold a row twice, or have an edited chance. The message names the table,
   *     the column and the index.
   * @throws CancellationException if this thread is interrupted
   */
  public Assessment assess(Table source, Table target, Loss loss, Table... labels) {
    return new Monitor(Source.of(settings, source, loss)).assess(target, labels);
  }

  /** As {@link #assess(Table, Table, Loss, Table...)}. */
  public Assessment assess(Dataset source, Dataset target, Loss loss) {
    return assess(source.table(), target.table(), loss);
  }

  /** As {@link #assess(Table, Table, Loss, Table...)}. */
  public Assessment assess(Dataset source, Dataset target, Loss loss, Dataset labels) {
    return assess(source.table(), target.table(), loss, labels.table());
  }

  /**
   * Estimates the density ratio of the target to the source at each source row. Of the settings,
   * only the features, the ignored columns, the seed, the executor and the progress count.
   *
   * @throws IllegalArgumentException if the tables share no feature, or the source has under 10
   *     rows or the target under 2
   */
  public Ratios ratios(Table source, Table target, Ratios.Method method) {
    return Ratios.of(settings, source, target, requireNonNull(method, "method"), null);
  }

  /**
   * As {@link #ratios(Table, Table, Ratios.Method)}, with kernels of a given width in standard
   * deviations, which then give the radius too.
   */
  public Ratios ratios(Table source, Table target, Ratios.Method method, double bandwidth) {
    return Ratios.of(settings, source, target, requireNonNull(method, "method"), bandwidth);
  }

  /**
   * Fits a linear model of a column to the source, for intervals on the target's rows. It takes the
   * settings and tables that {@link #ratios(Table, Table, Ratios.Method)} does.
   *
   * @param label a finite number in every source row, and in any of the target's
   */
  public LinearIntervals intervals(Table source, Table target, String label) {
    return LinearIntervals.of(settings, source, target, label);
  }

  private Assessor with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new Assessor(next);
  }
}
