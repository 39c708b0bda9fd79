package io.isodrl.cli.demo;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.report.Report;
import io.isodrl.solver.Solver;
import io.isodrl.text.Words;
import java.io.PrintWriter;
import java.util.concurrent.ForkJoinPool;

/** The demo's second part: a model is assessed without labels, and then checked by a hundred. */
final class DeliveryStory {
  private static final int LABELS = 100;

  private final Deliveries deliveries;
  private final Assessment withoutLabels;
  final Assessment withLabels;

  DeliveryStory(Solver solver, Deliveries deliveries) {
    this.deliveries = deliveries;
    Assessor assessor =
        Assessor.of(solver).withExecutor(ForkJoinPool.commonPool()).withGroups("depot");
    Dataset source = deliveries.lastQuarter();
    Dataset target = deliveries.thisMonth();
    Loss loss = Loss.absolute("minutes", "predicted");
    withoutLabels = assessor.withRowsToLabel(LABELS).assess(source, target, loss);
    withLabels =
        assessor.assess(source, target, loss, deliveries.label(withoutLabels.rowsToLabel()));
  }

  void tell(PrintWriter out) {
    out.print(
        """
        A month passes. Its orders have come in, and their true times have not. How good is the model
        now?

        """);
    out.print(Report.of(withoutLabels).text());
    out.print(
        """

        So we ask for the %d orders that are most worth timing (--ask), fill in their true times,
        and read them back (--labels).

        """
            .formatted(LABELS));
    out.print(Report.of(withLabels).summary());
    out.print(
        """

        Since the data is made up, the truth is known. It is %s: roadworks delay the Harbour depot,
        and no column shows them. On your own tables:
          isodrl assess --source OLD --target NEW --label COL --prediction COL --report report.html

        """
            .formatted(Words.figure(deliveries.trueRisk())));
    out.flush();
  }
}
