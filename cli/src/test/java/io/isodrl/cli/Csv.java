package io.isodrl.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Files for tests. */
final class Csv {
  private Csv() {}

  /** Returns one of the small files that stand for a kind of fault. */
  static Path field(String name) {
    return Path.of("src", "test", "resources", "field", name);
  }

  static Path write(Path file, String header, int rows, IntFunction<String> row) {
    try {
      return Files.writeString(
          file, IntStream.range(0, rows).mapToObj(row).collect(joining("\n", header + "\n", "\n")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
