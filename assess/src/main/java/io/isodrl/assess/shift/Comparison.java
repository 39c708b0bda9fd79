package io.isodrl.assess.shift;

import io.isodrl.assess.data.Column;
import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.data.Sorting;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.learn.Direction;
import io.isodrl.assess.learn.Feature;
import io.isodrl.assess.learn.Features;
import io.isodrl.assess.order.Auc;
import io.isodrl.assess.order.Overlap;
import io.isodrl.assess.order.Ranking;
import io.isodrl.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shift between two tables: its order, its radius, and the features that moved. It uses no
 * label. The result depends on the order of the rows, so callers {@link Frame#shuffle} them first.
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

  private final Frame source;
  private final Frame target;
  private final List<ColumnSurvey> surveys;
  private final double[] scores;
  private final Ranking ranking;
  private final Overlap overlap;
  private final double auc;
  private final List<Mover> movers;
  private final List<Finding> findings = new ArrayList<>();

  /** Learns the order from the features, unless {@code axes} state it. Those are features too. */
  public Comparison(
      Solver solver,
      Frame source,
      Frame target,
      List<String> features,
      List<Axis> axes,
      long seed,
      Crew crew) {
    this.source = source;
    this.target = target;
    int sources = source.size();
    List<String> stated = axes.stream().map(Axis::column).toList();
    List<String> names =
        Stream.concat(features.stream(), stated.stream()).distinct().sorted().toList();
    surveys =
        crew.stage(0, 0.2)
            .map(
                names.size(),
                c -> new ColumnSurvey(Ranks.of(source, target, names.get(c)), sources));
    // The learned direction only checks a stated one, and an id would spoil the check.
    List<ColumnSurvey> used =
        surveys.stream()
            .filter(c -> axes.isEmpty() || !c.isTelltale || stated.contains(c.name))
            .toList();
    Direction direction =
        new Direction(
            new Features(used.stream().map(c -> c.feature).toList(), sources),
            seed,
            crew.stage(0.2, 1));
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
    int sources = source.size();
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

  private List<String> leaders() {
    return movers.stream()
        .filter(m -> m.share >= movers.get(0).share / 4)
        .map(Mover::feature)
        .toList();
  }

  private void checkStatedOrder(Overlap learned) {
    if (overlap.radius() < SEEN * learned.radius() - RADIUS_NOISE) {
      findings.add(
          new Finding(
              "The stated order misses most of the shift: it sees a radius of %s, where %s show%s %s. The bound holds only for a shift that follows the order."
                  .formatted(
                      Words.figure(overlap.radius()),
                      Words.quoteAll(leaders()),
                      leaders().size() == 1 ? "s" : "",
                      Words.figure(learned.radius())),
              true));
    }
  }

  /** Returns the features for a model of the risk: those compared, some more, and the score. */
  public Features features(List<String> more) {
    List<Feature> columns =
        new ArrayList<>(surveys.stream().map(survey -> survey.feature).toList());
    more.stream()
        .filter(name -> surveys.stream().noneMatch(survey -> survey.name.equals(name)))
        .forEach(name -> columns.add(new Feature(Ranks.of(source, target, name), source.size())));
    Ranks ofScores =
        Ranks.of(scoresOf(0, source.size()), scoresOf(source.size(), scores.length), "");
    columns.add(new Feature(ofScores, source.size()));
    return new Features(columns, source.size());
  }

  private Frame scoresOf(int from, int to) {
    return Frame.named("scores")
        .with(Column.of("", Column.Kind.NUMBERS, Arrays.copyOfRange(scores, from, to)));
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
    return surveys.stream().filter(survey -> survey.isTelltale).map(survey -> survey.name).toList();
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }
}
