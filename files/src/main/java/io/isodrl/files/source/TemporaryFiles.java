package io.isodrl.files.source;

import io.isodrl.files.message.Advice;
import io.isodrl.files.message.Unreadable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.output.ProxyOutputStream;

/** The files that one reading puts in the temporary folder. Closing deletes them. */
public final class TemporaryFiles implements AutoCloseable {
  private final List<Path> files = new ArrayList<>();

  public TemporaryFiles() {}

  /** Returns a file that holds the rest of a stream. */
  public Path copy(InputStream bytes) throws IOException {
    Path copy = create();
    try (OutputStream out = writeTo(copy)) {
      bytes.transferTo(out);
    }
    return copy;
  }

  /** Returns a new, empty file. */
  public Path create() throws IOException {
    try {
      Path file = Files.createTempFile("isodrl-", ".tmp");
      files.add(file);
      // The process may be stopped before it closes this.
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw unwritable();
    }
  }

  /** Opens such a file. A full disk must not pass for a fault of what is being copied. */
  public static OutputStream writeTo(Path file) throws IOException {
    return new ProxyOutputStream(new BufferedOutputStream(Files.newOutputStream(file))) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        throw unwritable();
      }
    };
  }

  private static Unreadable unwritable() {
    return new Unreadable(
        "some or all of it must first be copied, and %s cannot be written to. Set %s"
            .formatted(System.getProperty("java.io.tmpdir"), Advice.option("temporary-folder")));
  }

  @Override
  public void close() {
    files.forEach(file -> file.toFile().delete());
  }
}
