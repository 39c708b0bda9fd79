package consumer;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.files.TablePair;
import io.isodrl.report.Report;
import io.isodrl.report.StressReport;
import io.isodrl.solver.Solvers;
import io.isodrl.stress.Measure;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressTest;
import java.nio.file.Path;

/** Assesses and stresses each file, and prints its rows and whether both pages have a chart. */
public final class Main {
  private Main() {}

  public static void main(String[] files) {
    StringBuilder line = new StringBuilder(Solvers.fastest().name());
    for (String file : files) {
      TablePair tables = TablePair.read(Path.of(file), Path.of(file));
      Assessment result =
          Assessor.of(Solvers.fastest())
              .assess(tables.source(), tables.target(), Loss.given("loss"));
      StressResult stress =
          StressTest.of(Solvers.fastest())
              .given("mean(loss) *= 1.01")
              .run(tables.source(), Measure.of("mean", "loss"));
      boolean hasCharts =
          Report.of(result).html().contains("<svg")
              && StressReport.of(stress).html().contains("<svg");
      line.append(" " + result.sourceRows() + " " + hasCharts);
    }
    System.out.println(line);
  }
}
