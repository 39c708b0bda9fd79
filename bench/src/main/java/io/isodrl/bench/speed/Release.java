package io.isodrl.bench.speed;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An earlier revision, built once under target/revisions, to be timed beside the working tree. */
public record Release(String revision, Path folder) {
  private static final List<String> LIBRARIES =
      List.of("solver-api", "solver-native", "solver-ortools");

  public static Release build(String revision) throws IOException {
    Path root = Path.of(System.getProperty("isodrl.root", ".")).toAbsolutePath();
    try (Scratch scratch = new Scratch()) {
      List<String> git = List.of("git", "-C", root.toString());
      String commit =
          scratch
              .run(with(git, "rev-parse", "--verify", "--end-of-options", revision + "^{commit}"))
              .strip();
      Release release =
          new Release(revision, root.resolve("target").resolve("revisions").resolve(commit));
      if (!Files.exists(Path.of(release.launcher()))) {
        String archive = scratch.resolve("source.tar").toString();
        scratch.run(with(git, "archive", "-o", archive, commit));
        scratch.run(
            List.of(
                "tar", "-xf", archive, "-C", Files.createDirectories(release.folder).toString()));
      }
      scratch.run(List.of(release.launcher(), "--version"));
      return release;
    }
  }

  private static List<String> with(List<String> start, String... more) {
    return Stream.concat(start.stream(), Stream.of(more)).toList();
  }

  private boolean replaces(String module, String entry) {
    return Files.exists(folder.resolve(module))
        && Path.of(entry).getFileName().toString().startsWith("isodrl-" + module + "-");
  }

  /** Takes the name of a type in the solver's API. */
  boolean has(String type) {
    return Files.exists(
        folder.resolve("solver-api/target/classes/io/isodrl/solver").resolve(type + ".class"));
  }

  public String launcher() {
    return folder.resolve("bin").resolve("isodrl").toString();
  }

  /** Returns this process's class path, with the revision's solvers in place of ours. */
  String classPath() {
    return classPath(LIBRARIES);
  }

  /** As {@link #classPath()}, with those of some modules that the revision has. */
  public String classPath(List<String> modules) {
    Stream<String> theirs =
        modules.stream()
            .map(module -> folder.resolve(module).resolve("target").resolve("classes").toString());
    Stream<String> others =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> modules.stream().noneMatch(module -> replaces(module, entry)));
    return Stream.concat(theirs, others).collect(Collectors.joining(File.pathSeparator));
  }
}
