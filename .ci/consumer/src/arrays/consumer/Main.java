package consumer;

import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.stream.IntStream;

/** Prints the backend in use, the mean of the upper half of four losses, and an assessment's. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    LeastSquares model = LeastSquares.fit(new double[][] {{0}, {1}}, new double[] {0, 1});
    double[] scores = {1, 2, 3, model.predict(new double[] {4})};
    Sample sample = Sample.of(new double[] {0, 1, 0, 1});
    Solver solver = Solvers.fastest();
    double risk = solver.worstCase(sample, Order.byScore(scores), UncertaintySet.cvar(0.5)).risk();
    double[] x = IntStream.range(0, 1000).mapToDouble(i -> i % 2).toArray();
    Dataset source = Dataset.named("old").numbers("x", x).numbers("loss", x);
    Dataset target = Dataset.named("new").numbers("x", x);
    double estimate = Assessor.of(solver).assess(source, target, Loss.given("loss")).targetRisk();
    System.out.println(solver.name() + " " + risk + " " + Math.round(100 * estimate) + "%");
  }
}
