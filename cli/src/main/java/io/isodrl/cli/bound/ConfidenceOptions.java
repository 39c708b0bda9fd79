package io.isodrl.cli.bound;

import io.isodrl.arrays.Float32;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.TextTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An upper confidence bound on a worst case, proven or resampled. */
final class ConfidenceOptions {
  /** What a bound is called, and its value for each of some sets. */
  record Bound(String label, Function<List<UncertaintySet>, double[]> at) {}

  /** A bound is very wide if it exceeds the worst case by this share of its size. */
  private static final double WIDE = 0.25;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description =
          "Add an upper confidence bound for the population, such as at 0.95. It is proven, and"
              + " needs one --by column.")
  private @Nullable Double confidence;

  @Option(
      names = "--resample",
      description =
          "Find that bound by resampling: approximate, tighter, and for any order, masses and"
              + " losses.")
  private boolean resample;

  @Option(
      names = "--range",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description =
          "Where every possible loss lies. The default is 0,1, or with --resample the losses seen.")
  private List<Double> range = List.of();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds --resample.")
  private long seed = 1;

  void check() {
    if (resample && confidence == null) {
      throw new BadInput("--resample goes with --confidence, such as --confidence 0.95.");
    }
    if (!range.isEmpty() && (confidence == null || range.size() != 2)) {
      throw new BadInput("--range takes two numbers, and goes with --confidence.");
    }
  }

  String label() {
    return (resample ? "resampled bound at " : "upper bound at ") + confidence;
  }

  /** Returns whether a bound is proven, and very wide. */
  boolean isWide(double worstCase, double bound) {
    return !resample && bound - worstCase > WIDE * Math.abs(worstCase);
  }

  /** Names resampling with a range, since it would otherwise allow for no loss above those seen. */
  String advice(UncertaintySet set, double worstCase, double bound) {
    return "at %s the proven bound, %s, is far above the worst case, %s. Add --resample%s for an approximate one, which is usually much closer."
        .formatted(
            set,
            TextTable.rounded(bound, 3),
            TextTable.rounded(worstCase, 3),
            range.isEmpty() ? " --range 0,1" : "");
  }

  /** Returns the bound on a problem, unless none was asked for. */
  Optional<Bound> prepare(Solver solver, RiskFile.Loaded problem, String risk, Terminal terminal) {
    return Optional.ofNullable(confidence)
        .map(level -> new Bound(label(), bounds(solver, problem, risk, level, terminal)));
  }

  private Function<List<UncertaintySet>, double[]> bounds(
      Solver solver, RiskFile.Loaded problem, String risk, double level, Terminal terminal) {
    Sample sample = problem.sample();
    double low = range.isEmpty() ? 0 : range.get(0);
    double high = range.isEmpty() ? 1 : range.get(1);
    if (resample && range.isEmpty()) {
      high = sample.maxRisk();
      terminal.note(
          "the resampled bound is approximate, and takes the largest risk seen, "
              + high
              + ", as the limit; --range states another");
    } else {
      requireWithin(problem, risk, low, high);
      low = Math.min(low, sample.minRisk());
      high = Math.max(high, sample.maxRisk());
    }
    if (resample) {
      double limit = high;
      return sets ->
          Diagnostics.resampledBounds(solver, sample, problem.order(), sets, limit, level, seed);
    }
    Projection band = band(solver, problem, low, high, level);
    return sets -> sets.stream().mapToDouble(set -> solver.worstCase(band, set).risk()).toArray();
  }

  private static void requireWithin(RiskFile.Loaded problem, String risk, double low, double high) {
    Refusals.require(
        problem.table(),
        risk,
        value -> Float32.isWithin(value, low, high),
        "is outside "
            + low
            + " to "
            + high
            + ". Pass --range with the limits of every possible risk");
  }

  private static Projection band(
      Solver solver, RiskFile.Loaded problem, double low, double high, double level) {
    try {
      return Diagnostics.confidenceBand(
          solver, problem.sample(), problem.order(), low, high, level);
    } catch (IllegalArgumentException refused) {
      boolean isTooGeneral =
          String.valueOf(refused.getMessage()).startsWith("a confidence bound needs");
      throw isTooGeneral
          ? new BadInput(refused.getMessage() + ". Pass --resample for an approximate one.")
          : refused;
    }
  }
}
