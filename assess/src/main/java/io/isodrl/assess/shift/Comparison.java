package io.isodrl.assess.shift;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Driver;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.learn.Direction;
import io.isodrl.assess.learn.Features;
import io.isodrl.assess.learn.NormalScores;
import io.isodrl.assess.order.Auc;
import io.isodrl.assess.order.Overlap;
import io.isodrl.assess.order.Ranking;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shift between two tables: its order, its radius, and the features that moved. It uses no
 * label. The result depends on the order of the rows, so callers {@link Hashes#shuffle} them first.
 *
 * @param scores of the source's rows and then the target's
 * @param logOdds the learned log ratio of each source row, even if an order is stated
 * @param auc how often a target row outscores a source row
 * @param drivers the features that moved, most first, or none if the shift may be chance
 * @param telltales the features that tell the tables apart, each by itself
 */
public record Comparison(
    double[] scores,
    double[] logOdds,
    Ranking ranking,
    Overlap overlap,
    double auc,
    List<Driver> drivers,
    List<String> telltales,
    List<Finding> findings) {
  /** Features are blamed only for a shift that is this many standard errors from none. */
  private static final double SIGNIFICANT = 2.5;

  private static final double SMALL_SHARE = 0.01;

  /**
   * A stated order misses a shift if it sees less than this part of the radius, less some noise.
   */
  private static final double SEEN = 0.5;

  private static final double RADIUS_NOISE = 0.05;

  /**
   * What to compare.
   *
   * @param features those from which the order is learned
   * @param axes those that state it instead, which are features too
   * @param amounts the features in which one wild value can be a wild loss
   * @param hasRepeats whether equal rows are one row that was written several times
   */
  public record Options(
      Solver solver,
      long seed,
      List<String> features,
      List<Axis> axes,
      List<String> amounts,
      boolean hasRepeats) {}

  /** Compares some features of two tables, along an order that is learned. */
  public static Comparison of(
      Solver solver, long seed, Table source, Table target, List<String> features, Phase phase) {
    Options compared = new Options(solver, seed, features, List.of(), List.of(), false);
    return of(SortedTable.of(source, features, phase.quiet()), target, compared, phase);
  }

  public static Comparison of(SortedTable source, Table target, Options compared, Phase phase) {
    Solver solver = compared.solver;
    int sources = source.table().size();
    List<String> stated = compared.axes.stream().map(Axis::column).toList();
    boolean isLearned = stated.isEmpty();
    List<ColumnSurvey.Result> surveys = survey(source, target, compared, phase.between(0, 0.2));
    List<String> telltales =
        surveys.stream().filter(c -> c.isTelltale()).map(c -> c.name()).toList();
    // The learned direction only checks a stated one, and an id would spoil the check.
    List<ColumnSurvey.Result> used =
        surveys.stream()
            .filter(c -> isLearned || !c.isTelltale() || stated.contains(c.name()))
            .toList();
    Features features = new Features(used.stream().map(c -> c.feature()).toList(), sources);
    Direction direction =
        Direction.learn(features, compared.hasRepeats, compared.seed, phase.between(0.2, 1));
    double[] learned = direction.scores();
    List<double[]> columns =
        isLearned
            ? List.of(learned)
            : compared.axes.stream().map(axis -> axis.values(source.table(), target)).toList();
    double[] scores = columns.size() == 1 ? columns.get(0) : meanRanks(columns);
    Ranking ranking = Ranking.of(solver, columns, sources);
    Overlap overlap = Overlap.of(ranking);
    double auc = auc(scores, sources);
    boolean moved =
        (isLearned ? auc : auc(learned, sources)) - 0.5
            > SIGNIFICANT * Auc.noise(sources, target.size());
    List<Driver> drivers = moved ? drivers(used, direction) : List.of();
    List<String> blamed = !isLearned ? stated : telltales.isEmpty() ? leaders(drivers) : telltales;
    List<Finding> findings = Support.check(overlap, sources, target.size(), blamed);
    if (moved && !isLearned) {
      double radius = Overlap.of(Ranking.of(solver, List.of(learned), sources)).radius();
      checkStatedOrder(overlap.radius(), radius, leaders(drivers)).ifPresent(findings::add);
    }
    surveys.stream()
        .sorted(Comparator.comparing(survey -> !survey.isTelltale()))
        .forEach(survey -> findings.addAll(survey.findings()));
    double[] logOdds = Arrays.copyOf(learned, sources);
    return new Comparison(scores, logOdds, ranking, overlap, auc, drivers, telltales, findings);
  }

  private static List<ColumnSurvey.Result> survey(
      SortedTable source, Table target, Options compared, Phase phase) {
    List<String> names =
        Stream.concat(compared.features.stream(), compared.axes.stream().map(Axis::column))
            .distinct()
            .sorted()
            .toList();
    int sources = source.table().size();
    NormalScores scores = new NormalScores(sources + target.size());
    return phase.map(
        names.size(),
        c ->
            new ColumnSurvey(source.ranks(target, names.get(c)), sources, target.size())
                .run(scores, compared.amounts.contains(names.get(c))));
  }

  /** Returns a score that rises along a componentwise order, for showing rows on one line. */
  private static double[] meanRanks(List<double[]> columns) {
    double[] means = new double[columns.get(0).length];
    for (double[] column : columns) {
      double[] shares = Sorting.rankShares(column);
      Arrays.setAll(means, row -> means[row] + shares[row] / columns.size());
    }
    return means;
  }

  private static double auc(double[] values, int sources) {
    return Auc.of(values, row -> row >= sources, row -> 1);
  }

  private static List<Driver> drivers(List<ColumnSurvey.Result> columns, Direction direction) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            c -> new Driver(columns.get(c).name(), direction.share(c), columns.get(c).movement()))
        .filter(driver -> driver.share() >= SMALL_SHARE)
        .sorted(Comparator.comparingDouble(driver -> -driver.share()))
        .toList();
  }

  /** Returns the features that moved at least a quarter as much as the first. */
  public static List<String> leaders(List<Driver> drivers) {
    return drivers.stream()
        .filter(driver -> driver.share() >= drivers.get(0).share() / 4)
        .map(Driver::feature)
        .toList();
  }

  private static Optional<Finding> checkStatedOrder(
      double seen, double learned, List<String> leaders) {
    return seen < SEEN * learned - RADIUS_NOISE
        ? Optional.of(
            Code.ORDER_MISSES_SHIFT.of(
                Severity.UNSUPPORTED, seen, leaders, leaders.size() == 1, learned))
        : Optional.empty();
  }
}
