package io.isodrl.cli.input;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Sketch;
import io.isodrl.stored.UnknownFormatException;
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
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Opens saved fits and sketches, from a file or from standard input. */
public final class StoredFiles {
  private StoredFiles() {}

  public static IsotonicModel model(String file, Terminal terminal) {
    try (InputStream in = open(file, terminal)) {
      IsotonicModel model = IsotonicModel.read(notEmpty(in));
      if (hasMore(in)) {
        throw new IOException("more bytes follow the saved fit");
      }
      return model;
    } catch (IOException e) {
      throw refusal(file, e);
    }
  }

  /**
   * Hands on each of the sketches that follow one another in a file, of which there must be one.
   */
  public static void eachSketch(String file, Terminal terminal, Consumer<Sketch> taker) {
    try (InputStream in = open(file, terminal)) {
      taker.accept(Sketch.read(notEmpty(in)));
      while (hasMore(in)) {
        taker.accept(following(in));
      }
    } catch (IOException e) {
      throw refusal(file, e);
    }
  }

  /** Returns nothing for a folder, or a file that is of no stored format, as a table is. */
  public static Optional<Sketch> sketchIfAny(String file, Terminal terminal) {
    if (Files.isDirectory(Path.of(file))) {
      return Optional.empty();
    }
    try (InputStream in = open(file, terminal)) {
      if (!hasMore(in)) {
        return Optional.empty();
      }
      Sketch sketch = Sketch.read(in);
      if (hasMore(in)) {
        following(in);
        throw new IOException("it holds several sketches. Combine them with isodrl merge first");
      }
      return Optional.of(sketch);
    } catch (UnknownFormatException other) {
      return Optional.empty();
    } catch (IOException e) {
      throw refusal(file, e);
    }
  }

  private static Sketch following(InputStream in) throws IOException {
    try {
      return Sketch.read(in);
    } catch (UnknownFormatException other) {
      throw new IOException("the sketch is damaged: more bytes follow its end", other);
    }
  }

  private static InputStream notEmpty(InputStream in) throws IOException {
    if (!hasMore(in)) {
      throw new IOException("it is empty");
    }
    return in;
  }

  /** Reading to the end is also what checks a gzip's checksum. */
  private static boolean hasMore(InputStream in) throws IOException {
    in.mark(1);
    boolean hasMore = in.read() >= 0;
    in.reset();
    return hasMore;
  }

  private static InputStream open(String file, Terminal terminal) throws IOException {
    InputStream in =
        new BufferedInputStream(
            FileNames.isStandardInput(file) ? terminal.in() : new FileInputStream(file));
    try {
      in.mark(2);
      boolean isGzip = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return isGzip ? new BufferedInputStream(new GZIPInputStream(in)) : in;
    } catch (IOException e) {
      in.close();
      throw e;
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
