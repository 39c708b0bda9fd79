package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Workspace;
import io.isodrl.stress.search.Shifts.Part;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the worst shifts for x − θ·g, on one thread and in memory that it uses again. */
final class Solves {
  private final Shifts shifts;
  private final List<PartSolves> parts;
  private final Runnable onSolve;

  Solves(Shifts shifts, Runnable onSolve) {
    this.shifts = shifts;
    this.onSolve = onSolve;
    parts = shifts.parts.stream().map(part -> new PartSolves(part)).toList();
  }

  /** Returns the worst shift, whose bound is φ(θ) = W(x − θ·g) + Σh|θ|. */
  Candidate at(Supplier<Payoff> source, double[] multipliers) {
    Payoff payoff = source.get();
    int columns = payoff.factors.length;
    double bound = shifts.slackOf(multipliers);
    double[] means = new double[columns + shifts.halfWidths.length];
    for (int p = 0; p < parts.size(); p++) {
      PartSolves part = parts.get(p);
      bound += part.part.share * part.solve(payoff.pooled[p], payoff.factors, multipliers);
      part.addMeans(means);
    }
    onSolve.run();
    return new Candidate(
        source,
        multipliers,
        bound,
        Arrays.copyOf(means, columns),
        Arrays.copyOfRange(means, columns, means.length));
  }

  /** Returns each row's mass under a mix, by solving for its shifts again. They sum to 1. */
  double[] masses(Mix mix) {
    double[] masses = new double[shifts.rowShares().length];
    for (Mix.Share share : mix.shares()) {
      Payoff payoff = share.candidate().payoff.get();
      for (int p = 0; p < parts.size(); p++) {
        PartSolves part = parts.get(p);
        part.solve(payoff.pooled[p], payoff.factors, share.candidate().multipliers);
        part.part.cells.addMasses(part.weights, share.share() * part.part.share, masses);
      }
    }
    return masses;
  }

  private final class PartSolves {
    final Part part;
    final double[] weights;
    private final double[] tilted;
    private final Workspace workspace;

    /** Those of the last payoff, and then the facts'. */
    private double[][] columns = {};

    PartSolves(Part part) {
      this.part = part;
      weights = new double[part.cells.size()];
      tilted = new double[part.cells.size()];
      workspace = part.cells.solver.newWorkspace();
    }

    /** Finds the weights, and returns the most that the worst mean can be. */
    double solve(double[][] payoff, double[] factors, double[] multipliers) {
      Workers.checkInterrupt();
      columns = Stream.concat(Stream.of(payoff), Stream.of(part.facts)).toArray(double[][]::new);
      RowLoops.combine(columns, Sorting.join(factors, shifts.against(multipliers)), tilted);
      double worst = part.cells.project(workspace, tilted).worstCaseRisk(shifts.set);
      workspace.weights(weights);
      return worst + workspace.dualityGap();
    }

    /** Adds this part's share of each column's mean. It uses the weights up. */
    void addMeans(double[] means) {
      double[] shares = part.cells.shares;
      for (int cell = 0; cell < weights.length; cell++) {
        weights[cell] = shares[cell] > 0 ? weights[cell] * shares[cell] : 0;
      }
      for (int c = 0; c < columns.length; c++) {
        means[c] += part.share * RowLoops.weightedSum(weights, columns[c]);
      }
    }
  }
}
