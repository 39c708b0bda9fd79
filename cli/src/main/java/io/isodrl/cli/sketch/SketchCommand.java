package io.isodrl.cli.sketch;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.TerminalCommand;
import io.isodrl.cli.input.KeyLabels;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.cli.input.ReadingOptions;
import io.isodrl.cli.input.TableInput;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.OutputFile;
import io.isodrl.files.TableFile;
import io.isodrl.solver.Sketch;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sketch", description = "Sum up a table of any length in about 1 MB.")
public final class SketchCommand extends TerminalCommand {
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

  @Mixin private final ReadingOptions reading = new ReadingOptions();

  @Override
  public void run() {
    OutputFile output = FileNames.output(out, List.of(file));
    List<String> expected =
        Stream.of(Stream.of(risk), Stream.ofNullable(weight), OrderKey.candidates(by).stream())
            .flatMap(names -> names)
            .toList();
    try (TableInput tables = new TableInput(terminal())) {
      TableFile input = tables.open(file, reading.forTable(0).withOnlyColumns(expected));
      List<OrderKey> keys = OrderKey.parse(by, input::has);
      if (keys.size() != 1) {
        throw new BadInput("a sketch is along one column, and --by names " + keys.size() + ".");
      }
      Sketch sketch = fill(input, keys.get(0));
      tables.tellNotes();
      output.write(sketch::write);
      out().println("sketched " + Words.count(sketch.rows(), "row") + " into " + out);
    }
  }

  private Sketch fill(TableFile input, OrderKey key) {
    Sketch sketch = key.descending() ? Sketch.descending(bins) : Sketch.ascending(bins);
    List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.numbers(risk), key.spec()));
    if (weight != null) {
      columns.add(ColumnSpec.numbers(weight));
    }
    String name = stored(input, key.column());
    KeyLabels.of(0, name, key.categories()).forEach(sketch::label);
    input.stream(
        columns,
        batch -> {
          add(key.tie(batch), key, sketch);
          KeyLabels.of(0, name, key.categories(), batch.column(key.column()).kind())
              .forEach(sketch::label);
        });
    if (input.isRounded(key.column())) {
      sketch.allowForRoundedScores();
    }
    sketch.label("risk", stored(input, risk));
    sketch.label("weight", weight == null ? "" : stored(input, weight));
    return sketch;
  }

  private void add(Table batch, OrderKey key, Sketch sketch) {
    double[] risks =
        Refusals.require(
                batch, risk, value -> Math.abs(value) <= LIMIT, "is not within -1e100 to 1e100")
            .borrow();
    Column order = batch.column(key.column());
    double[] scores = order.ranks().orElseGet(order::borrow);
    if (weight == null) {
      sketch.add(risks, scores);
    } else {
      sketch.add(
          risks,
          scores,
          Refusals.require(
                  batch,
                  weight,
                  mass -> mass == 0 || (mass >= 1 / LIMIT && mass <= LIMIT),
                  "is neither 0 nor within 1e-100 to 1e100")
              .borrow());
    }
  }

  /** Returns a name exactly as its header spells it, or a position if that is not enough. */
  private static String stored(TableFile input, String column) {
    String name = input.nameOf(column);
    return name.startsWith("#") ? name : input.columns().get(input.indexOf(column));
  }
}
