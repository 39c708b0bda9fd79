package io.isodrl.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts the Spark measurements, which exist only with the profile "peers", in their own JVM. */
@Command(
    name = "spark",
    description = "Time the Spark module against MLlib, and on 200 million rows in a 1 GB heap.")
public final class SparkCommand implements Callable<Integer> {
  @Option(names = "--large", description = "Only the 200 million rows.")
  private boolean onlyLarge;

  @Option(
      names = "--assess",
      description = "Assess 100 million rows by week instead, with Kryo and without.")
  private boolean assesses;

  public SparkCommand() {}

  /** Returns each JVM's options, its class and that one's arguments. */
  private List<List<String>> runs() {
    String race = "io.isodrl.bench.speed.SparkRace";
    if (assesses) {
      return Stream.of("JavaSerializer", "KryoSerializer")
          .map(
              name ->
                  List.of(
                      "-Xmx2g",
                      "-Dspark.serializer=org.apache.spark.serializer." + name,
                      "io.isodrl.bench.speed.SparkAssessing"))
          .toList();
    }
    return List.of(List.of("-Xmx1g", race, "large"), List.of("-Xmx12g", race, "race"))
        .subList(0, onlyLarge ? 1 : 2);
  }

  @Override
  public Integer call() throws IOException {
    try (Scratch folder = new Scratch()) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      for (List<String> run : runs()) {
        System.out.print(
            folder.run(
                Stream.of(
                        List.of(java),
                        Stream.of("sun.nio.ch", "java.nio", "java.lang.invoke", "java.util")
                            .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
                            .toList(),
                        List.of("-cp", System.getProperty("java.class.path")),
                        run)
                    .flatMap(List::stream)
                    .toList(),
                Map.of("SPARK_LOCAL_IP", "127.0.0.1")));
      }
    }
    return 0;
  }
}
