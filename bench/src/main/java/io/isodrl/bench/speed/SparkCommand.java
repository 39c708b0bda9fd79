package io.isodrl.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts the Spark measurements, which exist only with the profile "peers", in their own JVM. */
@Command(
    name = "spark",
    description = "Time the Spark module against MLlib, and on 200 million rows in a 1 GB heap.")
public final class SparkCommand implements Callable<Integer> {
  @Option(names = "--large", description = "Only the 200 million rows.")
  private boolean onlyLarge;

  public SparkCommand() {}

  @Override
  public Integer call() throws IOException {
    try (Scratch folder = new Scratch()) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      List<List<String>> runs = List.of(List.of("-Xmx1g", "large"), List.of("-Xmx12g", "race"));
      for (List<String> run : runs.subList(0, onlyLarge ? 1 : 2)) {
        System.out.print(
            folder.run(
                List.of(
                    java,
                    run.get(0),
                    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                    "--add-opens=java.base/java.nio=ALL-UNNAMED",
                    "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                    "--add-opens=java.base/java.util=ALL-UNNAMED",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "io.isodrl.bench.speed.SparkRace",
                    run.get(1)),
                Map.of("SPARK_LOCAL_IP", "127.0.0.1")));
      }
    }
    return 0;
  }
}
