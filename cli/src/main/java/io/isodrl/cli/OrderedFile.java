package io.isodrl.cli;

import io.isodrl.cli.table.CsvFile;
import io.isodrl.cli.table.ReadOptions;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Order;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A file and the order of its rows. */
final class OrderedFile {
  record Loaded(Table table, Order order) {}

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV file, which may be gzipped, or - for standard input.")
  private String file;

  @Mixin final OrderOptions order = new OrderOptions();
  @Mixin private final ReadOptions reading = new ReadOptions();

  List<String> inputs() {
    return Stream.concat(Stream.of(file), order.file().stream()).toList();
  }

  Loaded load(Terminal terminal, List<String> numbers, List<String> texts) {
    List<String> numeric = Stream.concat(numbers.stream(), order.columns().stream()).toList();
    try (CsvFile csv =
        CsvFile.open(
            file, Stream.concat(numeric.stream(), texts.stream()).toList(), reading, terminal)) {
      Table table = csv.read(numeric, texts);
      return new Loaded(table, order.of(table, reading, terminal));
    }
  }
}
