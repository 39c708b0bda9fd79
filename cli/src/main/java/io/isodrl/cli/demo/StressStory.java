package io.isodrl.cli.demo;

import io.isodrl.assess.Loss;
import io.isodrl.report.StressReport;
import io.isodrl.solver.Solver;
import io.isodrl.stress.Measure;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import java.io.PrintWriter;

/** The demo's first part: what longer trips and more rain can do to a model. */
final class StressStory {
  final StressResult result;
  final StressReport report;

  StressStory(Solver solver, Deliveries deliveries, boolean wantsPage) {
    Loss loss = Loss.absolute("minutes", "predicted");
    StressTest test =
        StressTest.of(solver)
            .given("mean(distance) += 0.5")
            .given("share(weather=rain) *= 2")
            .withRising("distance")
            .within("weather")
            .withScan();
    result =
        (wantsPage ? test.withGrowth() : test)
            .run(
                deliveries.lastQuarter().table(),
                Measure.of("mean", loss),
                Measure.of("p90", loss));
    report = StressReport.of(result);
  }

  void tell(PrintWriter out) {
    out.print(
        """
        A model predicts how many minutes a delivery will take. (The data is made up.) In winter, trips
        will be half a mile longer, and it will rain twice as often. What can that do to its errors?

        """);
    out.print(report.text());
    out.print(
        """

        On your own table:
          isodrl stress FILE --label COL --prediction COL --by distance --within weather --given "mean(distance) += 0.5" --given "share(weather=rain) *= 2" --report report.html

        """);
    out.flush();
  }
}
