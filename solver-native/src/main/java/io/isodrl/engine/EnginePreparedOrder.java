package io.isodrl.engine;

import io.isodrl.engine.levels.Plan;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;

/** An order with a plan that threads can share. */
record EnginePreparedOrder(EngineSolver solver, Order order, Plan plan) implements PreparedOrder {
  @Override
  public Projection project(Sample sample) {
    order.requireSize(sample.size());
    return solver.project(sample, order, plan);
  }

  @Override
  public Projection projectLazily(Sample sample) {
    order.requireSize(sample.size());
    return solver.project(sample, order, plan::projectLazily);
  }
}
