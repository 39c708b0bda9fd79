package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.shared.UnknownFormatException;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Sketch;
import io.isodrl.support.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Opens saved fits and sketches, from a file or from standard input. */
public final class StoredFiles {
  private interface Format<T> {
    T read(InputStream in) throws IOException;
  }

  private StoredFiles() {}

  public static IsotonicModel model(String file, Terminal terminal) {
    return read(file, terminal, IsotonicModel::read);
  }

  public static Sketch sketch(String file, Terminal terminal) {
    return read(file, terminal, Sketch::read);
  }

  /** Returns nothing for a folder, or a file that is of no stored format, as a table is. */
  public static Optional<Sketch> sketchIfAny(String file, Terminal terminal) {
    try {
      return Files.isDirectory(Path.of(file))
          ? Optional.empty()
          : Optional.of(open(file, terminal, Sketch::read));
    } catch (UnknownFormatException other) {
      return Optional.empty();
    } catch (IOException e) {
      throw refusal(file, e);
    }
  }

  private static <T> T read(String file, Terminal terminal, Format<T> format) {
    try {
      return open(file, terminal, format);
    } catch (IOException e) {
      throw refusal(file, e);
    }
  }

  private static <T> T open(String file, Terminal terminal, Format<T> format) throws IOException {
    try (InputStream in =
        new BufferedInputStream(
            FileNames.isStandardInput(file) ? terminal.in() : new FileInputStream(file))) {
      in.mark(2);
      boolean isGzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return format.read(isGzip ? new GZIPInputStream(in) : in);
    }
  }

  private static BadInput refusal(String file, IOException fault) {
    String reason = fault instanceof EOFException ? "it is cut short" : fault.getMessage();
    if (fault instanceof FileNotFoundException) {
      reason =
          !new File(file).exists()
              ? "no such file or folder"
              : new File(file).isDirectory() ? "it is a folder" : "permission denied";
    }
    return new BadInput(FileNames.shown(file) + ": " + reason + ".");
  }
}
