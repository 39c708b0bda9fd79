package io.isodrl.assess.balance;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.learn.Copies;
import io.isodrl.assess.learn.ExpectedLoss;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.threads.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reweights the source so that it matches a target, feature by feature. All that it holds follows
 * from the source alone. Immutable.
 *
 * <p>A classifier of the shift and a model f of the loss r each find only part of an effect that is
 * spread thinly over many features or categories, and what both miss biases any estimate that rests
 * on them. So the classifier's weights w are moved as little as possible until the source has the
 * target's mean of every function in a basis Φ:
 *
 * <pre>γ = w + Φ(ΦᵀΦ + λI)⁻¹(the target's mean of Φ − Φᵀw)</pre>
 *
 * <p>Φ holds the {@link Term}s of each feature and of f. The estimate is the target's mean of f
 * plus Σγ(r − f), and whatever part of r − f the basis can express cancels out of its error. What
 * is left is Σγe, where e is the residual of the ridge fit Φβ to r − f.
 *
 * @param residuals r − f
 * @param coefficients β
 * @param unexplained e
 */
record Balance(
    List<Balance.Part> parts,
    Copies copies,
    SourceMatrix matrix,
    double[] residuals,
    double[] coefficients,
    double[] unexplained) {
  /** The λ above, for each row: a category of four rows is balanced to within 7%. */
  private static final double RIDGE = 0.3;

  /** So many of a target's blocks keep a few threads busy, where all would take much memory. */
  private static final int BLOCKS_AT_ONCE = 4;

  /** A term of a column, or with none of the expected loss. */
  record Part(Term term, @Nullable String column) {
    Block at(Table table, double[] expected) {
      return term.at().apply(column == null ? asColumn(expected) : table.column(column));
    }
  }

  /** Takes the terms of each of the model's columns, and the losses in a unit near their size. */
  static Balance of(
      Table source,
      List<List<Term>> terms,
      double[] risks,
      ExpectedLoss model,
      double unit,
      Phase phase) {
    double[] expected = SourceModel.inUnits(model.onSource(), unit);
    List<Part> parts = new ArrayList<>();
    for (int c = 0; c < terms.size(); c++) {
      String column = model.columns().get(c);
      terms.get(c).forEach(term -> parts.add(new Part(term, column)));
    }
    Term.of(Ranks.of(asColumn(expected))).forEach(term -> parts.add(new Part(term, null)));
    double mean = Vectors.mean(expected);
    double spread = Vectors.deviation(expected);
    parts.add(new Part(new Term(column -> Term.ofLine(mean, spread, column)), null));
    int draws = model.copies().draws();
    List<Block> blocks = phase.quiet().map(parts.size(), p -> parts.get(p).at(source, expected));
    SourceMatrix matrix = SourceMatrix.of(blocks, RIDGE * risks.length / draws, phase);
    double[] residuals = Vectors.plus(risks, -1, expected);
    double[] coefficients = matrix.solve(matrix.transposeTimes(residuals), phase);
    // A fit of k columns leaves residuals that are too small, and with too many it leaves nothing.
    double used = (double) matrix.columnsInUse() / draws;
    double[] left = Vectors.plus(residuals, -1, matrix.times(coefficients));
    double[] unexplained =
        used > 0.5 ? residuals : Vectors.of(left.length, i -> left[i] / Math.sqrt(1 - used));
    return new Balance(parts, model.copies(), matrix, residuals, coefficients, unexplained);
  }

  private static Column asColumn(double[] expected) {
    return Column.of("expected loss", Column.Kind.NUMBERS, expected);
  }

  private List<Block> blocksFrom(int first, Table table, double[] expected, Phase phase) {
    Workers.checkInterrupt();
    int count = Math.min(BLOCKS_AT_ONCE, parts.size() - first);
    return phase.quiet().map(count, k -> parts.get(first + k).at(table, expected));
  }

  /**
   * Balances the source to a target.
   *
   * @param expected the expected loss of each target row
   * @param logOdds for each source row, the logarithm of its starting weight, plus any constant
   * @param targetDraws the number of independent outcomes among the target's rows
   */
  BalancedEstimate to(
      Table target, double[] expected, double[] logOdds, int targetDraws, Phase phase) {
    double[] start = softmax(logOdds);
    double[] reached = matrix.transposeTimes(start);
    int[] starts = matrix.starts();
    double[] wanted = new double[reached.length];
    double[] explained = expected.clone();
    double[] even = Vectors.of(expected.length, row -> 1.0 / expected.length);
    for (int first = 0; first < parts.size(); first += BLOCKS_AT_ONCE) {
      int p = first;
      for (Block block : blocksFrom(first, target, expected, phase)) {
        block.addTransposeTimes(even, 0, wanted, starts[p]);
        block.addTimes(coefficients, starts[p], explained, 0);
        spreadUnmatched(wanted, reached, starts[p], starts[p + 1]);
        p++;
      }
    }
    double[] weights =
        Vectors.plus(
            start, 1, matrix.times(matrix.solve(Vectors.plus(wanted, -1, reached), phase)));
    double[] errors = copies.sumByDraw(Vectors.of(start.length, i -> weights[i] * unexplained[i]));
    double[] squares = Vectors.of(start.length, i -> start[i] * residuals[i] * residuals[i]);
    double deviation = Vectors.deviation(explained);
    double noise = Arrays.stream(squares).sum();
    double third = Vectors.dot(squares, residuals) / targetDraws / targetDraws;
    Moments own = new Moments(deviation * deviation / expected.length + noise / targetDraws, third);
    double correction = Vectors.dot(weights, residuals);
    return new BalancedEstimate(
        weights, correction, Moments.ofSum(errors), noise / copies.draws(), own);
  }

  private static double[] softmax(double[] logs) {
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] odds = Vectors.of(logs.length, i -> Math.exp(logs[i] - top));
    double total = Arrays.stream(odds).sum();
    return Vectors.of(odds.length, i -> odds[i] / total);
  }

  /**
   * No weights can match a text or a missing cell that the source never has. The share of such rows
   * is left where the starting weights put it, so that each term still sums to 1.
   */
  private void spreadUnmatched(double[] wanted, double[] reached, int from, int to) {
    double unmatched =
        IntStream.range(from, to).filter(j -> !matrix.has(j)).mapToDouble(j -> wanted[j]).sum();
    for (int j = from; j < to; j++) {
      wanted[j] = matrix.has(j) ? wanted[j] + unmatched * reached[j] : 0;
    }
  }
}
