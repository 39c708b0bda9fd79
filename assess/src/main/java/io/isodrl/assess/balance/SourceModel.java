package io.isodrl.assess.balance;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.learn.Bins;
import io.isodrl.assess.learn.ExpectedLoss;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is learned from the source alone, once for any number of targets: each row's expected loss,
 * and the functions on which it is balanced. Immutable.
 *
 * @param unit squares and cubes of losses are taken in it, so that they stay finite
 * @param risks the source's losses, in that unit
 */
public record SourceModel(ExpectedLoss expected, Balance balance, double unit, double[] risks) {
  /** See {@link ExpectedLoss} for the arguments. */
  public static SourceModel learn(
      Solver solver,
      SortedTable source,
      double[] losses,
      @Nullable Forecasts forecasts,
      long seed,
      Phase phase) {
    record Survey(Bins bins, List<Term> terms) {}
    IntFunction<Survey> survey =
        c -> {
          Ranks ranks = source.ranks(source.names().get(c));
          return new Survey(Bins.of(ranks), Term.of(ranks));
        };
    List<Survey> surveys = phase.between(0, 0.1).map(source.names().size(), survey);
    List<Bins> bins = surveys.stream().map(Survey::bins).toList();
    ExpectedLoss expected =
        ExpectedLoss.learn(solver, source, bins, losses, forecasts, seed, phase.between(0.1, 0.85));
    double unit = Vectors.unit(losses);
    double[] risks = inUnits(losses, unit);
    List<List<Term>> terms = surveys.stream().map(Survey::terms).toList();
    Balance balance =
        Balance.of(source.table(), terms, risks, expected, unit, phase.between(0.85, 1));
    return new SourceModel(expected, balance, unit, risks);
  }

  static double[] inUnits(double[] losses, double unit) {
    return Vectors.of(losses.length, row -> losses[row] / unit);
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
    double[] losses = inUnits(Sorting.pick(prediction.values(), matched), unit);
    BalancedEstimate balanced =
        balance.to(target.select(matched), losses, logOdds, prediction.draws(), phase);
    return new TargetEstimate(
        this, prediction, balanced, Vectors.mean(risks), Vectors.mean(prediction.values()) / unit);
  }
}
