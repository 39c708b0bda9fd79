package io.isodrl.cli.input;

import io.isodrl.files.ColumnSpec;
import io.isodrl.files.TableFile;
import io.isodrl.solver.Order;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A file and the order of its rows. */
public final class OrderedFile {
  /** {@code axis} says what an order by one score is along, and {@code copied} names the texts. */
  public record Loaded(
      Table table, Order order, List<OrderKey> keys, String axis, List<String> copied) {}

  @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
  public String file;

  @Mixin private final OrderOptions order = new OrderOptions();
  @Mixin private final ReadingOptions reading = new ReadingOptions();

  public List<String> inputs() {
    return Stream.concat(Stream.of(file), order.file().stream()).toList();
  }

  public boolean hasGroups() {
    return order.within().isPresent();
  }

  public Loaded load(Terminal terminal, List<String> numbers, List<String> texts) {
    List<String> expected =
        Stream.of(
                numbers,
                OrderKey.candidates(order.by()),
                order.within().stream().toList(),
                ColumnLists.candidates(texts))
            .flatMap(List::stream)
            .toList();
    try (TableInput input = new TableInput(terminal)) {
      TableFile opened = input.open(file, reading.forTable(0).withOnlyColumns(expected));
      List<OrderKey> keys = OrderKey.parse(order.by(), opened::has);
      List<String> copied = ColumnLists.rejoin(texts, opened::has);
      Table read =
          opened.read(
              Stream.of(
                      numbers.stream().map(ColumnSpec::numbers),
                      keys.stream().map(OrderKey::spec),
                      order.within().stream().flatMap(OrderOptions::groupSpecs),
                      copied.stream().map(ColumnSpec::text))
                  .flatMap(specs -> specs)
                  .toList());
      input.tellNotes();
      Table table = OrderKey.tie(keys, read);
      String axis =
          keys.isEmpty()
              ? "position of the row"
              : (table.column(keys.get(0).column()).ranks().isPresent() ? "rank of " : "")
                  + keys.get(0).column();
      return new Loaded(table, order.of(keys, table, reading, terminal), keys, axis, copied);
    }
  }
}
