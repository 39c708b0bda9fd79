package io.isodrl.stress;

import static io.isodrl.table.columns.Refusals.requireArgument;
import static java.util.Objects.requireNonNull;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.table.Table;
import io.isodrl.threads.Workers;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Finds how low and how high a figure can go, over every reweighting of some rows that lies in a
 * set, follows an order and meets some facts. It is immutable and safe to share: each {@code with}
 * method returns another.
 *
 * <pre>{@code
 * StressResult result =
 *     StressTest.of(solver).withRising("age").given("mean(age) += 3")
 *         .run(table, Measure.of("p99", "loss"));
 * }</pre>
 *
 * <p>The range is what the scenario implies for these rows, and no forecast. An end of a mean takes
 * about ten solves for one fact and twenty for three, at any number of rows. A ratio or a quantile
 * takes up to a few times as many. The memory is a few arrays of the rows for each fact and
 * measure.
 *
 * @since 0.4.0
 */
public final class StressTest {
  /** The solves grow faster than the facts, and so does the chance that they conflict. */
  private static final int MAX_FACTS = 20;

  private final Settings settings;

  private StressTest(Settings settings) {
    this.settings = settings;
  }

  /** Returns a test with no fact, no order and no set, which needs a fact or a set to run. */
  public static StressTest of(Solver solver) {
    return new StressTest(new Settings(requireNonNull(solver, "solver")));
  }

  /**
   * Adds a fact about a column, such as {@code mean(age) += 3}.
   *
   * @throws IllegalArgumentException as {@link Fact#of(String)} and {@link #given(Fact)}
   */
  public StressTest given(String fact) {
    return given(Fact.of(fact));
  }

  /**
   * Adds a fact. Facts may repeat or imply one another.
   *
   * @throws IllegalArgumentException if there are 20 already
   */
  public StressTest given(Fact fact) {
    if (settings.facts.size() == MAX_FACTS) {
      throw Fact.refuse(fact.toString(), "there may be at most " + MAX_FACTS + " facts");
    }
    List<Fact> facts = Stream.concat(settings.facts.stream(), Stream.of(fact)).toList();
    return with(next -> next.facts = facts);
  }

  /** Adds a column to the order: other things equal, a row with a higher value gains no less. */
  public StressTest withRising(String column) {
    return along(new Axis(column, Direction.UP));
  }

  /** Adds a column to the order: other things equal, a row with a lower value gains no less. */
  public StressTest withFalling(String column) {
    return along(new Axis(column, Direction.DOWN));
  }

  /**
   * Lets the order hold only within each category of a column, whose shares then change freely.
   * With no other order, each category gets one weight. It replaces an earlier such column.
   */
  public StressTest within(String column) {
    return along(new Axis(column, Direction.CATEGORIES));
  }

  private StressTest along(Axis axis) {
    boolean isCategories = axis.direction() == Direction.CATEGORIES;
    Stream<Axis> kept =
        settings.axes.stream()
            .filter(old -> !(isCategories && old.direction() == Direction.CATEGORIES));
    return with(next -> next.axes = Stream.concat(kept, Stream.of(axis)).toList());
  }

  /** Gives the order of the rows itself, in place of rising and falling columns. */
  public StressTest withOrder(Order order) {
    return with(next -> next.order = requireNonNull(order, "order"));
  }

  /**
   * {@linkplain Order#coarsened Coarsens} the order. A group gets bins of its own.
   *
   * @throws IllegalArgumentException if {@code bins} is below 2
   */
  public StressTest withBins(int bins) {
    requireArgument(bins >= 2, "bins", bins, "at least 2");
    return with(next -> next.bins = bins);
  }

  /**
   * Says how large a shift may be. Without this, the set is the KL ball of twice the least shift's
   * radius, capped at 100. Where only a stray share can meet the facts, it has twice the radius at
   * which that first does.
   */
  public StressTest withSet(UncertaintySet set) {
    return with(next -> next.set = requireNonNull(set, "set"));
  }

  /**
   * Caps the set, which may be the one that follows from the facts.
   *
   * @throws IllegalArgumentException if {@code cap} is NaN or below 1
   */
  public StressTest withCap(double cap) {
    requireArgument(cap >= 1, "cap", cap, "at least 1");
    return with(next -> next.cap = cap);
  }

  /**
   * Lets a share ε of the shift ignore the order. A shift is then (1 − ε)u + εv, where u and v lie
   * in the set and only u follows the order.
   *
   * @throws IllegalArgumentException unless {@code share} is from 0 to 1
   */
  public StressTest withStray(double share) {
    requireArgument(share >= 0 && share <= 1, "the stray share", share, "from 0 to 1");
    return with(next -> next.stray = share);
  }

  /** Gives the rows masses, of which only the ratios matter. The array is borrowed. */
  public StressTest withMasses(double[] masses) {
    return with(
        next -> {
          next.masses = requireNonNull(masses, "masses");
          next.massColumn = null;
        });
  }

  /** Takes the rows' masses from a column. */
  public StressTest withMasses(String column) {
    return with(next -> next.massColumn = requireNonNull(column, "column"));
  }

  /** Also stresses each of up to 1,000 groups as a table of its own. */
  public StressTest withGroups(String column) {
    return with(next -> next.group = requireNonNull(column, "column"));
  }

  /** Also asks for the {@link StressResult#scan}. */
  public StressTest withScan() {
    return with(next -> next.scans = true);
  }

  /** Also asks for each range's {@link Range#growth}, which takes several times as long. */
  public StressTest withGrowth() {
    return with(next -> next.grows = true);
  }

  /**
   * Also asks for {@linkplain Range.End#confidenceBound confidence bounds}. A mean's takes 199
   * solves, or 10 / (1 − confidence) if that is more, and a ratio's three or four times as many.
   *
   * @throws IllegalArgumentException unless {@code confidence} is above 0 and at most 0.9999
   */
  public StressTest withConfidence(double confidence) {
    requireArgument(
        confidence > 0 && confidence <= 0.9999,
        "confidence",
        confidence,
        "above 0 and at most 0.9999");
    return with(next -> next.confidence = confidence);
  }

  /** Seeds the draws of confidence bounds, and the scan's shuffles. */
  public StressTest withSeed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** Lets an executor share the groups and the scan's columns. No result depends on it. */
  public StressTest withExecutor(Executor executor) {
    return with(next -> next.workers = new Workers(requireNonNull(executor, "executor")));
  }

  /** Tells a listener roughly what share of a run is done, from one thread at a time. */
  public StressTest withProgress(DoubleConsumer listener) {
    return with(next -> next.progress = requireNonNull(listener, "listener"));
  }

  /** As {@link #run(Table, Measure...)}, where every fact and measure has arrays of its own. */
  public StressResult run(Measure... measures) {
    return run(Table.of("the arrays", List.of()), measures);
  }

  /**
   * Returns the range of each measure. The first is the one whose causes are looked for.
   *
   * @throws UnmetFacts if no shift meets the facts
   * @throws IllegalArgumentException if there is no measure, or neither a fact nor a set; if a cell
   *     is missing or a category unknown; or if a shift can bring a denominator to zero
   * @throws SolverException if the backend's answers are too rough for the bounds to meet
   */
  public StressResult run(Table table, Measure... measures) {
    requireArgument(measures.length > 0, "the number of measures", 0, "at least 1");
    if (settings.facts.isEmpty() && settings.set == null) {
      throw new IllegalArgumentException(
          "a stress test needs a fact, or a set that says how large the shift can be");
    }
    return Run.of(settings, Population.of(settings, table, List.of(measures)));
  }

  private StressTest with(Consumer<Settings> change) {
    return new StressTest(settings.with(change));
  }
}
