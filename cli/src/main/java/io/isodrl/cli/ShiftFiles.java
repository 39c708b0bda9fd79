package io.isodrl.cli;

import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a source file, a target file and their features. */
final class ShiftFiles {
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

  @Mixin final ReadOptions reading = new ReadOptions();

  List<String> inputs() {
    return List.of(source, target);
  }

  /** Opens both files. The names of the columns that the command needs help to find the headers. */
  TwoFiles open(Terminal terminal, List<String> needed) {
    if (source.equals("-") && target.equals("-")) {
      throw new BadInput("only one of --source and --target can be standard input.");
    }
    List<String> expected =
        Stream.concat(needed.stream(), ColumnLists.candidates(features).stream()).toList();
    TableFile from = TableFile.openWhole(source, expected, reading, terminal);
    try {
      reading.nextSheet();
      List<String> known =
          Stream.concat(
                  expected.stream(),
                  reading.noHeader ? Stream.empty() : from.header().names().stream())
              .toList();
      return new TwoFiles(
          from, TableFile.openWhole(target, known, reading, terminal), features, ignored, terminal);
    } catch (RuntimeException e) {
      from.close();
      throw e;
    }
  }
}
