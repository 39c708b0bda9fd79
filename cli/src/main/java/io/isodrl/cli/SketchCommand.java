package io.isodrl.cli;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.output.OutputFile;
import io.isodrl.cli.table.StreamedColumn;
import io.isodrl.cli.table.TableFile;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.solver.Sketch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sketch",
    description = "Sum up a table of any length in about 1 MB, for merge and bound.")
final class SketchCommand extends TerminalCommand {
  private static final double LIMIT = 1e100;

  @Parameters(paramLabel = "FILE", description = "A table, or - for standard input.")
  private String file;

  @Option(
      names = "--risk",
      required = true,
      paramLabel = "COL",
      description = "The column of losses.")
  private String risk;

  @Option(
      names = "--by",
      required = true,
      split = ",",
      paramLabel = "COL",
      description =
          "The shift grows with this score or date. COL:desc reverses it, and 'COL:A<B<C' orders"
              + " categories.")
  private List<String> by = List.of();

  @Option(
      names = "--weight",
      paramLabel = "COL",
      description = "The column of the rows' masses; the default is equal masses.")
  private @Nullable String weight;

  @Option(
      names = "--bins",
      paramLabel = "K",
      description = "More give a narrower bracket, at 64 bytes each. The default is 16384.")
  private int bins = Sketch.DEFAULT_BINS;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "SKETCH",
      description = "The file to write.")
  private Path out;

  @Mixin private final ReadOptions reading = new ReadOptions();

  @Override
  public void run() {
    OutputFile output = OutputFile.of(out, List.of(file));
    List<String> expected =
        Stream.of(Stream.of(risk), Stream.ofNullable(weight), OrderKey.candidates(by).stream())
            .flatMap(names -> names)
            .toList();
    try (TableFile input = TableFile.open(file, expected, reading, terminal())) {
      List<OrderKey> keys = OrderKey.parse(by, input.header()::has);
      if (keys.size() != 1) {
        throw new BadInput("a sketch is along one column, and --by names " + keys.size() + ".");
      }
      Sketch sketch = fill(input, keys.get(0));
      output.write(sketch::write);
      out().println("sketched " + Words.count(sketch.rows(), "row") + " into " + out);
    }
  }

  private Sketch fill(TableFile input, OrderKey key) {
    Sketch sketch = key.descending() ? Sketch.descending(bins) : Sketch.ascending(bins);
    StreamedColumn scores = StreamedColumn.ofOrder(key.column(), key.categories());
    List<StreamedColumn> columns = new ArrayList<>();
    columns.add(
        StreamedColumn.ofNumbers(
            risk, value -> Math.abs(value) <= LIMIT, "is not within -1e100 to 1e100"));
    columns.add(scores);
    if (weight != null) {
      columns.add(
          StreamedColumn.ofNumbers(
              weight,
              mass -> mass == 0 || (mass >= 1 / LIMIT && mass <= LIMIT),
              "is neither 0 nor within 1e-100 to 1e100"));
    }
    input.stream(
        columns,
        batch -> {
          if (weight == null) {
            sketch.add(batch.get(0), batch.get(1));
          } else {
            sketch.add(batch.get(0), batch.get(1), batch.get(2));
          }
        });
    if (scores.isRounded()) {
      sketch.allowForRoundedScores();
    }
    sketch.label("risk", input.spelling(risk));
    sketch.label("weight", weight == null ? "" : input.spelling(weight));
    KeyLabels.of(0, input.spelling(key.column()), key.categories(), scores.holdsDates())
        .forEach(sketch::label);
    return sketch;
  }
}
