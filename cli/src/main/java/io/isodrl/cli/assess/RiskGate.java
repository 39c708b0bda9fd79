package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Gate;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.GateClosed;
import io.isodrl.report.Report;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Stops a pipeline when the loss may be too high. */
final class RiskGate {
  @Option(
      names = "--max-risk",
      paramLabel = "X",
      description =
          "Exit with 3 unless the data supports a loss of at most X, for the whole and for each"
              + " group and period.")
  private @Nullable Double limit;

  @Option(
      names = "--gate-last",
      paramLabel = "N",
      description = "Judge only the last N periods that are not short.")
  private @Nullable Integer last;

  void check(boolean hasPeriods) {
    if (limit != null && limit.isNaN()) {
      throw new BadInput("--max-risk must be a number.");
    }
    if (last != null && (last < 1 || limit == null || !hasPeriods)) {
      throw new BadInput("--gate-last takes 1 or more, and goes with --max-risk and --every.");
    }
  }

  Optional<Gate> judge(Assessment result) {
    return Optional.ofNullable(limit)
        .map(most -> last == null ? result.gate(most) : result.gate(most, last));
  }

  /**
   * Ends the run with 3 unless the gate passes. A report that was printed has said that it does.
   */
  void enforce(Assessment result, Gate gate, Report report, boolean isQuiet, Terminal terminal) {
    String subject = "--max-risk " + TextTable.rounded(gate.limit(), 12);
    String reason = report.gateReason().orElseThrow();
    if (!gate.passes()) {
      String advice = " To judge only the last N periods that are not short, pass --gate-last N.";
      boolean wouldHelp = last == null && result.gate(gate.limit(), 1).passes();
      throw new GateClosed(subject + " is not met. " + reason + (wouldHelp ? advice : ""));
    } else if (isQuiet) {
      terminal.note(subject + " is met. " + reason);
    }
  }
}
