package io.isodrl.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.assess.Assessment;
import io.isodrl.cli.assess.AssessmentJson;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.stress.StressJson;
import io.isodrl.conformal.DensityRatio;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.files.OutputFile;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.simulation.GaussianShift;
import io.isodrl.support.simulation.Residuals;
import io.isodrl.support.simulation.Rows;
import io.isodrl.text.TextTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Stress-test and assess a model on built-in, made-up data.")
public final class DemoCommand extends SolverCommand {
  /** Enough that each mean coverage has a standard error of about 0.003 or less. */
  private static final int TRIALS = 400;

  private static final double ALPHA = 0.1;
  private static final UncertaintySet SET =
      UncertaintySet.kl(GaussianShift.radius(GaussianShift.MISSPECIFIED)).cappedAt(100);
  private static final List<String> METHODS = List.of("CP", "DRL", "iso-DRL");
  private static final List<String> ASSUMPTIONS =
      List.of(
          "no shift",
          "any shift of that size",
          "a shift of that size along the estimated direction");

  /** Each method's outcome, and its bound on the miss rate of CP's intervals. */
  private record Trial(List<Residuals.Outcome> outcomes, List<Double> bounds) {}

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the stress test's report.")
  private @Nullable Path report;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    OutputFile reportFile = report == null ? null : FileNames.output(report, List.of());
    Solver solver = solver();
    Deliveries deliveries = new Deliveries(1);
    StressStory stress = new StressStory(solver, deliveries, reportFile != null);
    if (reportFile != null) {
      reportFile.write(out -> out.write(stress.report.html().getBytes(UTF_8)));
    }
    if (!json.wanted) {
      stress.tell(out());
    }
    DeliveryStory story = new DeliveryStory(solver, deliveries);
    if (!json.wanted) {
      story.tell(out());
    }
    compareMethods(solver, stress, story.withLabels);
  }

  private void compareMethods(Solver solver, StressStory stress, Assessment story) {
    List<Trial> trials =
        IntStream.range(0, TRIALS).parallel().mapToObj(seed -> trial(solver, seed)).toList();
    TextTable table =
        new TextTable("method", "bound on CP's misses", "coverage", "width", "guards against");
    List<Json> methods = new ArrayList<>();
    for (int m = 0; m < METHODS.size(); m++) {
      int method = m;
      Residuals.Outcome mean =
          Residuals.Outcome.mean(
              trials.stream().map(trial -> trial.outcomes().get(method)).toList());
      double bound =
          trials.stream().mapToDouble(trial -> trial.bounds().get(method)).average().orElseThrow();
      table.row(
          METHODS.get(m),
          TextTable.fixed(bound, 3),
          TextTable.fixed(mean.coverage(), 3),
          TextTable.fixed(mean.width(), 2),
          ASSUMPTIONS.get(m));
      methods.add(
          new Json()
              .put("method", METHODS.get(m))
              .put("missBound", bound)
              .put("coverage", mean.coverage())
              .put("width", mean.width()));
    }
    if (json.wanted) {
      new Json()
          .put("backend", solver.name())
          .put("trials", TRIALS)
          .put("methods", methods)
          .put("stress", StressJson.of(stress.result, stress.report.warnings()))
          .put("assessment", AssessmentJson.of(story, story.findings(), Optional.empty()))
          .print(out());
      return;
    }
    out()
        .print(
            """
            With few new rows, a rough direction and a radius still give a bound. Here a linear model's
            intervals should cover 90%% of rows whose 20 features shift by a KL divergence of %s, and
            50 rows from each side give the direction. Means over %s trials, on backend %s:

            """
                .formatted(
                    TextTable.fixed(GaussianShift.radius(GaussianShift.MISSPECIFIED), 2),
                    TRIALS,
                    solver.name()));
    table.print(out());
    out()
        .print(
            """

            CP, plain conformal prediction, falls short. DRL covers by being far too wide.
            iso-DRL also uses the direction, and covers at a modest width.

            On your own losses: isodrl bound FILE --risk COL --by COL --radius R --cap 100
            """);
  }

  private static Trial trial(Solver solver, int seed) {
    GaussianShift shift = new GaussianShift(GaussianShift.MISSPECIFIED, new SplittableRandom(seed));
    DensityRatio ratio =
        DensityRatio.logistic(shift.source(50).features(), shift.target(50).features());
    Rows training = shift.source(250);
    LeastSquares model = LeastSquares.fit(training.features(), training.responses());
    Residuals calibration = new Residuals(model, shift.source(500));
    Residuals test = new Residuals(model, shift.target(500));
    double plain = SplitConformal.threshold(calibration.scores(), ALPHA).value();
    Sample misses =
        Sample.of(
            Arrays.stream(calibration.scores()).map(score -> score > plain ? 1 : 0).toArray());
    List<Residuals.Outcome> outcomes = new ArrayList<>(List.of(test.test(plain)));
    List<Double> bounds = new ArrayList<>(List.of(misses.meanRisk()));
    for (Order order : List.of(Order.none(), calibration.orderBy(ratio))) {
      outcomes.add(test.test(calibration.search(solver, order, SET, ALPHA).value()));
      bounds.add(solver.worstCase(misses, order, SET).risk());
    }
    return new Trial(outcomes, bounds);
  }
}
