package io.isodrl.bench.experiment;

import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.support.plot.Plot;
import io.isodrl.support.simulation.Residuals;
import io.isodrl.support.terminal.Progress;
import io.isodrl.support.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Runs seeded trials on every core, and keeps the results in a folder. */
final class Laboratory {
  /** The mean outcomes of some methods in one setting, at each value of a parameter. */
  record Sweep(
      String setting,
      String parameter,
      List<Double> values,
      Map<Method, List<Residuals.Outcome>> outcomes) {}

  private final Path folder;
  private final long seed;
  private final Terminal terminal;

  Laboratory(Path folder, long seed, Terminal terminal) {
    this.folder = folder;
    this.seed = seed;
    this.terminal = terminal;
  }

  /** Trial k has the same random numbers in every call, on any number of threads. */
  <T> List<T> repeat(String task, int trials, Function<SplittableRandom, T> trial) {
    long[] seeds = new SplittableRandom(seed).longs(trials).toArray();
    try (Progress progress = new Progress(terminal, task, trials)) {
      return Arrays.stream(seeds)
          .parallel()
          .mapToObj(
              own -> {
                T result = trial.apply(new SplittableRandom(own));
                progress.advance(1);
                return result;
              })
          .toList();
    }
  }

  Map<Method, Residuals.Outcome> means(
      String task,
      int trials,
      Function<SplittableRandom, Trial> draw,
      Set<Method> methods,
      double radius) {
    List<List<Residuals.Outcome>> all =
        repeat(
            task,
            trials,
            draw.andThen(
                trial -> methods.stream().map(method -> method.apply(trial, radius)).toList()));
    Map<Method, Residuals.Outcome> means = new EnumMap<>(Method.class);
    for (Method method : methods) {
      int place = means.size();
      means.put(
          method,
          Residuals.Outcome.mean(all.stream().map(outcomes -> outcomes.get(place)).toList()));
    }
    return means;
  }

  static Sweep sweep(
      String setting,
      String parameter,
      DoubleStream values,
      DoubleFunction<Map<Method, Residuals.Outcome>> means) {
    Sweep sweep =
        new Sweep(setting, parameter, values.boxed().toList(), new EnumMap<>(Method.class));
    for (double value : sweep.values()) {
      means
          .apply(value)
          .forEach(
              (method, outcome) ->
                  sweep.outcomes().computeIfAbsent(method, key -> new ArrayList<>()).add(outcome));
    }
    return sweep;
  }

  OutputFile file(String name) {
    return OutputFile.of(folder.resolve(name), List.of());
  }

  void writeCsv(String name, List<Sweep> sweeps) {
    record Cell(String setting, Method method, double value, Residuals.Outcome outcome) {}
    List<Cell> cells = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      sweep
          .outcomes()
          .forEach(
              (method, outcomes) -> {
                for (int k = 0; k < outcomes.size(); k++) {
                  cells.add(
                      new Cell(sweep.setting(), method, sweep.values().get(k), outcomes.get(k)));
                }
              });
    }
    new TableWriter(cells.size())
        .texts("setting", i -> cells.get(i).setting())
        .texts("method", i -> cells.get(i).method().label)
        .numbers(sweeps.get(0).parameter(), i -> cells.get(i).value())
        .numbers("coverage", i -> cells.get(i).outcome().coverage())
        .numbers("width", i -> cells.get(i).outcome().width())
        .writeTo(file(name + ".csv"));
  }

  /** Writes the sweeps as CSV, and as a plot with a row for each. */
  void publish(String name, List<Sweep> sweeps) {
    writeCsv(name, sweeps);
    List<Plot> panels = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      List<Double> values = sweep.values();
      panels.add(
          panel(sweep, "coverage", Residuals.Outcome::coverage)
              .level("aim", values.get(0), values.get(values.size() - 1), 1 - Trial.ALPHA));
      panels.add(panel(sweep, "width", Residuals.Outcome::width));
    }
    Plot.write(file(name + ".png"), 2, panels);
  }

  private static Plot panel(Sweep sweep, String figure, ToDoubleFunction<Residuals.Outcome> read) {
    Plot plot = new Plot(sweep.setting(), sweep.parameter(), figure).legendBeside();
    double[] xs = sweep.values().stream().mapToDouble(value -> value).toArray();
    sweep
        .outcomes()
        .forEach(
            (method, outcomes) ->
                plot.line(
                    method.label,
                    List.of(Method.values()).indexOf(method),
                    xs,
                    outcomes.stream().mapToDouble(read).toArray()));
    return plot;
  }

  /** Writes curves over one axis as CSV, and draws them on {@code plot}. */
  void publish(String name, Plot plot, String axis, double[] xs, Map<String, double[]> curves) {
    TableWriter csv = new TableWriter(xs.length).numbers(axis, i -> xs[i]);
    curves.forEach(
        (label, ys) -> {
          csv.numbers(label, i -> ys[i]);
          plot.line(label, xs, ys);
        });
    csv.writeTo(file(name + ".csv"));
    Plot.write(file(name + ".png"), 1, List.of(plot));
  }
}
