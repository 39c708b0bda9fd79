package io.isodrl.cli;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.study.Deliveries;
import io.isodrl.cli.report.TextReport;
import io.isodrl.cli.report.Verdict;
import io.isodrl.solver.Solver;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;

/** The demo's first part: a model is assessed without labels, and then checked by a hundred. */
final class DeliveryStory {
  private final Deliveries deliveries = new Deliveries(1);
  private final Verdict withoutLabels;
  final Verdict withLabels;

  DeliveryStory(Solver solver) {
    Assessor assessor =
        Assessor.of(solver).withExecutor(ForkJoinPool.commonPool()).withGroups("depot");
    Dataset source = deliveries.lastQuarter();
    Dataset target = deliveries.thisMonth();
    Loss loss = Loss.absolute("minutes", "predicted");
    Assessment first =
        assessor.withRowsToLabel(LabelOptions.USUAL_COUNT).assess(source, target, loss);
    Assessment second =
        assessor.assess(source, target, loss, deliveries.label(first.rowsToLabel()));
    withoutLabels = verdict(first, Map.of());
    withLabels = verdict(second, second.groups());
  }

  private static Verdict verdict(Assessment result, Map<String, Assessment> groups) {
    return new Verdict(
        result,
        "last quarter",
        "this month",
        result.findings(),
        groups,
        null,
        false,
        Optional.empty());
  }

  void tell(PrintWriter out) {
    out.print(
        """
        A model predicts how many minutes a delivery will take. Last quarter's orders have their
        true times, and this month's do not yet. How good is the model now? (The data is made up.)

        """);
    new TextReport(withoutLabels, out).print();
    out.print(
        """

        So we ask for the %d orders that are most worth timing (--ask), fill in their true times,
        and read them back (--labels).

        """
            .formatted(LabelOptions.USUAL_COUNT));
    TextReport checked = new TextReport(withLabels, out);
    checked.printSummary();
    checked.printGroups();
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
