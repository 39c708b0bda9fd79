package io.isodrl.cli;

import static java.util.stream.Collectors.joining;

import io.isodrl.cli.study.Standardization;
import io.isodrl.cli.table.CsvFile;
import io.isodrl.cli.table.ReadOptions;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A source file and a target file with the same features. */
final class ShiftFiles {
  /** One file, with its features standardized. */
  static final class Side {
    final Table table;
    final double[][] features;
    final boolean hasResponse;

    private Side(
        CsvFile file, List<String> names, @Nullable String response, int needed, String role) {
      hasResponse = response != null;
      table =
          file.read(Stream.concat(names.stream(), Stream.ofNullable(response)).toList(), List.of());
      features = table.rows(names.stream().map(table::finite).toList());
      if (table.size() < needed) {
        throw new BadInput(
            "the " + role + " needs at least " + needed + " rows, and has " + table.size() + ".");
      }
    }
  }

  record Loaded(Side source, Side target, List<String> features) {}

  /** The source is split three ways, and each part needs two rows. */
  private static final int MIN_SOURCE = 10;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "F",
      description = "Rows from before the shift.")
  private String source;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "F",
      description = "Rows from after it.")
  private String target;

  @Option(
      names = "--features",
      split = ",",
      paramLabel = "COL",
      description = "The default is every numeric column that both files have.")
  private List<String> features = List.of();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the random split of the rows.")
  long seed = 1;

  @Mixin private final ReadOptions reading = new ReadOptions();

  List<String> inputs() {
    return List.of(source, target);
  }

  /** Reads both files. The source must have the response, if one is named; the target may. */
  Loaded load(Terminal terminal, @Nullable String response) {
    if (source.equals("-") && target.equals("-")) {
      throw new BadInput("only one of --source and --target can be standard input.");
    }
    List<String> wanted = Stream.concat(features.stream(), Stream.ofNullable(response)).toList();
    try (CsvFile from = CsvFile.open(source, wanted, reading, terminal);
        CsvFile to = CsvFile.open(target, wanted, reading, terminal)) {
      String answer = response == null ? null : from.spelling(response);
      List<String> names = features.isEmpty() ? shared(from, to, answer, terminal) : features;
      if (names.stream().map(from::spelling).anyMatch(name -> name.equals(answer))) {
        throw new BadInput("the response cannot be one of --features.");
      }
      boolean isLabelled = answer != null && to.has(answer) && !to.isBlank(answer);
      Loaded loaded =
          new Loaded(
              new Side(from, names, answer, MIN_SOURCE, "source"),
              new Side(to, names, isLabelled ? answer : null, 2, "target"),
              names);
      Standardization.apply(loaded.source().features, loaded.target().features);
      return loaded;
    }
  }

  private static List<String> shared(
      CsvFile from, CsvFile to, @Nullable String response, Terminal terminal) {
    List<String> names =
        from.numericColumns().stream()
            .filter(name -> to.has(name) && !name.equals(response))
            .toList();
    if (names.isEmpty()) {
      throw new BadInput(
          "the source and the target share no numeric column. Name some with --features.");
    }
    terminal.note(
        "the features are "
            + names.stream().map(BadInput::quote).collect(joining(", "))
            + "; --features chooses others");
    return names;
  }
}
