package io.isodrl.cli.fit;

import io.isodrl.arrays.Sorting;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.RowsOption;
import io.isodrl.cli.command.TerminalCommand;
import io.isodrl.cli.input.ColumnLists;
import io.isodrl.cli.input.KeyLabels;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.StoredFiles;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.TableFile;
import io.isodrl.files.TableWriter;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = "Apply a saved fit to new rows, and write their fitted values.")
public final class PredictCommand extends TerminalCommand {
  @Parameters(index = "0", paramLabel = "FIT", description = "A file from project --save.")
  private String saved;

  @Parameters(index = "1", paramLabel = "FILE", description = "A table, or - for standard input.")
  private String file;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COL",
      description =
          "The columns, in the fit's order, if their names are not those that it was made on.")
  private List<String> by = List.of();

  @Option(
      names = "--interpolate",
      description = "Join the levels of a fit along one score by straight lines, not by steps.")
  private boolean interpolate;

  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "COL",
      description = "Columns to copy into the output.")
  private List<String> keep = List.of();

  @Mixin private final RowsOption target = new RowsOption();
  @Mixin private final ReadingOptions reading = new ReadingOptions();

  @Override
  public void run() {
    Consumer<TableWriter> output = target.open(terminal(), List.of(saved, file));
    IsotonicModel model = StoredFiles.model(saved, terminal());
    if (interpolate && model.columns() > 1) {
      throw new BadInput(
          "--interpolate needs a fit along one score, and "
              + saved
              + " has "
              + model.columns()
              + " columns.");
    }
    List<String> given =
        !by.isEmpty()
            ? by
            : KeyLabels.names(model.labels(), model.columns())
                .orElseThrow(() -> new BadInput(saved + " does not name its columns. Pass --by."));
    List<String> expected =
        Stream.of(given, keep).map(ColumnLists::candidates).flatMap(List::stream).toList();
    try (TableInput tables = new TableInput(terminal())) {
      TableFile input = tables.open(file, reading.forTable(0).withOnlyColumns(expected));
      List<String> names = by.isEmpty() ? given : ColumnLists.rejoin(by, input::has);
      if (names.size() != model.columns()) {
        throw new BadInput(
            "--by names "
                + Words.count(names.size(), "column")
                + ", and "
                + saved
                + " has "
                + model.columns()
                + ".");
      }
      List<String> copied = ColumnLists.rejoin(keep, input::has);
      Table table = read(input, model, names, copied);
      tables.tellNotes();
      double[][] rows =
          Sorting.transpose(
              IntStream.range(0, names.size())
                  .mapToObj(c -> values(table, names.get(c), model, c))
                  .toList());
      double[] fitted =
          Arrays.stream(rows)
              .parallel()
              .mapToDouble(row -> interpolate ? model.interpolate(row[0]) : model.predict(row))
              .toArray();
      output.accept(ProjectCommand.rows(table, fitted, copied));
      if (!interpolate) {
        tellNearMisses(NearMisses.among(model, rows, fitted), table, model);
      }
    }
  }

  private void tellNearMisses(int[] misses, Table table, IsotonicModel model) {
    if (misses.length > 0) {
      terminal()
          .note(
              "%s of %s fell to a lower level by no more than the rounding of a float32; the first is row %d. %s"
                  .formatted(
                      Words.count(misses.length, "row"),
                      table.name(),
                      table.rowNumber(misses[0]),
                      model.columns() == 1
                          ? "Pass --interpolate, or round the scores of both tables alike."
                          : "Round the columns of both tables alike, since --interpolate needs a"
                              + " fit along one."));
    }
  }

  private static Table read(
      TableFile input, IsotonicModel model, List<String> names, List<String> copied) {
    List<OrderKey> keys =
        IntStream.range(0, names.size())
            .mapToObj(
                c -> new OrderKey(names.get(c), false, KeyLabels.categories(model.labels(), c)))
            .toList();
    Stream<ColumnSpec> specs =
        Stream.concat(keys.stream().map(OrderKey::spec), copied.stream().map(ColumnSpec::text));
    return OrderKey.tie(keys, input.read(specs.toList()));
  }

  private static double[] values(Table table, String name, IsotonicModel model, int place) {
    Column column = table.column(name);
    KeyLabels.requireKind(model.labels(), place, Words.place(table.name(), name), column.kind());
    return column.borrow();
  }
}
