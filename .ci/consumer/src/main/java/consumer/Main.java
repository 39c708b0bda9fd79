package consumer;

import io.isodrl.conformal.LeastSquares;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;

/** Prints the backend in use, and the mean of the upper half of four losses. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    LeastSquares model = LeastSquares.fit(new double[][] {{0}, {1}}, new double[] {0, 1});
    double[] scores = {1, 2, 3, model.predict(new double[] {4})};
    Sample sample = Sample.of(new double[] {0, 1, 0, 1});
    Solver solver = Solvers.fastest();
    double risk = solver.worstCase(sample, Order.byScore(scores), UncertaintySet.cvar(0.5)).risk();
    System.out.println(solver.name() + " " + risk);
  }
}
