package io.isodrl.cli;

import static java.util.stream.Collectors.joining;

import io.isodrl.support.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the common commands on made-up rows, so that the JVM can archive the classes they need. */
final class ClassArchiveRun {
  /** Each of these loads dozens of classes, which any Parquet file needs. */
  private static final List<String> PARQUET =
      List.of(
          "column.values.bitpacking.Packer",
          "column.Encoding",
          "schema.PrimitiveType$PrimitiveTypeName",
          "format.FileMetaData",
          "format.PageHeader",
          "format.LogicalType",
          "format.Util");

  private ClassArchiveRun() {}

  /** Returns the highest exit code. */
  static int run() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Terminal silent = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false);
    try {
      for (String name : PARQUET) {
        Class.forName("org.apache.parquet." + name);
      }
      Path source = table(0);
      Path target = table(20);
      return Stream.of(
              "bound S --risk y --by x --radius 0.1 --cap 100",
              "bound S --risk y --by p --radius 0.1 --json",
              "stress S --label y --prediction p --by x --given mean(x)+=9 --scan",
              "assess --source S --target T --label y --prediction p --alpha 0.1",
              "assess --source S --target T --label c --probabilities p --json")
          .map(
              line ->
                  Stream.of(line.split(" ", -1))
                      .map(
                          word ->
                              word.equals("S")
                                  ? source.toString()
                                  : word.equals("T") ? target.toString() : word))
          .mapToInt(words -> Main.run(silent, words.toArray(String[]::new)))
          .max()
          .orElseThrow();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the run for the class archive failed", e);
    }
  }

  private static Path table(int first) throws IOException {
    Path file = Files.createTempFile("isodrl-", ".csv");
    file.toFile().deleteOnExit();
    return Files.writeString(
        file,
        IntStream.range(first, first + 400)
            .mapToObj(i -> i + "," + i % 7 + ".5e0,0." + i % 9 + ",c" + i % 2 + "\n")
            .collect(joining("", "x,y,p,c\n", "")));
  }
}
