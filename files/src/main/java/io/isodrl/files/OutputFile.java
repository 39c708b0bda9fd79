package io.isodrl.files;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.message.BadFile;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;

/** A file that is replaced in one step, once all of its new content is on disk. */
public final class OutputFile {
  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes them all. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path path;
  private final String name;

  private OutputFile(Path path, String name) {
    this.path = path;
    this.name = name;
  }

  /** Returns the name that the user gave, which a link's target need not have. */
  String name() {
    return name;
  }

  /**
   * Checks, before any work is done, that {@code path} can be written and is none of {@code
   * others}.
   *
   * @throws IllegalArgumentException if that is not so, or if it would lie in one of those that is
   *     a folder
   */
  public static OutputFile of(Path path, List<Path> others) {
    try {
      Path real = resolve(path);
      if (Files.isDirectory(real)) {
        throw new IllegalArgumentException(path + " is a folder. Name a file.");
      }
      if (!Files.isWritable(Files.exists(real) ? real : real.resolveSibling(""))) {
        throw new AccessDeniedException(path.toString());
      }
      for (Path used : others) {
        if (Files.isDirectory(used) && real.startsWith(used.toRealPath())) {
          throw new IllegalArgumentException(
              path + " would become a part of the input " + used + ". Name a file outside it.");
        }
        if (Files.isRegularFile(real)
            ? Files.exists(used) && Files.isSameFile(real, used)
            : path.toAbsolutePath().normalize().equals(used.toAbsolutePath().normalize())) {
          throw new IllegalArgumentException(
              path + " is also an input or another output. Name a new file.");
        }
      }
      return new OutputFile(real, path.toString());
    } catch (IOException e) {
      throw new IllegalArgumentException(BadFile.of(path, e).getMessage(), e);
    }
  }

  /** Follows links, so that the file is replaced and not the link to it. */
  private static Path resolve(Path path) throws IOException {
    if (Files.exists(path)) {
      return Files.isRegularFile(path) ? path.toRealPath() : path;
    }
    return requireNonNull(path.toAbsolutePath().getParent())
        .toRealPath()
        .resolve(path.getFileName());
  }

  /** Writes the file, or throws {@link UncheckedIOException} and leaves it as it was. */
  public void write(Content content) {
    try {
      if (File.separatorChar == '\\' && path.endsWith("NUL")) {
        content.writeTo(OutputStream.nullOutputStream());
      } else if (Files.exists(path) && !Files.isRegularFile(path)) {
        writeTo(path, content, StandardOpenOption.APPEND);
      } else {
        replace(content);
      }
    } catch (IOException e) {
      boolean isHeld = e instanceof FileSystemException move && move.getOtherFile() != null;
      String reason = isHeld ? "if another program has it open, close it there." : e.getMessage();
      throw new UncheckedIOException("cannot write " + path + ": " + reason, e);
    }
  }

  private void replace(Content content) throws IOException {
    Path draft = path.resolveSibling(".isodrl-" + UUID.randomUUID() + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      Files.createFile(draft);
      if (Files.exists(path)
          && Files.getFileAttributeView(path, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
      }
      writeTo(draft, content, StandardOpenOption.WRITE);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writeTo(Path file, Content content, StandardOpenOption mode)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode))) {
      content.writeTo(out);
    }
  }
}
