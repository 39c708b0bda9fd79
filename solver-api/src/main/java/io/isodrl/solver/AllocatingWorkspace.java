package io.isodrl.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The workspace of a backend that has none of its own: the same answers, with no reuse. */
final class AllocatingWorkspace implements Workspace {
  private final Solver solver;
  private @Nullable Sample sample;
  private @Nullable Projection projection;
  private @Nullable WorstCase worstCase;

  AllocatingWorkspace(Solver solver) {
    this.solver = solver;
  }

  @Override
  public Workspace load(double[] risks) {
    return load(() -> Sample.of(risks));
  }

  @Override
  public Workspace load(double[] risks, double[] masses) {
    return load(() -> Sample.of(risks, masses));
  }

  @Override
  public Workspace load(double[] risks, int from, int to) {
    return load(() -> Sample.of(ArrayRanges.risks(risks, from, to)));
  }

  @Override
  public Workspace load(double[] risks, double[] masses, int from, int to) {
    return load(
        () -> Sample.of(ArrayRanges.risks(risks, from, to), ArrayRanges.masses(masses, from, to)));
  }

  private Workspace load(Supplier<Sample> next) {
    sample = null;
    projection = null;
    worstCase = null;
    sample = next.get();
    return this;
  }

  @Override
  public Workspace project(Order order) {
    projection = null;
    worstCase = null;
    projection = solver.projectLazily(after("load", sample), order);
    return this;
  }

  @Override
  public Workspace project(PreparedOrder order) {
    projection = null;
    worstCase = null;
    projection = order.projectLazily(after("load", sample));
    return this;
  }

  @Override
  public Workspace projectByScore(double[] scores) {
    projection = null;
    worstCase = null;
    return project(Order.byScore(scores));
  }

  @Override
  public Workspace projectByScore(double[] scores, int from, int to) {
    projection = null;
    worstCase = null;
    return projectByScore(ArrayRanges.scores(scores, from, to));
  }

  @Override
  public void values(double[] values) {
    write(after("project", projection).values(), "values", values);
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    worstCase = null;
    worstCase = solver.worstCase(after("project", projection), set);
    return worstCase.risk();
  }

  @Override
  public double excessRisk() {
    return after("worstCaseRisk", worstCase).excessRisk();
  }

  @Override
  public double dualityGap() {
    return after("worstCaseRisk", worstCase).dualityGap();
  }

  @Override
  public void weights(double[] weights) {
    write(after("worstCaseRisk", worstCase).weights(), "weights", weights);
  }

  private void write(double[] result, String name, double[] target) {
    Arguments.requireLength(name, target.length, "risks", result.length);
    Projection fit = after("project", projection);
    Order order = fit.order() instanceof Order.Within within ? within.order() : fit.order();
    if (target == fit.sample().risks()
        || target == fit.sample().masses().orElse(null)
        || (order instanceof Order.ByScore byScore && target == byScore.scores())) {
      throw Arguments.refuse(name, "an input array", "pass an array of its own");
    }
    System.arraycopy(result, 0, target, 0, result.length);
  }

  private static <T> T after(String step, @Nullable T result) {
    if (result == null) {
      throw new IllegalStateException("call " + step + " first");
    }
    return result;
  }
}
