package io.isodrl.cli;

import io.isodrl.cli.table.Draft;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.Use;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Order;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A file and the order of its rows. */
final class OrderedFile {
  /** {@code axis} says what an order by one score is along, and {@code copied} names the texts. */
  record Loaded(Table table, Order order, List<OrderKey> keys, String axis, List<String> copied) {}

  @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
  String file;

  @Mixin private final OrderOptions order = new OrderOptions();
  @Mixin private final ReadOptions reading = new ReadOptions();

  List<String> inputs() {
    return Stream.concat(Stream.of(file), order.file().stream()).toList();
  }

  Loaded load(Terminal terminal, List<String> numbers, List<String> texts) {
    List<String> expected =
        Stream.of(numbers, OrderKey.candidates(order.by()), ColumnLists.candidates(texts))
            .flatMap(List::stream)
            .toList();
    try (TableFile input = TableFile.open(file, expected, reading, terminal)) {
      List<OrderKey> keys = OrderKey.parse(order.by(), input.header()::has);
      List<String> copied = ColumnLists.rejoin(texts, input.header()::has);
      input.want(numbers, Use.NUMBERS);
      keys.forEach(key -> key.askOf(input));
      Draft draft = input.want(copied, Use.COPY).read();
      numbers.forEach(draft::needNumbers);
      keys.forEach(key -> key.needIn(draft));
      Table table = draft.finish();
      String axis =
          keys.isEmpty()
              ? ""
              : (table.isRanked(keys.get(0).column()) ? "rank of " : "") + keys.get(0).column();
      return new Loaded(table, order.of(keys, table, reading, terminal), keys, axis, copied);
    }
  }
}
