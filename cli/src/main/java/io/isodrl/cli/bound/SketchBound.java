package io.isodrl.cli.bound;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.util.List;
import java.util.stream.IntStream;

/** The answer of {@code bound} for a sketch. */
final class SketchBound {
  /** A bracket wider than this share of the excess at its top deserves a word. */
  private static final double WIDE = 0.1;

  private final long rows;
  private final String backend;
  private final SetOptions shift;
  private final List<UncertaintySet> sets;
  private final List<Sketch.Bracket> brackets;

  SketchBound(
      String file, Sketch sketch, Solver solver, SetOptions shift, List<UncertaintySet> sets) {
    this.shift = shift;
    this.sets = sets;
    rows = sketch.rows();
    backend = solver.name();
    try {
      brackets = sets.stream().map(set -> sketch.worstCase(solver, set)).toList();
    } catch (IllegalStateException empty) {
      throw new BadInput(file + ": " + empty.getMessage() + ".");
    }
  }

  void print(Terminal terminal, boolean asJson) {
    double mean = brackets.get(0).meanRisk();
    if (asJson) {
      new Json()
          .put("rows", rows)
          .put("backend", backend)
          .put("meanRisk", mean)
          .put("results", IntStream.range(0, sets.size()).mapToObj(this::describe).toList())
          .print(terminal.out());
    } else {
      terminal
          .out()
          .println(
              rows
                  + " rows in a sketch, mean risk "
                  + TextTable.precise(mean)
                  + ", backend "
                  + backend
                  + "\n");
      TextTable table = new TextTable("worst-case risk", "at most", "at least");
      for (int k = 0; k < sets.size(); k++) {
        table.row(
            sets.get(k).toString(),
            TextTable.precise(brackets.get(k).atMost()),
            TextTable.precise(brackets.get(k).atLeast()));
      }
      table.print(terminal.out());
    }
    if (brackets.stream()
        .anyMatch(
            found ->
                found.atMost() - found.atLeast()
                    > WIDE * (found.atMost() - mean) + 1e-6 * Math.abs(mean))) {
      terminal.note(
          "the bracket is wide. A lower --cap narrows it; so do more --bins, or scores rounded to"
              + " fewer values than there are bins.");
    }
  }

  private Json describe(int k) {
    Sketch.Bracket bracket = brackets.get(k);
    return shift
        .describe(sets.get(k), k)
        .put("worstCaseRisk", bracket.atMost())
        .put("worstCaseRiskAtLeast", bracket.atLeast())
        .put("excessRisk", bracket.atMost() - bracket.meanRisk());
  }
}
