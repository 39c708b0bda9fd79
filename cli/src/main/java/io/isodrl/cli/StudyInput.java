package io.isodrl.cli;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.shift.FeatureChoice;
import io.isodrl.cli.table.TablePair;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What ratio and intervals read.
 *
 * @param tables the source and the target
 * @param features the columns that are compared
 * @param response the column to predict, or an empty name
 */
record StudyInput(Tables tables, List<String> features, String response) {
  /** The source is divided, and each part needs a few rows. */
  private static final int MIN_SOURCE = 10;

  static StudyInput load(ShiftFiles options, @Nullable String wanted, Terminal terminal) {
    try (TwoFiles files = options.open(terminal, Stream.ofNullable(wanted).toList())) {
      String response = wanted == null ? "" : files.inSource(wanted);
      if (files.features().contains(response)) {
        throw new BadInput("the response cannot be one of --features.");
      }
      if (wanted != null) {
        files.requireAligned(response);
        files.want(response, TablePair.Role.NUMBER);
      }
      Tables tables = new Tables(files.read(List.of()));
      requireRows(tables.source(), "source", MIN_SOURCE);
      requireRows(tables.target(), "target", 2);
      List<String> excluded = new ArrayList<>(files.ignored());
      excluded.add(response);
      FeatureChoice choice =
          FeatureChoice.of(tables.source(), tables.target(), files.features(), excluded);
      if (choice.names().isEmpty()) {
        throw FeatureChoice.noneShared(tables.source(), tables.target());
      }
      if (files.features().isEmpty()) {
        terminal.note(
            "the features are "
                + String.join(", ", choice.names().stream().map(Words::quote).toList())
                + "; --features or --ignore chooses others");
      }
      choice.findings().forEach(finding -> terminal.note("warning: " + finding.text()));
      return new StudyInput(tables, choice.names(), response);
    }
  }

  private static void requireRows(Frame table, String role, int needed) {
    if (table.size() < needed) {
      throw new BadInput(
          "the " + role + " needs at least " + needed + " rows, and has " + table.size() + ".");
    }
  }

  /** Tells the user what is odd about the tables, and returns those sentences. */
  List<String> warn(List<Finding> findings, List<String> telltales, Terminal terminal) {
    List<String> warnings =
        Stream.concat(
                findings.stream().map(Finding::text), Tables.advice(telltales, features).stream())
            .toList();
    warnings.forEach(warning -> terminal.note("warning: " + warning));
    return warnings;
  }
}
