package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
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
      case SCORED -> Order.byScore(scores);
      case UNORDERED -> Order.none();
      case COLUMNS -> Order.componentwise(rows);
    };
  }
}
