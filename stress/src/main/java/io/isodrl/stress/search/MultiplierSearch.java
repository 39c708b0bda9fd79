package io.isodrl.stress.search;

import io.isodrl.arrays.Vectors;
import io.isodrl.solver.SolverException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds the highest mean of x among the shifts that meet the facts, by column generation (Dantzig
 * and Wolfe, 1960).
 *
 * <p><b>The upper bound.</b> For any multipliers θ, a shift that meets the facts has Σpwx ≤ Σpw(x −
 * θ·g) + Σh|θ| ≤ W(x − θ·g) + Σh|θ| = φ(θ). That takes one solve, and the least φ is the answer. If
 * φ falls below the least x, no shift meets the facts.
 *
 * <p><b>The lower bound.</b> φ has kinks, even for KL, so the weights at the best θ do not meet the
 * facts. Several solves' shifts must be mixed, which a {@link MixingProgram} does. It may miss a
 * fact at a price. A mix that misses none is a real shift, and its mean is a lower bound.
 *
 * <p><b>The next θ</b> is the programme's multipliers, pulled towards the best θ so far (Wentges,
 * 1997). The price of a miss limits the multipliers, so it starts low, and rises when it is all
 * that keeps the bounds together. The number of solves depends on the facts, and hardly on the
 * rows.
 *
 * <p>The candidates stay from one call to the next, for objectives that can value them.
 */
final class MultiplierSearch {
  /** The gap at which an end is found, in standard deviations: at most 1e-7 of the range. */
  static final double TOLERANCE = 2e-7;

  /** The share of the best θ in the next. */
  private static final double PULL = 0.7;

  /** So often the programme's multipliers are tried alone, which cannot fail to teach it. */
  private static final int UNPULLED_EVERY = 8;

  /** The price rises once the gap is under this share of what the misses cost. */
  private static final double SETTLED = 0.1;

  private static final double PRICE_STEP = 4;

  /** At a higher price, a miss by rounding would cost more than the tolerance. */
  private static final double MAX_PRICE = 1e8;

  /** Only facts at the very edge need such a price, and its rounding can keep the bounds apart. */
  private static final double EDGE_PRICE = 1e3;

  /** About twenty times what is usual. */
  private static final int MAX_SOLVES_A_FACT = 200;

  /** Says when the bounds are near enough. */
  interface Goal {
    Goal EXACT = (lower, upper) -> upper - lower <= TOLERANCE;

    boolean isReached(double lower, double upper);
  }

  /**
   * What a search found.
   *
   * @param mix a shift that meets the facts
   * @param lower its value
   * @param proof the solve with the least upper bound
   * @param gap how far the highest value can be from the mix's
   */
  record Optimum(Mix mix, double lower, Candidate proof, double gap) {}

  private final double[] halfWidths;
  private final MixingProgram program;
  private double[] best;
  private double price = 1;

  MultiplierSearch(double[] halfWidths) {
    this.halfWidths = halfWidths;
    program = new MixingProgram(halfWidths);
    best = new double[halfWidths.length];
  }

  /** Forgets the best θ, for an objective that is not like the last. */
  void restart() {
    best = new double[halfWidths.length];
    price = 1;
  }

  /**
   * Searches until a mix meets the facts and the goal is reached.
   *
   * @param solve gives the candidate at some multipliers
   * @param value gives a candidate's value, or for one of an earlier call, at most that
   * @param floor the least value that any shift has
   * @throws NoShift if the facts cannot be met
   */
  Optimum maximize(
      Function<double[], Candidate> solve,
      ToDoubleFunction<Candidate> value,
      double floor,
      Goal goal) {
    Candidate latest = solve.apply(best);
    Candidate proof = latest;
    for (int step = 1; ; step++) {
      proof = latest.bound < proof.bound ? latest : proof;
      best = proof.multipliers;
      if (proof.bound < floor - Constraint.TOLERANCE / 2 * (1 + Vectors.sumOfSizes(best))) {
        throw new NoShift();
      }
      program.add(latest);
      Mix mix = program.solve(value, price);
      double lower = mix.mean(value);
      double miss = mix.miss(halfWidths);
      double cost = price * miss;
      boolean meetsFacts = miss <= Constraint.TOLERANCE && cost <= TOLERANCE;
      if (meetsFacts && goal.isReached(lower, proof.bound)) {
        return new Optimum(mix, lower, proof, Math.max(cost, Math.abs(proof.bound - lower)));
      }
      if (step > MAX_SOLVES_A_FACT * (1 + best.length)) {
        throw meetsFacts && price < EDGE_PRICE ? stalled(proof.bound - lower) : new NoShift();
      }
      if (!meetsFacts && proof.bound - (lower - cost) < SETTLED * cost) {
        raisePrice();
        program.solve(value, price);
      }
      latest = solve.apply(next(step));
    }
  }

  private void raisePrice() {
    price *= PRICE_STEP;
    if (price > MAX_PRICE) {
      throw new NoShift();
    }
  }

  private double[] next(int step) {
    double pull = step % UNPULLED_EVERY == 0 ? 0 : PULL;
    return Vectors.plus(Vectors.times(pull, best), 1 - pull, program.multipliers());
  }

  private static SolverException stalled(double gap) {
    return new SolverException(
        "the bounds of a stress test stay "
            + gap
            + " standard deviations apart; try another backend");
  }
}
