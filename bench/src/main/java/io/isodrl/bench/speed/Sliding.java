package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Window;
import io.isodrl.solver.Workspace;
import java.util.Arrays;

/**
 * Replaces the oldest rows of a stream by new ones, and finds a bound. The stream repeats the
 * input, and an eighth more of it than is held, so no row comes back just as it leaves.
 */
abstract class Sliding implements Contender {
  private final Input stream;
  private final int batch;
  private final double[] answer = new double[1];
  final int size;
  private int next;

  private Sliding(Input stream, int size, int batch) {
    this.stream = stream;
    this.size = size;
    this.batch = batch;
  }

  /** Each call replaces one row, or else all of them. */
  static Contender of(Case problem, boolean isWindow, boolean replacesAll) {
    int size = problem.size();
    Input stream = problem.workload().generate(size + size / 8, 1, false);
    int batch = replacesAll ? size : 1;
    Sliding sliding =
        isWindow ? new ByWindow(stream, size, batch) : new Afresh(stream, size, batch);
    sliding.take(size);
    return sliding;
  }

  abstract void add(double risk, double score);

  abstract double bound();

  private void take(int rows) {
    int row = next;
    for (int k = 0; k < rows; k++) {
      add(stream.risks[row], stream.scores[row]);
      row = row + 1 == stream.risks.length ? 0 : row + 1;
    }
    next = row;
  }

  @Override
  public double[] run() {
    take(batch);
    answer[0] = bound();
    return answer;
  }

  @Override
  public double[] expected(Job job, Input input) {
    Sample sample = Sample.of(held(stream.risks));
    Order order = Order.byScore(held(stream.scores));
    return new double[] {Solvers.named("java").worstCase(sample, order, Job.SET).risk()};
  }

  private double[] held(double[] column) {
    double[] held = new double[size];
    Arrays.setAll(held, i -> column[Math.floorMod(next - 1 - i, column.length)]);
    return held;
  }

  private static final class ByWindow extends Sliding {
    private final Window window = Solvers.named("native").newWindow(size);

    ByWindow(Input stream, int size, int batch) {
      super(stream, size, batch);
    }

    @Override
    void add(double risk, double score) {
      window.add(risk, score);
    }

    @Override
    double bound() {
      return window.worstCaseRisk(Job.SET);
    }
  }

  /** Keeps the rows in a ring, and solves them all again. */
  private static final class Afresh extends Sliding {
    private final Workspace workspace = Solvers.named("native").newWorkspace();
    private final double[] risks = new double[size];
    private final double[] scores = new double[size];
    private int slot;

    Afresh(Input stream, int size, int batch) {
      super(stream, size, batch);
    }

    @Override
    void add(double risk, double score) {
      risks[slot] = risk;
      scores[slot] = score;
      slot = slot + 1 == size ? 0 : slot + 1;
    }

    @Override
    double bound() {
      return workspace.load(risks).projectByScore(scores).worstCaseRisk(Job.SET);
    }
  }
}
