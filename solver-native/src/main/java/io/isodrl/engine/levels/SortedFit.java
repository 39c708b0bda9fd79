package io.isodrl.engine.levels;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.points.Points;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fit by score that is a fit by index, of the <em>nodes</em> of a {@link Ranking}. Those are the
 * points themselves if they come sorted. Otherwise their risks are means of working risks.
 */
public final class SortedFit implements Fit {
  private final Ranking ranking;
  private @Nullable Points points;
  private @Nullable Fit ofNodes;

  public SortedFit(Ranking ranking) {
    this.ranking = ranking;
  }

  public Fit of(Points points, Fit ofNodes) {
    this.points = points;
    this.ofNodes = ofNodes;
    return this;
  }

  private Fit ofNodes() {
    return requireNonNull(ofNodes);
  }

  private double fromNodeRisk(double risk) {
    return ranking.isPresorted() ? risk : points().toRisk(risk);
  }

  @Override
  public Points points() {
    return requireNonNull(points);
  }

  @Override
  public Points levels() {
    return ofNodes().levels();
  }

  @Override
  public boolean hasDistinctLevels() {
    return ofNodes().hasDistinctLevels();
  }

  @Override
  public double toRisk(double working) {
    return fromNodeRisk(ofNodes().toRisk(working));
  }

  @Override
  public double toDifference(double working) {
    double difference = ofNodes().toDifference(working);
    return ranking.isPresorted() ? difference : points().units().toDifference(difference);
  }

  @Override
  public double predict(double[] point) {
    return fromNodeRisk(ofNodes().predict(new double[] {ranking.nodeAt(point[0])}));
  }

  @Override
  public void values(double[] out, OutputScratch scratch) {
    if (ranking.isPresorted()) {
      ofNodes().values(out, scratch);
      return;
    }
    int nodes = ofNodes().points().size();
    double[] byNode = scratch.perNode(nodes);
    ofNodes().values(byNode, scratch);
    points().toRisks(byNode, nodes);
    ranking.spread(byNode, out);
  }

  @Override
  public void spread(DoubleUnaryOperator ofLevel, double[] out, OutputScratch scratch) {
    if (ranking.isPresorted()) {
      ofNodes().spread(ofLevel, out, scratch);
      return;
    }
    double[] byNode = scratch.perNode(ofNodes().points().size());
    ofNodes().spread(ofLevel, byNode, scratch);
    ranking.spread(byNode, out);
  }

  @Override
  public boolean reads(double[] array) {
    return ranking.reads(array);
  }

  @Override
  public Fit trim() {
    return of(points(), ofNodes().trim());
  }
}
