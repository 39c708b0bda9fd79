package io.isodrl.cli;

import io.isodrl.cli.table.CsvFile;
import io.isodrl.cli.table.ReadOptions;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The order of a file's rows, as the user states it. */
final class OrderOptions {
  enum Direction {
    ASC,
    DESC
  }

  private static final Pattern DIRECTION =
      Pattern.compile(":(asc|desc)$", Pattern.CASE_INSENSITIVE);

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COL",
      description =
          "The shift grows with this score, or with each of several columns. COL:desc reverses"
              + " one.")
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

  List<String> columns() {
    if ((by.isEmpty() ? 0 : 1) + (edges == null ? 0 : 1) + (byRow == null ? 0 : 1) > 1) {
      throw new BadInput("give only one of --by, --edges and --by-row.");
    }
    return by.stream().map(column -> DIRECTION.matcher(column).replaceFirst("")).toList();
  }

  Optional<String> file() {
    return Optional.ofNullable(edges);
  }

  Order of(Table table, ReadOptions reading, Terminal terminal) {
    if (edges != null) {
      List<String> ends = List.of("from", "to");
      try (CsvFile file = CsvFile.open(edges, ends, reading.strict(), terminal)) {
        Table graph = file.read(ends, List.of());
        return Order.ofEdges(table.size(), ends(graph, "from", table), ends(graph, "to", table));
      }
    }
    if (byRow != null) {
      return byRow == Direction.ASC ? Order.byIndex() : Order.byIndex().reversed();
    }
    List<double[]> columns = columns().stream().map(table::numbers).toList();
    boolean[] descending = new boolean[by.size()];
    for (int c = 0; c < descending.length; c++) {
      descending[c] = by.get(c).toLowerCase(Locale.ROOT).endsWith(":desc");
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
