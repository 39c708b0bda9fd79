package consumer;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.files.TablePair;
import io.isodrl.report.Report;
import io.isodrl.solver.Solvers;
import java.nio.file.Path;

/** Assesses each file against itself, and prints its rows and whether its page has a chart. */
public final class Main {
  private Main() {}

  public static void main(String[] files) {
    StringBuilder line = new StringBuilder(Solvers.fastest().name());
    for (String file : files) {
      TablePair tables = TablePair.read(Path.of(file), Path.of(file));
      Assessment result =
          Assessor.of(Solvers.fastest())
              .assess(tables.source(), tables.target(), Loss.given("loss"));
      line.append(" " + result.sourceRows() + " " + Report.of(result).html().contains("<svg"));
    }
    System.out.println(line);
  }
}
