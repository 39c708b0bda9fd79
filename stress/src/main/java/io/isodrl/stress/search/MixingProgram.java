package io.isodrl.stress.search;

import io.isodrl.arrays.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The linear programme that mixes candidates into the best shift that meets the facts.
 *
 * <p>Its unknowns are the candidates' shares λ, which sum to 1. A fact is the row Σλg + y − over +
 * under = h, in which a miss either way has a price. A fact with a width has the row y + z = 2h
 * too, and otherwise no y. No unknown is negative.
 *
 * <p>A new candidate or new costs leave the last basis feasible, so the simplex method goes on from
 * it for a few pivots. The basis is factored anew at each, so no rounding builds up. Nothing that
 * is reported rests on its accuracy: a mix is judged by its own means.
 *
 * <p>A library's simplex would be shorter. ojAlgo's stops improving at misses of about 5e-9, and so
 * refuses some facts that can be met, such as a share of 0. It also starts afresh each time, which
 * makes a test on a small table up to four times slower.
 */
final class MixingProgram {
  /** A smaller gain, for costs of size 1, is rounding. */
  private static final double LEAST_GAIN = 1e-13;

  /**
   * How far an unknown may fall below zero, so that a larger pivot can be chosen (Harris, 1973).
   */
  private static final double OVERSHOOT = 1e-12;

  /** A smaller pivot, as a share of the largest, is the rounding of facts that imply each other. */
  private static final double LEAST_PIVOT = 1e-10;

  /** Far more than a solve needs. It ends any cycle, and the next candidate then breaks it. */
  private static final int MAX_PIVOTS_A_ROW = 30;

  private final double[] halfWidths;
  private final int[] ranged;
  private final double[] limits;

  /** Each fact's over and under, each width's y and z, and then the candidates. */
  private final List<double[]> columns = new ArrayList<>();

  private final List<Candidate> candidates = new ArrayList<>();
  private final int[] basis;
  private final LinearSolverDense<DMatrixRMaj> byColumns;
  private final LinearSolverDense<DMatrixRMaj> byRows;
  private double[] amounts = {};
  private double[] duals = {};

  MixingProgram(double[] halfWidths) {
    int facts = halfWidths.length;
    this.halfWidths = halfWidths;
    ranged = IntStream.range(0, facts).filter(j -> halfWidths[j] > 0).toArray();
    basis = new int[facts + 1 + ranged.length];
    limits = Arrays.copyOf(halfWidths, basis.length);
    limits[facts] = 1;
    for (int j = 0; j < facts; j++) {
      addColumn()[j] = -1;
      addColumn()[j] = 1;
    }
    for (int r = 0; r < ranged.length; r++) {
      int row = facts + 1 + r;
      limits[row] = 2 * halfWidths[ranged[r]];
      double[] y = addColumn();
      y[ranged[r]] = 1;
      y[row] = 1;
      basis[row] = columns.size();
      addColumn()[row] = 1;
    }
    byColumns = LinearSolverFactory_DDRM.lu(basis.length);
    byRows = LinearSolverFactory_DDRM.lu(basis.length);
  }

  private double[] addColumn() {
    double[] column = new double[basis.length];
    columns.add(column);
    return column;
  }

  /** The first is the whole mix, with each fact's miss. */
  void add(Candidate candidate) {
    int facts = halfWidths.length;
    if (candidates.isEmpty()) {
      basis[facts] = columns.size();
      for (int j = 0; j < facts; j++) {
        basis[j] = candidate.facts[j] > halfWidths[j] ? 2 * j : 2 * j + 1;
      }
    }
    double[] column = addColumn();
    System.arraycopy(candidate.facts, 0, column, 0, facts);
    column[facts] = 1;
    candidates.add(candidate);
  }

  /** Returns the mix of the highest value, less its misses at a price. */
  Mix solve(ToDoubleFunction<Candidate> value, double price) {
    int first = columns.size() - candidates.size();
    double[] gains = new double[columns.size()];
    Arrays.fill(gains, 0, 2 * halfWidths.length, -price);
    for (int c = first; c < gains.length; c++) {
      gains[c] = value.applyAsDouble(candidates.get(c - first));
    }
    factor(gains);
    int pivots = 0;
    while (pivots++ < MAX_PIVOTS_A_ROW * basis.length && pivot(gains)) {
      factor(gains);
    }
    int[] used =
        IntStream.range(0, basis.length).filter(r -> basis[r] >= first && amounts[r] > 0).toArray();
    double total = Arrays.stream(used).mapToDouble(r -> amounts[r]).sum();
    return new Mix(
        Arrays.stream(used)
            .mapToObj(r -> new Mix.Share(candidates.get(basis[r] - first), amounts[r] / total))
            .toList());
  }

  /** Returns the last solve's multiplier of each fact. */
  double[] multipliers() {
    return Arrays.copyOf(duals, halfWidths.length);
  }

  private void factor(double[] gains) {
    DMatrixRMaj transposed =
        new DMatrixRMaj(Arrays.stream(basis).mapToObj(columns::get).toArray(double[][]::new));
    byColumns.setA(CommonOps_DDRM.transpose(transposed, null));
    byRows.setA(transposed);
    amounts = solve(byColumns, limits);
    duals = solve(byRows, Arrays.stream(basis).mapToDouble(c -> gains[c]).toArray());
  }

  private static double[] solve(LinearSolverDense<DMatrixRMaj> system, double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    system.solve(new DMatrixRMaj(right), solution);
    return solution.data;
  }

  /** Brings in the column that gains most, and returns whether there was one. */
  private boolean pivot(double[] gains) {
    int entering = -1;
    double most = LEAST_GAIN * (1 + Vectors.sumOfSizes(duals));
    for (int c = 0; c < gains.length; c++) {
      double gain = gains[c] - Vectors.dot(duals, columns.get(c));
      if (gain > most && !isInBasis(c)) {
        most = gain;
        entering = c;
      }
    }
    int leaving = entering < 0 ? -1 : leaving(solve(byColumns, columns.get(entering)));
    if (leaving >= 0) {
      basis[leaving] = entering;
    }
    return leaving >= 0;
  }

  private boolean isInBasis(int column) {
    return Arrays.stream(basis).anyMatch(member -> member == column);
  }

  /** Of the unknowns that reach zero about first, returns the one that falls fastest. */
  private int leaving(double[] falls) {
    double least =
        LEAST_PIVOT * Math.max(1, Arrays.stream(falls).map(Math::abs).max().orElseThrow());
    double step = Double.POSITIVE_INFINITY;
    for (int r = 0; r < falls.length; r++) {
      if (falls[r] > least) {
        step = Math.min(step, (Math.max(0, amounts[r]) + OVERSHOOT) / falls[r]);
      }
    }
    int leaving = -1;
    for (int r = 0; r < falls.length; r++) {
      if (falls[r] > least && amounts[r] / falls[r] <= step) {
        least = falls[r];
        leaving = r;
      }
    }
    return leaving;
  }
}
