package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The shifts that a scenario allows: (1 − ε)u + εv, where u and v lie in a set, u follows an order,
 * and together they meet some facts. Immutable.
 */
public final class Shifts {
  /** One of u and v: its cells, its share of the shift, and each fact's means in the cells. */
  static final class Part {
    final Cells cells;
    final double share;
    final double[][] facts;

    Part(Cells cells, double share, List<Constraint> facts) {
      this.cells = cells;
      this.share = share;
      this.facts = facts.stream().map(fact -> cells.pool(fact.values)).toArray(double[][]::new);
    }
  }

  private final Order order;
  private final List<Constraint> facts;
  final List<Part> parts;
  final UncertaintySet set;
  final double[] halfWidths;

  private Shifts(Order order, List<Constraint> facts, List<Part> parts, UncertaintySet set) {
    this.order = order;
    this.facts = facts;
    this.parts = parts;
    this.set = set;
    halfWidths = facts.stream().mapToDouble(fact -> fact.halfWidth).toArray();
  }

  /** Takes the order of the rows, their cells, and ε. */
  public static Shifts of(
      Order order, Cells cells, double stray, List<Constraint> facts, UncertaintySet set) {
    Part ordered = new Part(cells, 1 - stray, facts);
    if (stray == 0) {
      return new Shifts(order, facts, List.of(ordered), set);
    }
    Part free = new Part(Cells.ofRows(cells.solver, cells.rowShares, Order.none()), stray, facts);
    return new Shifts(order, facts, List.of(ordered, free), set);
  }

  public Shifts in(UncertaintySet other) {
    return new Shifts(order, facts, parts, other);
  }

  /** Returns whether some shift meets the facts. */
  public boolean exist(Runnable onSolve) {
    try {
      any(onSolve);
      return true;
    } catch (NoShift none) {
      return false;
    }
  }

  /** Maximizes x = 0, whose bound is 0 if there is a shift, and else falls without limit. */
  Mix any(Runnable onSolve) {
    Solves solves = new Solves(this, onSolve);
    Payoff nothing = Payoff.of(this);
    return new MultiplierSearch(halfWidths)
        .maximize(at -> solves.at(() -> nothing, at), candidate -> 0, 0, (lower, upper) -> true)
        .mix();
  }

  double[] rowShares() {
    return parts.get(0).cells.rowShares;
  }

  /** Returns Σh|θ|. A search may have further multipliers, after those of the facts. */
  double slackOf(double[] multipliers) {
    double sum = 0;
    for (int j = 0; j < halfWidths.length; j++) {
      sum += halfWidths[j] * Math.abs(multipliers[j]);
    }
    return sum;
  }

  /** Returns −θ for the facts alone. */
  double[] against(double[] multipliers) {
    return Vectors.times(-1, Arrays.copyOf(multipliers, facts.size()));
  }

  /**
   * Returns an upper confidence bound on W(x − θ·g) + Σh|θ|, and so on the highest mean of x. With
   * θ held fixed a draw takes one solve, and is never too low for the masses that were drawn.
   *
   * @param unseen the highest x that a row might have, if that is above those of the rows
   */
  double resampledBound(double[] x, double unseen, double[] multipliers, Resampling resampling) {
    double[] shares = rowShares();
    double[] tilted = new double[x.length];
    RowLoops.combine(
        Stream.concat(Stream.of(x), facts.stream().map(fact -> fact.values))
            .toArray(double[][]::new),
        Sorting.join(new double[] {1}, against(multipliers)),
        tilted);
    Sample sample = Sample.of(tilted, shares);
    double highest = sample.maxRisk() + Math.max(0, unseen - Sample.of(x, shares).maxRisk());
    double bound = slackOf(multipliers);
    for (Part part : parts) {
      bound +=
          part.share
              * Diagnostics.resampledBounds(
                  part.cells.solver,
                  sample,
                  part.cells.order instanceof Order.None ? Order.none() : order,
                  List.of(set),
                  highest,
                  resampling.confidence(),
                  resampling.seed())[0];
    }
    return bound;
  }
}
