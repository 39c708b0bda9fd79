package io.isodrl.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A temporary folder in which other programs run. */
public final class Scratch implements AutoCloseable {
  private static final int ROUNDS = 5;

  private final Path folder;

  public Scratch() throws IOException {
    folder = Files.createTempDirectory("isodrl-bench-");
  }

  /** Returns the path of the working tree's command line. */
  public static String launcher() {
    return Path.of(System.getProperty("isodrl.root", "."), "bin", "isodrl")
        .toAbsolutePath()
        .toString();
  }

  /** Returns the first number of a given name in what that printed with --json. */
  public static double field(String json, String name) {
    return Double.parseDouble(json.replaceFirst("(?s)^.*?\"" + name + "\" : ([^,\\s]+).*", "$1"));
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Puts one of this package's resources here. */
  void copy(String name) throws IOException {
    try (InputStream resource = requireNonNull(Scratch.class.getResourceAsStream(name))) {
      Files.copy(resource, resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Runs a program to its end and returns what it printed. */
  public String run(List<String> command) throws IOException {
    return run(command, Map.of());
  }

  public String run(List<String> command, Map<String, String> environment) throws IOException {
    Process process = start(command, environment);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed");
    }
    return output;
  }

  /** Times programs that have been run once already, taking turns. */
  Map<String, Timing> time(Map<String, List<String>> commands) throws IOException {
    Map<String, DoubleStream.Builder> rounds = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, List<String>> command : commands.entrySet()) {
        long start = System.nanoTime();
        run(command.getValue());
        rounds
            .computeIfAbsent(command.getKey(), name -> DoubleStream.builder())
            .add((double) (System.nanoTime() - start));
      }
    }
    Map<String, Timing> timings = new LinkedHashMap<>();
    rounds.forEach((name, nanos) -> timings.put(name, Timing.of(nanos.build(), Double.NaN)));
    return timings;
  }

  Process start(List<String> command, Map<String, String> environment) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    return builder.start();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
