package io.isodrl.cli.assess;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Assessor;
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
    description = "Estimate and bound a model's mean loss on rows that have no labels yet.")
public final class AssessCommand extends SolverCommand {
  /** What a run writes or gates is left out of the command that is suggested next. */
  private static final Set<String> OF_THIS_RUN =
      Set.of("--ask", "--out", "--keep", "--alpha", "--scale", "--report", "--json", "--max-risk");

  @Spec private CommandSpec spec;
  @Mixin private final PairOptions files = new PairOptions();
  @Mixin private final LossOptions losses = new LossOptions();

  @Mixin private final LabelOptions labels = new LabelOptions();

  @Option(
      names = "--categories",
      split = ",",
      paramLabel = "COL",
      description = "Columns that hold categories, though they may look like numbers or dates.")
  private List<String> categories = List.of();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COL",
      description = "Your own order, in place of a learned one. " + OrderKey.HELP)
  private List<String> by = List.of();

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

  @Option(
      names = "--group",
      paramLabel = "COL",
      description = "Also assess the target rows of each month or site, against the whole source.")
  private @Nullable String group;

  @Mixin private final RiskGate gate = new RiskGate();

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Calibrate intervals or label sets that miss at most this share of the target.")
  private @Nullable Double alpha;

  @Option(
      names = "--out",
      paramLabel = "F",
      description =
          "Write the rows of --ask, or with --alpha each target row's interval or label set.")
  private @Nullable Path rowsPath;

  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "COL",
      description = "Columns of the target to copy into --out.")
  private List<String> keep = List.of();

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Write the verdict with its charts, as one page.")
  private @Nullable Path reportPath;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Assessor assessor = assessor();
    List<String> inputs = Stream.concat(files.inputs().stream(), labels.inputs().stream()).toList();
    if (inputs.stream().filter("-"::equals).count() > 1 && labels.inputs().contains("-")) {
      throw new BadInput("only one of --source, --target and --labels can be standard input.");
    }
    OutputFile rowsFile = rowsPath == null ? null : FileNames.output(rowsPath, inputs);
    List<String> taken =
        Stream.concat(inputs.stream(), Stream.ofNullable(rowsPath).map(Path::toString)).toList();
    OutputFile reportFile = reportPath == null ? null : FileNames.output(reportPath, taken);
    AssessInput input =
        new AssessInput(
            files,
            losses,
            new AssessInput.ColumnOptions(by, group, keep, categories, writesSets()),
            terminal());
    if (rowsPath != null) {
      LabelOptions.refuseToOverwrite(rowsPath, input.loss.label(), terminal());
    }
    Optional<Table> filled = labels.read(input, files.reading, terminal());
    Assessment result =
        input.pair.work(assessor, terminal(), "assessing", ready -> assess(ready, input, filled));
    Report report = report(result, input);
    if (rowsFile != null) {
      (labels.asks() ? LabelOptions.rows(result, input, terminal()) : sets(result, input))
          .writeTo(rowsFile);
    }
    if (reportFile != null) {
      reportFile.write(out -> out.write(report.html().getBytes(UTF_8)));
    }
    if (json.wanted) {
      AssessmentJson.of(result, report.findings()).print(out());
      report
          .findings()
          .forEach(
              finding ->
                  terminal()
                      .note(
                          (finding.severity() == Severity.NOTE ? "" : "warning: ")
                              + finding.text()));
    } else {
      out().print(report.text());
      out().flush();
    }
    gate.judge(result, terminal());
  }

  private boolean writesSets() {
    return rowsPath != null && !labels.asks();
  }

  private Report report(Assessment result, AssessInput input) {
    List<String> features =
        input.comparable().stream().filter(name -> !result.setAside().contains(name)).toList();
    Report report = Report.of(result);
    return labels.withNextStep(
        PairInput.advice(result.telltales(), features).map(report::withNote).orElse(report),
        result,
        input,
        rowsPath,
        ShellWords.command(spec.commandLine().getParseResult(), OF_THIS_RUN));
  }

  /** Checks the options, so that a slip is refused before any file is read. */
  private Assessor assessor() {
    losses.check(alpha != null, writesSets());
    gate.check();
    if (writesSets() && alpha == null) {
      throw new BadInput(
          "--out needs --ask for rows to label, or --alpha for intervals or label sets, such as"
              + " --alpha 0.1.");
    }
    if (labels.asks() && alpha != null) {
      throw new BadInput("--ask and --alpha would both write to --out. Give one at a time.");
    }
    if (!keep.isEmpty() && rowsPath == null) {
      throw new BadInput("--keep goes with --out.");
    }
    if (!range.isEmpty() && range.size() != 2) {
      throw new BadInput("--range takes two numbers, such as 0,1.");
    }
    Assessor assessor = Assessor.of(solver()).withConfidence(confidence);
    assessor = range.isEmpty() ? assessor : assessor.withRange(range.get(0), range.get(1));
    return labels.configure(alpha == null ? assessor : assessor.withAlpha(alpha), rowsPath);
  }

  private static Assessment assess(Assessor start, AssessInput input, Optional<Table> filled) {
    Assessor assessor = start;
    for (OrderKey key : input.keys) {
      assessor =
          key.descending() ? assessor.withFalling(key.column()) : assessor.withRising(key.column());
    }
    assessor = input.group == null ? assessor : assessor.withGroups(input.group);
    Table source = input.pair.source();
    Table target = input.pair.target();
    return filled.isPresent()
        ? assessor.assess(source, target, input.loss.loss(), filled.get())
        : assessor.assess(source, target, input.loss.loss());
  }

  private static TableWriter sets(Assessment result, AssessInput input) {
    Table table = input.pair.target();
    TableWriter csv = new TableWriter(table.size()).integers("row", table::rowNumber);
    if (input.loss.isRegression()) {
      csv.numbers("prediction", table.column(input.loss.outputs().get(0))::number)
          .numbers("lower", row -> result.interval(row)[0])
          .numbers("upper", row -> result.interval(row)[1]);
    } else {
      csv.lists("labels", result::labels);
    }
    input.copied.forEach(column -> csv.texts(column.name(), column::text));
    return csv;
  }
}
