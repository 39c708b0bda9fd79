package io.isodrl.bench.assess;

import io.isodrl.support.terminal.Progress;
import io.isodrl.support.terminal.Terminal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Runs seeded trials on every core, with a progress bar. */
record Trials(long seed, Terminal terminal) {
  /** Gives each trial its number, and random numbers that follow from the seed and the name. */
  <T> List<T> run(String name, int count, BiFunction<Integer, SplittableRandom, T> trial) {
    long[] seeds = new SplittableRandom(seed + 31L * name.hashCode()).longs(count).toArray();
    try (Progress progress = new Progress(terminal, name, count)) {
      return IntStream.range(0, count)
          .parallel()
          .mapToObj(
              k -> {
                T result = trial.apply(k, new SplittableRandom(seeds[k]));
                progress.advance(1);
                return result;
              })
          .toList();
    }
  }
}
