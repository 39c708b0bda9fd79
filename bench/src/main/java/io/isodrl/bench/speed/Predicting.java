package io.isodrl.bench.speed;

import io.isodrl.solver.Projection;
import io.isodrl.solver.Solvers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Predicts at new rows, a hundredth as many as were fitted. The fit is made before the timing. */
final class Predicting implements Contender {
  static final int ROWS_FITTED_PER_ROW = 100;

  private static final int CHECKED = 20;

  private final Projection fit;
  private final double[][] rows;

  Predicting(Input input) {
    fit = Solvers.named("native").project(input.sample(), input.order(Job.COLUMNS));
    rows =
        IntStream.range(0, input.risks.length / ROWS_FITTED_PER_ROW)
            .mapToObj(input::newRow)
            .toArray(double[][]::new);
  }

  @Override
  public double[] run() {
    return Arrays.stream(rows).mapToDouble(fit::predict).toArray();
  }

  /** Checks some predictions against a scan of every row, and passes the fit on to be checked. */
  @Override
  public double[] answer(double[] result) {
    double[] values = fit.values();
    Projection scanned = Projection.of(fit.sample(), fit.order(), values);
    for (int i = 0; i < CHECKED; i++) {
      if (result[i] != scanned.predict(rows[i])) {
        throw new IllegalStateException("the prediction for row " + i + " is wrong");
      }
    }
    return values;
  }
}
