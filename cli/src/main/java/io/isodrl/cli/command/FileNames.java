package io.isodrl.cli.command;

import io.isodrl.files.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files as a command line names them, where "-" is standard input. */
public final class FileNames {
  private FileNames() {}

  public static boolean isStandardInput(String file) {
    return file.equals("-");
  }

  /** Returns what a message calls a file. */
  public static String shown(String file) {
    return isStandardInput(file) ? "standard input" : file;
  }

  /** Checks that an output can be written, and is none of the other files. */
  public static OutputFile output(Path path, List<String> others) {
    return OutputFile.of(
        path,
        others.stream().map(file -> Path.of(isStandardInput(file) ? "/dev/stdin" : file)).toList());
  }

  /** As the other, for a command that may write to an earlier output too. */
  public static OutputFile output(Path path, List<String> inputs, @Nullable Path earlier) {
    return output(
        path,
        Stream.concat(inputs.stream(), Stream.ofNullable(earlier).map(Path::toString)).toList());
  }
}
