package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Workspace;
import java.util.SplittableRandom;

/** Scores within random groups of about a hundred rows: as one order, or by a loop over them. */
final class Grouping implements Contender {
  private static final int ROWS_PER_GROUP = 100;

  private final Solver solver = Solvers.named("native");
  private final Workspace workspace = solver.newWorkspace();
  private final Job job;
  private final Input input;
  private final boolean byLoop;
  private final int count;
  private final int[] groups;

  Grouping(Job job, Input input, boolean byLoop) {
    this.job = job;
    this.input = input;
    this.byLoop = byLoop;
    count = input.risks.length / ROWS_PER_GROUP;
    groups = new SplittableRandom(1).ints(input.risks.length, 0, count).toArray();
  }

  @Override
  public double[] run() {
    return byLoop
        ? loop(workspace)
        : job.answer(solver, solver.project(input.sample(), input.order(job).within(groups)));
  }

  @Override
  public double[] expected(Job job, Input input) {
    return loop(Solvers.named("java").newWorkspace());
  }

  private double[] loop(Workspace each) {
    int[] starts = new int[count + 1];
    for (int group : groups) {
      starts[group + 1]++;
    }
    for (int group = 0; group < count; group++) {
      starts[group + 1] += starts[group];
    }
    int[] next = starts.clone();
    double[] risks = new double[groups.length];
    double[] scores = new double[groups.length];
    for (int i = 0; i < groups.length; i++) {
      risks[next[groups[i]]] = input.risks[i];
      scores[next[groups[i]]++] = input.scores[i];
    }
    double[] fitted = new double[groups.length];
    for (int group = 0; group < count; group++) {
      int from = starts[group];
      int to = starts[group + 1];
      each.load(risks, from, to).projectByScore(scores, from, to).values(fitted, from, to);
    }
    if (!job.wantsValues()) {
      return new double[] {each.load(fitted).project(Order.none()).worstCaseRisk(job.set())};
    }
    for (int i = 0; i < groups.length; i++) {
      risks[i] = fitted[starts[groups[i]]++];
    }
    return risks;
  }
}
