package io.isodrl.cli.assess;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.input.ColumnLists;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.support.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a source file, a target file and their features. */
final class PairOptions {
  @Option(
      names = "--source",
      required = true,
      paramLabel = "FILE",
      description = "Rows from before the shift.")
  private String source;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "FILE",
      description = "Rows from after it.")
  private String target;

  @Option(
      names = "--features",
      split = ",",
      paramLabel = "COL",
      description = "The default is every column that both files have, but the label.")
  private List<String> features = List.of();

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "COL",
      description = "Columns that are not features, such as ids and dates.")
  private List<String> ignored = List.of();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice.")
  long seed = 1;

  @Mixin final ReadingOptions reading = new ReadingOptions();

  List<String> inputs() {
    return List.of(source, target);
  }

  /** Opens both files. The names of the columns that the command needs help to find the headers. */
  PairReader open(Terminal terminal, List<String> needed) {
    return open(terminal, needed, reading.forTable(0), reading.forTable(1));
  }

  /** As the other, for a command that adds to each table's options. */
  PairReader open(
      Terminal terminal, List<String> needed, ReadOptions ofSource, ReadOptions ofTarget) {
    if (source.equals("-") && target.equals("-")) {
      throw new BadInput("only one of --source and --target can be standard input.");
    }
    List<String> expected =
        Stream.concat(needed.stream(), ColumnLists.candidates(features).stream()).toList();
    TableInput input = new TableInput(terminal);
    try {
      TableFile from = input.open(source, ofSource.withExpectedColumns(expected));
      TableFile to =
          input.open(
              target,
              ofTarget
                  .withExpectedColumns(expected)
                  .withExpectedColumns(reading.hasHeader() ? from.columns() : List.of()));
      return new PairReader(input, from, to, features, ignored, seed);
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }
}
