package io.isodrl.bench.speed;

import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Workspace;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;

/** The contenders that run in a JVM, by name. */
final class Contenders {
  static final String SORT = "Arrays.sort";
  static final String PREDICTING = "predicting";

  static final String COARSENED = "coarsened";
  static final String STRESS = "stress test";
  static final String WINDOW = "window";
  static final String REFILLED_WINDOW = "refilled window";
  static final String WITHIN = "within groups";

  /** What a program does in the place of each of these, if its release lacks them. */
  static final Map<String, String> WORKAROUNDS =
      Map.of(
          COARSENED, "native",
          WINDOW, "sliding workspace",
          REFILLED_WINDOW, "refilled workspace",
          WITHIN, "loop over groups");

  private Contenders() {}

  static Contender named(String name, Case problem, Input input)
      throws ReflectiveOperationException {
    Job job = problem.job();
    return switch (name) {
      case "native", "java" -> engine(Solvers.named(name), job, input);
      case "workspace" -> workspace(job, input);
      case "prepared" -> prepared(job, input);
      case COARSENED -> new Coarsening(job, input);
      case STRESS -> new Stressing(job, input);
      case WINDOW -> Sliding.of(problem, true, false);
      case REFILLED_WINDOW -> Sliding.of(problem, true, true);
      case "sliding workspace" -> Sliding.of(problem, false, false);
      case "refilled workspace" -> Sliding.of(problem, false, true);
      case WITHIN -> new Grouping(job, input, false);
      case "loop over groups" -> new Grouping(job, input, true);
      case PREDICTING -> new Predicting(input);
      case "sketch" -> new Sketching(input, true);
      case "sketch by rows" -> new Sketching(input, false);
      case "2 threads" -> twoThreads(job, input);
      case "OR-Tools QP" -> new QpPeer(input.sample(), input.order(job));
      case "OR-Tools MaxFlow" -> new MaxFlowPeer(input.sample(), input.order(job));
      case SORT -> sort(input.scores);
      // These exist only in a build with the profile "peers".
      default ->
          Class.forName("io.isodrl.bench.speed." + name + "Peer")
              .asSubclass(Contender.class)
              .getConstructor(Input.class)
              .newInstance(input);
    };
  }

  private static Contender engine(Solver solver, Job job, Input input) {
    return () -> job.solve(solver, input);
  }

  private static Contender workspace(Job job, Input input) {
    Workspace workspace = Solvers.named("native").newWorkspace();
    double[] answer = new double[job.wantsValues() ? input.risks.length : 1];
    return () -> {
      if (input.masses == null) {
        workspace.load(input.risks);
      } else {
        workspace.load(input.risks, input.masses);
      }
      if (job == Job.SCORED || job == Job.CAPPED) {
        workspace.projectByScore(input.scores);
      } else {
        workspace.project(input.order(job));
      }
      if (job.wantsValues()) {
        workspace.values(answer);
      } else {
        answer[0] = workspace.worstCaseRisk(job.set());
      }
      return answer;
    };
  }

  /** The order is prepared before the timing starts. */
  private static Contender prepared(Job job, Input input) {
    Solver solver = Solvers.named("native");
    PreparedOrder order = solver.prepare(input.order(job));
    return () -> job.answer(solver, order.project(input.sample()));
  }

  private static Contender twoThreads(Job job, Input input) {
    return engine(Solvers.named("native").withExecutor(new ForkJoinPool(1)), job, input);
  }

  private static Contender sort(double[] values) {
    double[] copy = new double[values.length];
    return (Yardstick)
        () -> {
          System.arraycopy(values, 0, copy, 0, copy.length);
          Arrays.sort(copy);
          return copy;
        };
  }

  private interface Yardstick extends Contender {
    @Override
    default double tolerance() {
      return Double.NaN;
    }
  }
}
