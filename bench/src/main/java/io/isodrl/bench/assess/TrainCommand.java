package io.isodrl.bench.assess;

import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints each way of training's loss on the target, as a share of that of plain fitting. */
@Command(
    name = "train",
    description = "Train a linear model for a shift that 200 target rows show, in four ways.")
public final class TrainCommand implements Callable<Integer> {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "FOLDER",
      description = "The tables of bench assess.")
  private Path data = Path.of("");

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Trials of each of the ten tilts; the default is 20.")
  private int repeats = 20;

  public TrainCommand() {}

  @Override
  public Integer call() throws IOException {
    List<Tilt> tilts = Tilt.listed(data);
    TextTable table =
        new TextTable("tilts, training", "mean", "its error", "worst tilt", "worst trial");
    for (boolean isStrong : new boolean[] {false, true}) {
      List<double[]> trials =
          IntStream.range(0, repeats * tilts.size())
              .parallel()
              .mapToObj(
                  trial -> {
                    Tilt tilt = tilts.get(trial / repeats);
                    return new TrainingTrial(
                            isStrong ? tilt.doubled() : tilt, new SplittableRandom(trial))
                        .relativeLosses();
                  })
              .toList();
      for (int method = 0; method < TrainingTrial.METHODS.size(); method++) {
        int column = method;
        double[] losses = trials.stream().mapToDouble(trial -> trial[column]).toArray();
        double mean = mean(losses, 0, losses.length);
        double squares = Arrays.stream(losses).map(loss -> (loss - mean) * (loss - mean)).sum();
        table.row(
            (isStrong ? "strong, " : "mild, ") + TrainingTrial.METHODS.get(method),
            TextTable.fixed(mean, 3),
            TextTable.fixed(Math.sqrt(squares) / losses.length, 3),
            TextTable.fixed(
                IntStream.range(0, tilts.size())
                    .mapToDouble(tilt -> mean(losses, tilt * repeats, (tilt + 1) * repeats))
                    .max()
                    .orElseThrow(),
                3),
            TextTable.fixed(Arrays.stream(losses).max().orElseThrow(), 3));
      }
    }
    table.print(Terminal.system().out());
    return 0;
  }

  private static double mean(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).average().orElseThrow();
  }
}
