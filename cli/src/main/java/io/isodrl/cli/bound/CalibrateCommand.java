package io.isodrl.cli.bound;

import io.isodrl.arrays.Sorting;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.OrderedFile;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.conformal.RobustCalibrator;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.conformal.Threshold;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "calibrate", description = "Choose a threshold whose miss rate survives a shift.")
public final class CalibrateCommand extends SolverCommand {
  private static final Pattern TOO_FEW =
      Pattern.compile("\\d+ rows are too few(.*): at least (\\d+) are needed");

  @Option(
      names = "--score",
      required = true,
      paramLabel = "COL",
      description = "The column of nonconformity scores, such as absolute errors.")
  private String score;

  @Option(
      names = "--alpha",
      required = true,
      paramLabel = "A",
      description = "The miss rate allowed.")
  private double alpha;

  @Mixin private final OrderedFile input = new OrderedFile();
  @Mixin private final SetOptions shift = new SetOptions();

  @Option(names = "--rule", paramLabel = "search|one-step", description = "The default is search.")
  private String rule = "search";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Seeds one-step's split: a third of the rows calibrate, and the rest measure the excess.")
  private long seed = 1;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    UncertaintySet set = shift.single(terminal());
    if (!rule.equals("search") && !rule.equals("one-step")) {
      throw new BadInput("--rule is " + Words.quote(rule) + "; choose search or one-step.");
    }
    Solver solver = solver();
    OrderedFile.Loaded problem = input.load(terminal(), List.of(score), List.of());
    double[] scores = problem.table().column(score).borrow();
    RobustCalibrator calibrator = RobustCalibrator.of(solver, problem.order(), set);
    Threshold robust =
        rule.equals("search") ? calibrator.search(scores, alpha) : oneStep(calibrator, scores);
    double plain = SplitConformal.threshold(scores, alpha).value();
    Optional<String> warning = robust.warning().map(text -> inTermsOfTheFile(text, scores.length));
    warning.ifPresent(terminal()::note);
    if (json.wanted) {
      new Json()
          .put("rows", scores.length)
          .put("threshold", robust.value())
          .put("unshiftedThreshold", plain)
          .put("warning", warning.orElse(null))
          .print(out());
    } else {
      new TextTable("threshold", TextTable.precise(robust.value()))
          .row("with no shift", TextTable.precise(plain))
          .print(out());
    }
  }

  /** The one-step rule calibrates on every third row, and the library counts only those. */
  private String inTermsOfTheFile(String warning, int rows) {
    Matcher tooFew = TOO_FEW.matcher(warning);
    return rule.equals("search") || !tooFew.matches()
        ? warning
        : "the file's %d rows are too few%s: the one-step rule calibrates on a third, so it needs at least %s"
            .formatted(
                rows,
                tooFew.group(1),
                new BigInteger(tooFew.group(2))
                    .multiply(BigInteger.valueOf(3))
                    .subtract(BigInteger.TWO));
  }

  private Threshold oneStep(RobustCalibrator calibrator, double[] scores) {
    int[] places = Sorting.permutation(scores.length, new SplittableRandom(seed));
    return calibrator.oneStep(scores, row -> places[row] % 3 == 0, alpha);
  }
}
