package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.solver.Order;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.Table;
import io.isodrl.table.columns.ColumnOrders;
import io.isodrl.table.columns.Refusals;
import io.isodrl.table.columns.RowNumbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The order of a file's rows, as the user states it. */
public final class OrderOptions {
  enum Direction {
    ASC,
    DESC
  }

  @Option(names = "--by", split = ",", paramLabel = "COL", description = OrderKey.HELP)
  private List<String> by = List.of();

  @Option(
      names = "--edges",
      paramLabel = "FILE",
      description =
          "A CSV with columns from,to: the shift is at least as large at data row 'to' as at"
              + " 'from'.")
  private @Nullable String edges;

  @Option(
      names = "--by-row",
      paramLabel = "asc|desc",
      description = "The shift grows, or falls, from each row to the next.")
  private @Nullable Direction byRow;

  @Option(
      names = "--within",
      paramLabel = "COL",
      description =
          "The order holds only within each group of this column, whose shares may shift freely."
              + " With no other order, each group gets one density ratio.")
  private @Nullable String within;

  @Option(
      names = "--coarsen",
      paramLabel = "K",
      description =
          "Cut each column of the order into K bins of about equal count, and tie the rows of a"
              + " bin.")
  private @Nullable Integer bins;

  /** Returns the pieces of --by, as they were split at commas. */
  public List<String> by() {
    if ((by.isEmpty() ? 0 : 1) + (edges == null ? 0 : 1) + (byRow == null ? 0 : 1) > 1) {
      throw new BadInput("give only one of --by, --edges and --by-row.");
    }
    if (bins != null && bins < 2) {
      throw new BadInput("--coarsen is " + bins + "; at least two bins are needed.");
    }
    if (bins != null && by.isEmpty() && byRow == null) {
      throw new BadInput("--coarsen cuts the columns of an order, so it needs --by or --by-row.");
    }
    return by;
  }

  public Optional<String> within() {
    return Optional.ofNullable(within);
  }

  /** Reads the groups as they are spelled, so that no two merge, and needs one in every row. */
  public static Stream<ColumnSpec> groupSpecs(String name) {
    return Stream.of(
        ColumnSpec.groups(name), ColumnSpec.categories(name), ColumnSpec.classes(name));
  }

  public Optional<Integer> bins() {
    return Optional.ofNullable(bins);
  }

  public Optional<String> file() {
    return Optional.ofNullable(edges);
  }

  Order of(List<OrderKey> keys, Table table, ReadingOptions reading, Terminal terminal) {
    Order stated = stated(keys, table, reading, terminal);
    Order order = bins == null ? stated : stated.coarsened(bins);
    return within == null
        ? order
        : ColumnOrders.within(order, table.size(), table.column(within)::text);
  }

  /** Returns the order before it is cut into bins or put within groups. */
  public Order stated(List<OrderKey> keys, Table table, ReadingOptions reading, Terminal terminal) {
    if (edges != null) {
      List<String> ends = List.of("from", "to");
      try (TableInput input = new TableInput(terminal)) {
        Table graph =
            input
                .open(edges, reading.forEdges().withOnlyColumns(ends))
                .read(ends.stream().map(ColumnSpec::numbers).toList());
        input.tellNotes();
        return Order.ofEdges(table.size(), ends(graph, "from", table), ends(graph, "to", table));
      }
    }
    if (byRow != null) {
      Order rising =
          bins == null
              ? Order.byIndex()
              : Order.byScore(IntStream.range(0, table.size()).asDoubleStream().toArray());
      return byRow == Direction.ASC ? rising : rising.reversed();
    }
    List<double[]> columns =
        keys.stream()
            .map(key -> table.column(key.column()))
            .map(column -> column.ranks().orElseGet(column::borrow))
            .toList();
    return ColumnOrders.by(columns, c -> keys.get(c).descending());
  }

  private static int[] ends(Table graph, String end, Table data) {
    int[] indices = RowNumbers.indicesIn(data, graph.column(end).borrow());
    for (int edge = 0; edge < indices.length; edge++) {
      if (indices[edge] < 0) {
        throw Refusals.ofValue(
            graph, end, edge, "is not a data row that was read; they count from 1");
      }
    }
    return indices;
  }
}
