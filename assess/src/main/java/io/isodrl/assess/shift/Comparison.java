package io.isodrl.assess.shift;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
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
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shift between two tables: its order, its radius, and the features that moved. It uses no
 * label. The result depends on the order of the rows, so callers {@link Hashes#shuffle} them first.
 */
public final class Comparison {
  /** A feature, its share in the shift, and a few words on how it changed. */
  public record Mover(String feature, double share, String change) {}

  /** Features are blamed only for a shift that is this many standard errors from none. */
  private static final double SIGNIFICANT = 2.5;

  private static final double SMALL_SHARE = 0.01;

  /**
   * A stated order misses a shift if it sees less than this part of the radius, less some noise.
   */
  private static final double SEEN = 0.5;

  private static final double RADIUS_NOISE = 0.05;

  private final int sources;
  private final List<String> telltales;
  private final double[] scores;
  private final double[] logOdds;
  private final Ranking ranking;
  private final Overlap overlap;
  private final double auc;
  private final List<Mover> movers;
  private final List<Finding> findings = new ArrayList<>();

  /**
   * What to compare.
   *
   * @param features those from which the order is learned
   * @param axes those that state it instead, which are features too
   * @param amounts the features in which one wild value can be a wild loss
   * @param hasRepeats whether equal rows are one row that was written several times
   */
  public record Options(
      List<String> features, List<Axis> axes, List<String> amounts, boolean hasRepeats) {
    public Options(List<String> features) {
      this(features, List.of(), List.of(), false);
    }
  }

  public Comparison(
      Solver solver, SortedTable sorted, Table target, Options compared, long seed, Phase phase) {
    Table source = sorted.table;
    List<Axis> axes = compared.axes;
    sources = source.size();
    List<String> stated = axes.stream().map(Axis::column).toList();
    List<String> names =
        Stream.concat(compared.features.stream(), stated.stream()).distinct().sorted().toList();
    NormalScores normalScores = new NormalScores(sources + target.size());
    List<ColumnSurvey> surveys =
        phase
            .between(0, 0.2)
            .map(
                names.size(),
                c ->
                    new ColumnSurvey(
                        sorted.ranks(target, names.get(c)),
                        sources,
                        normalScores,
                        compared.amounts.contains(names.get(c))));
    telltales =
        surveys.stream().filter(survey -> survey.isTelltale).map(survey -> survey.name).toList();
    // The learned direction only checks a stated one, and an id would spoil the check.
    List<ColumnSurvey> used =
        surveys.stream()
            .filter(c -> axes.isEmpty() || !c.isTelltale || stated.contains(c.name))
            .toList();
    Direction direction =
        new Direction(
            new Features(used.stream().map(c -> c.feature).toList(), sources),
            compared.hasRepeats,
            seed,
            phase.between(0.2, 1));
    logOdds = Arrays.copyOf(direction.scores(), sources);
    List<double[]> columns =
        axes.isEmpty()
            ? List.of(direction.scores())
            : axes.stream().map(axis -> axis.values(source, target)).toList();
    scores = columns.size() == 1 ? columns.get(0) : meanRanks(columns);
    ranking = new Ranking(solver, columns, sources);
    overlap = new Overlap(ranking);
    auc = auc(scores);
    double learnedAuc = axes.isEmpty() ? auc : auc(direction.scores());
    boolean moved = learnedAuc - 0.5 > SIGNIFICANT * Auc.noise(sources, target.size());
    movers = moved ? movers(used, direction) : List.of();
    findings.addAll(
        Support.check(overlap, sources, target.size(), axes.isEmpty() ? blamed() : stated));
    if (moved && !axes.isEmpty()) {
      checkStatedOrder(new Overlap(new Ranking(solver, List.of(direction.scores()), sources)));
    }
    surveys.stream()
        .sorted(Comparator.comparing(survey -> !survey.isTelltale))
        .forEach(survey -> findings.addAll(survey.findings));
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

  private double auc(double[] values) {
    return Auc.of(values, row -> row >= sources, row -> 1);
  }

  private static List<Mover> movers(List<ColumnSurvey> columns, Direction direction) {
    return IntStream.range(0, columns.size())
        .mapToObj(c -> new Mover(columns.get(c).name, direction.share(c), columns.get(c).movement))
        .filter(mover -> mover.share >= SMALL_SHARE)
        .sorted(Comparator.comparingDouble(mover -> -mover.share))
        .toList();
  }

  private List<String> blamed() {
    return telltales().isEmpty() ? leaders() : telltales();
  }

  /** Returns the features that moved at least a quarter as much as the first. */
  public List<String> leaders() {
    return movers.stream()
        .filter(m -> m.share >= movers.get(0).share / 4)
        .map(Mover::feature)
        .toList();
  }

  private void checkStatedOrder(Overlap learned) {
    if (overlap.radius() < SEEN * learned.radius() - RADIUS_NOISE) {
      findings.add(
          Code.ORDER_MISSES_SHIFT.of(
              Severity.UNSUPPORTED,
              "The stated order misses most of the shift: it sees a radius of %s, where %s show%s %s. The bound holds only for a shift that follows the order."
                  .formatted(
                      Words.figure(overlap.radius()),
                      Words.quoteAll(leaders()),
                      leaders().size() == 1 ? "s" : "",
                      Words.figure(learned.radius()))));
    }
  }

  /**
   * Returns the learned log ratio of each source row, even if an order is stated. Not to be
   * changed.
   */
  public double[] logOdds() {
    return logOdds;
  }

  /** Returns the scores of the source's rows and then the target's. Not to be changed. */
  public double[] scores() {
    return scores;
  }

  public Ranking ranking() {
    return ranking;
  }

  public Overlap overlap() {
    return overlap;
  }

  /** Returns how often a target row outscores a source row. */
  public double auc() {
    return auc;
  }

  /** Returns the features that moved, most first, or none if the shift may be chance. */
  public List<Mover> movers() {
    return movers;
  }

  /** Returns the features that tell the tables apart, each by itself. */
  public List<String> telltales() {
    return telltales;
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }
}
