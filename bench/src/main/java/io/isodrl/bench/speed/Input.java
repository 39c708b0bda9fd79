package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plain arrays, from which every contender starts. */
public final class Input {
  public final double[] risks;
  public final double @Nullable [] masses;
  public final double[] scores;

  /** Empty where there is one column. */
  private final double[][] rows;

  Input(double[] risks, double @Nullable [] masses, double[][] columns) {
    this.risks = risks;
    this.masses = masses;
    scores = columns[0];
    rows = new double[columns.length > 1 ? risks.length : 0][columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int c = 0; c < columns.length; c++) {
        rows[i][c] = columns[c][i];
      }
    }
  }

  public Sample sample() {
    return masses == null ? Sample.of(risks) : Sample.of(risks, masses);
  }

  public Order order(Job job) {
    return switch (job) {
      case SORTED -> Order.byIndex();
      case SCORED, FITTED, CAPPED, GAMMA_BY_SCORE -> Order.byScore(scores);
      case UNORDERED -> Order.none();
      case COLUMNS, KL_BY_COLUMNS, GAMMA_BY_COLUMNS, CVAR_BY_COLUMNS, RESAMPLED_BY_COLUMNS ->
          Order.componentwise(rows);
      case GRID, GAMMA_ON_GRID, CVAR_ON_GRID -> grid(risks.length);
      case ANTICHAIN ->
          Order.componentwise(
              IntStream.range(0, risks.length)
                  .mapToObj(i -> new double[] {i, -i, i % 7})
                  .toArray(double[][]::new));
    };
  }

  /** Returns a column, where −1 is the last. */
  double[] column(int index) {
    return rows.length == 0
        ? scores
        : Arrays.stream(rows).mapToDouble(row -> row[Math.floorMod(index, row.length)]).toArray();
  }

  /** Returns a row that is not one of the input's, but is drawn as they are. */
  double[] newRow(int number) {
    double[] row = new double[rows[0].length];
    Arrays.setAll(row, c -> rows[(number + 7919 * c) % rows.length][c]);
    return row;
  }

  private static Order grid(int size) {
    int side = (int) Math.sqrt(size);
    int[] from =
        IntStream.concat(
                IntStream.range(0, size - side),
                IntStream.range(0, size - 1).filter(i -> i % side < side - 1))
            .toArray();
    int[] to = new int[from.length];
    Arrays.setAll(to, e -> from[e] + (e < size - side ? side : 1));
    return Order.ofEdges(size, from, to);
  }
}
