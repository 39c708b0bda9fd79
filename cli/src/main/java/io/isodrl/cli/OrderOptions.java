package io.isodrl.cli;

import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.Use;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The order of a file's rows, as the user states it. */
final class OrderOptions {
  enum Direction {
    ASC,
    DESC
  }

  @Option(names = "--by", split = ",", paramLabel = "COL", description = OrderKey.HELP)
  private List<String> by = List.of();

  @Option(
      names = "--edges",
      paramLabel = "F",
      description =
          "A CSV with columns from,to: the shift is at least as large at data row 'to' as at"
              + " 'from'.")
  private @Nullable String edges;

  @Option(
      names = "--by-row",
      paramLabel = "asc|desc",
      description = "The shift grows, or falls, from each row to the next.")
  private @Nullable Direction byRow;

  /** Returns the pieces of --by, as they were split at commas. */
  List<String> by() {
    if ((by.isEmpty() ? 0 : 1) + (edges == null ? 0 : 1) + (byRow == null ? 0 : 1) > 1) {
      throw new BadInput("give only one of --by, --edges and --by-row.");
    }
    return by;
  }

  Optional<String> file() {
    return Optional.ofNullable(edges);
  }

  Order of(List<OrderKey> keys, Table table, ReadOptions reading, Terminal terminal) {
    if (edges != null) {
      List<String> ends = List.of("from", "to");
      try (TableFile file = TableFile.open(edges, ends, reading.strict(), terminal)) {
        Table graph =
            file.want(ends, Use.NUMBERS).read().needNumbers("from").needNumbers("to").finish();
        return Order.ofEdges(table.size(), ends(graph, "from", table), ends(graph, "to", table));
      }
    }
    if (byRow != null) {
      return byRow == Direction.ASC ? Order.byIndex() : Order.byIndex().reversed();
    }
    List<double[]> columns = keys.stream().map(OrderKey::column).map(table::order).toList();
    boolean[] descending = new boolean[keys.size()];
    for (int c = 0; c < descending.length; c++) {
      descending[c] = keys.get(c).descending();
    }
    return switch (columns.size()) {
      case 0 -> Order.none();
      case 1 ->
          descending[0] ? Order.byScore(columns.get(0)).reversed() : Order.byScore(columns.get(0));
      default -> Order.componentwise(table.rows(columns), descending);
    };
  }

  private static int[] ends(Table graph, String end, Table data) {
    double[] rows =
        graph.numbers(
            end,
            row -> data.indexOfRow(row) >= 0,
            "is not a data row that was read; they count from 1");
    return Arrays.stream(rows).mapToInt(data::indexOfRow).toArray();
  }
}
