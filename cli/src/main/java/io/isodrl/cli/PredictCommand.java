package io.isodrl.cli;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.table.Draft;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.Use;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.solver.IsotonicModel;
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
    description = "Apply a saved fit to new rows, and write CSV: row,fitted.")
final class PredictCommand extends TerminalCommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from project --save.")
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

  @Mixin private final CsvTarget target = new CsvTarget();
  @Mixin private final ReadOptions reading = new ReadOptions();

  @Override
  public void run() {
    Consumer<RowsOutput> output = target.open(terminal(), List.of(saved, file));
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
    try (TableFile input = TableFile.open(file, expected, reading, terminal())) {
      List<String> names = by.isEmpty() ? given : ColumnLists.rejoin(by, input.header()::has);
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
      List<String> copied = ColumnLists.rejoin(keep, input.header()::has);
      Table table = read(input.want(copied, Use.COPY), model, names);
      double[] fitted =
          Arrays.stream(
                  table.rows(
                      IntStream.range(0, names.size())
                          .mapToObj(
                              c ->
                                  KeyLabels.categories(model.labels(), c).isEmpty()
                                      ? table.numbers(names.get(c))
                                      : table.order(names.get(c)))
                          .toList()))
              .parallel()
              .mapToDouble(row -> interpolate ? model.interpolate(row[0]) : model.predict(row))
              .toArray();
      output.accept(ProjectCommand.rows(table, fitted, copied));
    }
  }

  private static Table read(TableFile input, IsotonicModel model, List<String> names) {
    List<OrderKey> keys =
        IntStream.range(0, names.size())
            .mapToObj(
                c -> new OrderKey(names.get(c), false, KeyLabels.categories(model.labels(), c)))
            .toList();
    keys.forEach(key -> key.askOf(input));
    Draft draft = input.read();
    keys.forEach(key -> key.needIn(draft));
    Table table = draft.finish();
    for (int c = 0; c < names.size(); c++) {
      KeyLabels.requireKind(
          model.labels(),
          c,
          table.file() + ", column " + BadInput.quote(names.get(c)) + ": ",
          table.holdsDates(names.get(c)));
    }
    return table;
  }
}
