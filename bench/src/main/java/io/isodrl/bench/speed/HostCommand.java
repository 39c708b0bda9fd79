package io.isodrl.bench.speed;

import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the {@link CrowdedHost} under each collector, and exits with 1 if a thread was harmed. */
@Command(
    name = "host",
    description = "Solve beside threads that allocate in a tight heap, under each collector.")
public final class HostCommand implements Callable<Integer> {
  private static final List<String> COLLECTORS =
      List.of("G1", "Parallel", "Serial", "Z", "Shenandoah");

  /** Twelve threads on few cores wait a while anyway. A wait this long is a stall. */
  private static final long STALL_MILLIS = 2000;

  /**
   * Harm counts only if it repeats. On JDK 25, Shenandoah gives up on an allocation in about one
   * run of a hundred, with no native code too (see JDK-8335126).
   */
  private static final int TRIES = 2;

  @Option(
      names = "--java",
      paramLabel = "PATH",
      description = "A JVM's launcher; may be repeated. The default is this one.")
  private List<Path> launchers = List.of(Path.of(System.getProperty("java.home"), "bin", "java"));

  @Option(names = "--seconds", paramLabel = "S", description = "For each run; the default is 6.")
  private int seconds = 6;

  @Option(names = "--control", description = "Also run the backend java, which has no native code.")
  private boolean control;

  public HostCommand() {}

  @Override
  public Integer call() throws IOException {
    TextTable table =
        new TextTable("JVM", "collector", "backend", "failures", "longest allocation (ms)");
    boolean isHarmless = true;
    try (Scratch folder = new Scratch()) {
      for (Path launcher : launchers) {
        String java = launcher.toAbsolutePath().toString();
        String version = folder.run(List.of(java, "--version")).lines().findFirst().orElse(java);
        String flags = folder.run(List.of(java, "-XX:+PrintFlagsFinal", "--version"));
        for (String collector : COLLECTORS) {
          for (String backend : control ? List.of("native", "java") : List.of("native")) {
            if (collector.equals("Shenandoah") && !flags.contains("ShenandoahGCMode")) {
              continue;
            }
            boolean isHarmed = true;
            for (int tries = 0; tries < TRIES && isHarmed; tries++) {
              String[] found = run(folder, java, collector, backend);
              table.row(version, collector, found[2].split(";", -1)[0], found[0], found[1]);
              isHarmed = !found[0].equals("0") || Long.parseLong(found[1]) >= STALL_MILLIS;
            }
            isHarmless &= backend.equals("java") || !isHarmed;
          }
        }
      }
    }
    table.print(Terminal.system().out());
    return isHarmless ? 0 : 1;
  }

  private String[] run(Scratch folder, String java, String collector, String backend)
      throws IOException {
    return folder
        .run(
            List.of(
                java,
                "-Xmx256m",
                "-XX:+Use" + collector + "GC",
                "-Xlog:disable",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                CrowdedHost.class.getName(),
                backend,
                Integer.toString(seconds)))
        .strip()
        .split(" ", 3);
  }
}
