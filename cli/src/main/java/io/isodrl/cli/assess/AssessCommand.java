package io.isodrl.cli.assess;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Gate;
import io.isodrl.assess.TaskKind;
import io.isodrl.cli.assess.AssessInput.Loaded;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.ShellWords;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.report.Report;
import io.isodrl.table.Table;
import io.isodrl.table.periods.TooManyPeriods;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "assess",
    description = "Estimate and bound the mean loss on rows with few labels or none.")
public final class AssessCommand extends SolverCommand {
  /** What a run writes or gates is left out of the command that is suggested next. */
  private static final Set<String> OF_THIS_RUN =
      Set.of(
          "--ask",
          "--out",
          "--keep",
          "--alpha",
          "--scale",
          "--report",
          "--json",
          "--max-risk",
          "--gate-last");

  @Spec private CommandSpec spec;
  @Mixin private final AssessInput given = new AssessInput();

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "How often each bound should hold; the default is 0.95.")
  private double confidence = 0.95;

  @Option(
      names = "--range",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description =
          "Where every possible loss lies; the default is up to the largest in the source.")
  private List<Double> range = List.of();

  @Mixin private final RiskGate gate = new RiskGate();

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Calibrate intervals or label sets that miss at most this share of the target.")
  private @Nullable Double alpha;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the rows of --ask; with --alpha, each target row's interval or label set; or else"
              + " the periods or groups.")
  private @Nullable Path rowsPath;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the verdict with its charts, as one page.")
  private @Nullable Path reportPath;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Assessor assessor = assessor();
    List<String> inputs =
        Stream.concat(given.files.inputs().stream(), given.labels.inputs().stream()).toList();
    if (inputs.stream().filter("-"::equals).count() > 1 && given.labels.inputs().contains("-")) {
      throw new BadInput("only one of --source, --target and --labels can be standard input.");
    }
    OutputFile rowsFile = rowsPath == null ? null : FileNames.output(rowsPath, inputs);
    OutputFile reportFile =
        reportPath == null ? null : FileNames.output(reportPath, inputs, rowsPath);
    LabelFiles labelFiles = new LabelFiles(given.labels, given.files.reading, terminal());
    Loaded input = given.read(assessor, labelFiles, writesSets(), terminal());
    if (rowsPath != null) {
      LabelFiles.refuseToOverwrite(rowsPath, input.loss().label(), terminal());
    }
    Table[] filled = labelFiles.read(input);
    Assessment result =
        input.pair().work(assessor, terminal(), "assessing", ready -> assess(ready, input, filled));
    Optional<Gate> verdict = gate.judge(result);
    Report report = report(result, input, verdict);
    if (rowsFile != null) {
      rows(result, input, verdict).writeTo(rowsFile);
    }
    if (reportFile != null) {
      reportFile.write(out -> out.write(report.html().getBytes(UTF_8)));
    }
    if (json.wanted) {
      AssessmentJson.of(result, report.findings(), verdict).print(out());
      for (Finding finding : report.findings()) {
        terminal().note((finding.severity() == Severity.NOTE ? "" : "warning: ") + finding.text());
      }

    } else {
      out().print(report.text());
      out().flush();
    }
    verdict.ifPresent(judged -> gate.enforce(result, judged, report, json.wanted, terminal()));
  }

  private boolean writesSets() {
    return rowsPath != null && alpha != null;
  }

  private TableWriter rows(Assessment result, Loaded input, Optional<Gate> verdict) {
    if (given.labels.asks()) {
      return LabelOptions.rows(result, input, terminal());
    }
    return writesSets()
        ? sets(result, input)
        : PartsTable.of(result, given.periods.areWanted(), verdict);
  }

  private Report report(Assessment result, Loaded input, Optional<Gate> verdict) {
    List<String> features =
        input.comparable().stream().filter(name -> !result.setAside().contains(name)).toList();
    Report plain = Report.of(result);
    Report report = verdict.map(plain::withGate).orElse(plain);
    if (result.findings().stream().anyMatch(finding -> finding.code().equals("other-zone"))) {
      report =
          report.withNote(
              "To cut the periods by the rows' own clocks, name their zone, as in --zone"
                  + " Europe/Berlin. A plain offset knows no summer time.");
    }
    return given.labels.withNextStep(
        PairInput.advice(result.telltales(), features).map(report::withNote).orElse(report),
        result,
        input,
        rowsPath,
        ShellWords.command(spec.commandLine().getParseResult(), OF_THIS_RUN));
  }

  /** Checks the options, so that a slip is refused before any file is read. */
  private Assessor assessor() {
    given.losses.check(given.scale, alpha != null, writesSets() && !given.labels.asks());
    gate.check(given.periods.areWanted());
    boolean writesParts = rowsPath != null && alpha == null && !given.labels.asks();
    if (writesParts
        && given.group == null
        && !given.periods.areWanted()
        && given.periods.time == null) {
      throw new BadInput(
          "--out needs --ask for rows to label; --alpha for intervals or label sets, such as"
              + " --alpha 0.1; or --every or --group for their table.");
    }
    if (given.labels.asks() && alpha != null) {
      throw new BadInput("--ask and --alpha would both write to --out. Give one at a time.");
    }
    if (!given.keep.isEmpty() && (rowsPath == null || writesParts)) {
      throw new BadInput("--keep goes with --out, and copies cells for --ask or --alpha.");
    }
    if (!range.isEmpty() && range.size() != 2) {
      throw new BadInput("--range takes two numbers, such as 0,1.");
    }
    Assessor assessor = Assessor.of(solver()).withConfidence(confidence);
    assessor = range.isEmpty() ? assessor : assessor.withRange(range.get(0), range.get(1));
    return given.labels.configure(
        alpha == null ? assessor : assessor.withAlpha(alpha), rowsPath, given.periods.areWanted());
  }

  private Assessment assess(Assessor start, Loaded input, Table[] filled) {
    Assessor assessor = input.roles().apply(start);
    for (OrderKey key : input.keys()) {
      assessor =
          key.descending() ? assessor.withFalling(key.column()) : assessor.withRising(key.column());
    }
    try {
      return assessor.assess(
          OrderKey.tie(input.keys(), input.pair().source()),
          OrderKey.tie(input.keys(), input.pair().target()),
          input.loss().loss(),
          filled);
    } catch (TooManyPeriods refusal) {
      throw new BadInput(refusal.problem + " Pass --every " + refusal.every + ".");
    }
  }

  private static TableWriter sets(Assessment result, Loaded input) {
    Table table = input.pair().target();
    TableWriter csv = new TableWriter(table.size()).integers("row", table::rowNumber);
    if (result.task() == TaskKind.REGRESSION) {
      csv.numbers("prediction", table.column(input.loss().outputs().get(0))::number)
          .numbers("lower", row -> result.interval(row)[0])
          .numbers("upper", row -> result.interval(row)[1]);
    } else {
      csv.lists("labels", result::labels);
    }
    input.copied().forEach(column -> csv.texts(column.name(), column::text));
    return csv;
  }
}
