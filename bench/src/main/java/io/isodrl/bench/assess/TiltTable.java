package io.isodrl.bench.assess;

import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.terminal.Progress;
import io.isodrl.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the trials of each setting, and prints how both methods did. */
public final class TiltTable {
  /** The kinds of trial. Each is a column of the table. */
  public enum Setting {
    MILD,
    STRONG,
    CLASSES_MILD,
    CLASSES_STRONG,
    RANDOM_TILTS
  }

  private final Map<Setting, List<TiltTrial>> trials = new LinkedHashMap<>();
  private final TextTable table;

  /** Runs each of the tilts in a folder's tables {@code repeats} times in each setting. */
  public TiltTable(Path folder, List<Setting> settings, int repeats, long seed, Terminal terminal)
      throws IOException {
    List<Tilt> tilts = Tilt.listed(folder);
    int count = repeats * tilts.size();
    try (Progress progress = new Progress(terminal, "trials", (long) count * settings.size())) {
      for (Setting setting : settings) {
        long[] seeds =
            new SplittableRandom(seed + 31L * setting.name().hashCode()).longs(count).toArray();
        trials.put(
            setting,
            IntStream.range(0, count)
                .parallel()
                .mapToObj(
                    k ->
                        run(
                            setting,
                            tilts.get(k % tilts.size()),
                            new SplittableRandom(seeds[k]),
                            progress))
                .toList());
      }
    }
    table =
        new TextTable(
            Stream.concat(
                    Stream.of(count + " trials each"), settings.stream().map(TiltTable::title))
                .toArray(String[]::new));
    fill();
  }

  private static TiltTrial run(
      Setting setting, Tilt tilt, SplittableRandom random, Progress progress) {
    TiltTrial trial =
        switch (setting) {
          case MILD -> new TiltTrial(tilt, false, random);
          case STRONG -> new TiltTrial(tilt.doubled(), false, random);
          case CLASSES_MILD -> new TiltTrial(tilt, true, random);
          case CLASSES_STRONG -> new TiltTrial(tilt.doubled(), true, random);
          case RANDOM_TILTS -> new TiltTrial(tilt.another(random), false, random);
        };
    progress.advance(1);
    return trial;
  }

  private static String title(Setting setting) {
    return setting.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private void fill() {
    row("bound at or above the truth", all -> share(all, t -> t.bound >= t.truth));
    row("  direct loss estimation", all -> share(all, t -> t.peer.bound() >= t.truth));
    row("median bound / truth", all -> median(all, t -> t.bound / t.truth));
    row("  direct loss estimation", all -> median(all, t -> t.peer.bound() / t.truth));
    row("rms relative error of the estimate", all -> rms(all, t -> t.estimate / t.truth - 1));
    row("  direct loss estimation", all -> rms(all, t -> t.peer.estimate() / t.truth - 1));
    row("median error of the radius", all -> median(all, t -> t.radiusError));
    row("mean coverage", all -> TextTable.fixed(mean(all, t -> t.coverage), 3));
    row("  split conformal", all -> TextTable.fixed(mean(all, t -> t.plainCoverage), 3));
    row("median width / the best possible", all -> median(all, t -> t.width));
    row("called unsupported", all -> share(all, t -> !t.isSupported));
  }

  private void row(String label, Function<List<TiltTrial>, String> figure) {
    List<String> cells = new ArrayList<>(List.of(label));
    trials.values().forEach(all -> cells.add(figure.apply(all)));
    table.row(cells.toArray(String[]::new));
  }

  private static double mean(List<TiltTrial> all, ToDoubleFunction<TiltTrial> value) {
    return all.stream().mapToDouble(value).average().orElseThrow();
  }

  private static String share(List<TiltTrial> all, Predicate<TiltTrial> holds) {
    return TextTable.fixed(100 * mean(all, trial -> holds.test(trial) ? 1 : 0), 1) + "%";
  }

  private static String median(List<TiltTrial> all, ToDoubleFunction<TiltTrial> value) {
    double[] sorted = all.stream().mapToDouble(value).sorted().toArray();
    return TextTable.fixed((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2, 3);
  }

  private static String rms(List<TiltTrial> all, ToDoubleFunction<TiltTrial> value) {
    return TextTable.fixed(
        Math.sqrt(mean(all, trial -> Math.pow(value.applyAsDouble(trial), 2))), 4);
  }

  public void print(Terminal terminal) {
    table.print(terminal.out());
  }
}
