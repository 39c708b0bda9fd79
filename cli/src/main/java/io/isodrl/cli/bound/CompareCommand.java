package io.isodrl.cli.bound;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.solver.Backend;
import io.isodrl.solver.Comparison;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compare", description = "Verify and time every backend on one problem.")
public final class CompareCommand extends SolverCommand {
  private static final int MAX_SECONDS = 3600;

  @Mixin private final RiskFile input = new RiskFile();
  @Mixin private final SetOptions shift = new SetOptions();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Compare these backends alone. Each must then answer.")
  private List<String> only = List.of();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "Time each backend for at least this long; the default is 1.5, and 0 only verifies.")
  private double seconds = 1.5;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    if (!(seconds >= 0 && seconds <= MAX_SECONDS)) {
      throw new BadInput("--seconds is " + seconds + "; it must be from 0 to " + MAX_SECONDS + ".");
    }
    List<UncertaintySet> sets = shift.sets(terminal());
    List<Backend> compared =
        only.isEmpty() ? backends() : only.stream().distinct().map(this::backend).toList();
    Backend reference = chosen();
    RiskFile.Loaded problem = input.load(terminal(), List.of());
    List<Comparison.Entry> entries = new ArrayList<>();
    List<Json> results = new ArrayList<>();
    for (UncertaintySet set : sets) {
      Comparison comparison = compare(reference, compared, problem, set);
      entries.addAll(comparison.entries());
      results.addAll(ComparisonOutput.json(set, comparison));
      if (!json.wanted) {
        ComparisonOutput.print(set, comparison, out());
      }
    }
    boolean agree = entries.stream().allMatch(entry -> entry.verification().faults().isEmpty());
    if (json.wanted) {
      new Json()
          .put("rows", problem.sample().size())
          .put("reference", reference.name())
          .put("agree", agree)
          .put("results", results)
          .print(out());
    }
    Optional<String> failure =
        entries.stream().flatMap(entry -> failure(entry).stream()).findFirst();
    if (failure.isPresent()) {
      throw new SolverException(failure.get());
    }
    if (!json.wanted) {
      out()
          .println(
              "The backends that answered pass the check, and agree with "
                  + reference.name()
                  + ".");
    }
  }

  private Comparison compare(
      Backend reference, List<Backend> compared, RiskFile.Loaded problem, UncertaintySet set) {
    Progress progress = new Progress(terminal(), "comparing", -1);
    try (progress) {
      Duration time = Duration.ofNanos(Math.round(1e9 * seconds));
      return Comparison.of(reference, compared, problem.sample(), problem.order(), set, time);
    }
  }

  private Optional<String> failure(Comparison.Entry entry) {
    if (!entry.verification().faults().isEmpty()) {
      return Optional.of(entry.backend() + " is wrong: " + entry.verification());
    }
    boolean isAskedFor = !only.isEmpty() || isFromJar(entry.backend());
    return entry
        .refusal()
        .filter(reason -> isAskedFor)
        .map(reason -> entry.backend() + " gave no answer: " + reason);
  }
}
