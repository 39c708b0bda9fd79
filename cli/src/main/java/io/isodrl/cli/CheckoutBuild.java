package io.isodrl.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Builds the command line of the checkout in the working folder, unless it is up to date. The
 * launchers in bin run this as a source file when nothing is compiled, so it uses only the JDK.
 */
final class CheckoutBuild {
  private static final boolean IS_WINDOWS = File.separatorChar == '\\';
  private static final Path UNPACKED = Path.of("cli", "target", "unpacked");

  /** Is as old as the last build, and lists the paths that the build depends on. */
  private static final Path STAMP = UNPACKED.resolve("sources.txt");

  private static final String MODULES =
      "solver-api solver-native solver-ortools conformal table files assess stress report support"
          + " cli";

  /** The names that OR-Tools gives to systems. */
  private static final Map<String, String> PLATFORMS =
      Map.of(
          "Linux amd64", "linux-x86-64",
          "Linux aarch64", "linux-aarch64",
          "Mac x86_64", "darwin-x86-64",
          "Mac aarch64", "darwin-aarch64",
          "Windows amd64", "win32-x86-64");

  private CheckoutBuild() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (isCurrent()) {
      return;
    }
    Path lock = Files.createDirectories(Path.of("target")).resolve("build.lock");
    try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
      awaitOtherBuilds(channel);
      if (!isCurrent()) {
        System.err.println("isodrl: building; the first time takes a minute or two");
        runMaven();
        archiveClasses();
        Files.writeString(STAMP, String.join("\n", sources()));
      }
    }
  }

  /** Commands that start together, as in a pipe, wait for one build. */
  private static void awaitOtherBuilds(FileChannel channel) {
    try {
      channel.lock();
    } catch (IOException unsupported) {
      // Some mounts have no locks.
    }
  }

  private static List<String> sources() {
    // A jar that another build has replaced no longer matches the class archive, so it counts too.
    List<String> sources =
        new ArrayList<>(List.of("pom.xml", "cli/src/archive", "cli/target/unpacked/lib"));
    for (String module : MODULES.split(" ", -1)) {
      sources.addAll(List.of(module + "/pom.xml", module + "/src/main"));
    }
    return sources;
  }

  private static boolean isCurrent() throws IOException {
    if (!Files.exists(STAMP)) {
      return false;
    }
    long built = STAMP.toFile().lastModified();
    for (String source : sources()) {
      try (Stream<Path> files = Files.walk(Path.of(source))) {
        if (files.anyMatch(file -> file.toFile().lastModified() > built)) {
          return false;
        }
      }
    }
    return true;
  }

  private static void runMaven() throws IOException, InterruptedException {
    String maven = IS_WINDOWS ? "mvn.cmd" : "mvn";
    List<String> command =
        new ArrayList<>(
            List.of(maven, "-B", "-q", "package", "-pl", "cli", "-am", "-Dmaven.test.skip"));
    String system = System.getProperty("os.name").split(" ", -1)[0];
    String platform = PLATFORMS.get(system + " " + System.getProperty("os.arch"));
    if (platform != null) {
      command.add("-Disodrl.platform=" + platform);
    }
    Process build;
    try {
      build = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException missing) {
      System.err.println("isodrl: building needs Maven, and mvn was not found.");
      System.exit(1);
      return;
    }
    build.getOutputStream().close();
    String log = new String(build.getInputStream().readAllBytes(), Charset.defaultCharset());
    if (build.waitFor() != 0) {
      System.err.print(log);
      System.exit(1);
    }
    log.lines().filter(line -> line.startsWith("isodrl:")).forEach(System.err::println);
  }

  /** One small run records the classes that a command needs, so that later ones start sooner. */
  private static void archiveClasses() throws IOException, InterruptedException {
    Path archive = UNPACKED.resolve("lib").resolve("classes.jsa");
    Files.deleteIfExists(archive);
    Path launcher = UNPACKED.resolve(IS_WINDOWS ? "bin/isodrl.cmd" : "bin/isodrl");
    ProcessBuilder rehearsal =
        new ProcessBuilder(launcher.toAbsolutePath().toString(), "--rehearse")
            .directory(archive.toFile().getParentFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    rehearsal.environment().put("ISODRL_JAVA_OPTS", "-XX:ArchiveClassesAtExit=classes.jsa");
    rehearsal.start().waitFor();
    // The JVM makes it read-only, and Windows would then refuse to delete it.
    archive.toFile().setWritable(true);
  }
}
