package io.isodrl.assess.balance;

import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.learn.Bins;
import io.isodrl.assess.learn.Copies;
import io.isodrl.assess.learn.ExpectedLoss;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is learned from the source alone, once for any number of targets: each row's expected loss,
 * and the functions on which it is balanced. Immutable.
 */
public final class SourceModel {
  private record Survey(Bins bins, Balance.Feature terms) {}

  private final ExpectedLoss expected;
  private final Balance balance;

  /** Squares and cubes of losses are taken in this unit, so that they stay finite. */
  final double unit;

  /** The source's losses, in that unit. */
  final double[] risks;

  /** See {@link ExpectedLoss} for the arguments. */
  public SourceModel(
      Solver solver,
      SortedTable sorted,
      List<String> columns,
      double[] losses,
      @Nullable Forecasts forecasts,
      long seed,
      Phase phase) {
    Table source = sorted.table;
    List<Survey> surveys =
        phase.between(0, 0.1).map(columns.size(), c -> survey(sorted.ranks(columns.get(c))));
    expected =
        new ExpectedLoss(
            solver,
            source,
            columns,
            surveys.stream().map(Survey::bins).toList(),
            losses,
            forecasts,
            seed,
            phase.between(0.1, 0.85));
    unit = Vectors.unit(losses);
    risks = inUnits(losses);
    balance =
        new Balance(
            source,
            surveys.stream().map(Survey::terms).toList(),
            risks,
            inUnits(expected.onSource()),
            expected.copies(),
            phase.between(0.85, 1));
  }

  private static Survey survey(Ranks ranks) {
    return new Survey(Bins.of(ranks), new Balance.Feature(ranks));
  }

  private double[] inUnits(double[] losses) {
    return Vectors.of(losses.length, row -> losses[row] / unit);
  }

  /** Returns the expected loss of each source row. Not to be changed. */
  public double[] expectedLosses() {
    return expected.onSource();
  }

  public Copies copies() {
    return expected.copies();
  }

  /** Scores a target's rows. It reads none of its labels. */
  public ExpectedLoss.Prediction predict(Table target, Outcomes outcomes, Phase phase) {
    return expected.predict(target, outcomes, phase);
  }

  /**
   * Estimates a target's mean loss.
   *
   * @param logOdds a classifier's log odds that each source row is the target's
   * @param matched the target's rows that the source is to be balanced to, at least one
   */
  public TargetEstimate estimate(
      Table target,
      ExpectedLoss.Prediction prediction,
      double[] logOdds,
      int[] matched,
      Phase phase) {
    double[] losses = inUnits(Sorting.pick(prediction.values, matched));
    return new TargetEstimate(
        this,
        prediction,
        balance.to(target.select(matched), losses, logOdds, prediction.draws, phase));
  }
}
