package io.isodrl.example;

import io.isodrl.assess.Dataset;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solvers;
import io.isodrl.stress.Fact;
import io.isodrl.stress.Measure;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import io.isodrl.table.Table;

/** What three more years of age can do to a mean loss: on arrays, and on a table. */
public final class StressTests {
  private StressTests() {}

  public static void main(String[] arguments) {
    double[] ages = {20, 40, 60};
    double[] losses = {1, 1, 4};
    print(onArrays(ages, losses));
    print(onTable(Dataset.named("customers").numbers("age", ages).numbers("loss", losses).table()));
  }

  private static StressResult onArrays(double[] ages, double[] losses) {
    StressResult result =
        StressTest.of(Solvers.fastest())
            .withOrder(Order.byScore(ages))
            .given(Fact.of("mean(age) += 3", ages))
            .run(Measure.of("mean", losses));
    return result;
  }

  private static StressResult onTable(Table table) {
    StressResult result =
        StressTest.of(Solvers.fastest())
            .withRising("age")
            .given("mean(age) += 3")
            .run(table, Measure.of("mean", "loss"), Measure.of("p99", "loss"));
    return result;
  }

  private static void print(StressResult result) {
    Range range = result.ranges().get(0);
    System.out.printf(
        "%.4f%n%.4f%n", range.lowest().orElseThrow().value(), range.highest().value());
  }
}
