package io.isodrl.cli;

import io.isodrl.cli.table.source.ByteSource;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Sketch;
import java.io.IOException;
import java.io.InputStream;

/** Opens saved fits and sketches, from a file or from standard input. */
final class StoredFiles {
  private interface Format<T> {
    T read(InputStream in) throws IOException;
  }

  private StoredFiles() {}

  static IsotonicModel model(String file, Terminal terminal) {
    return read(file, terminal, IsotonicModel::read);
  }

  static Sketch sketch(String file, Terminal terminal) {
    return read(file, terminal, Sketch::read);
  }

  private static <T> T read(String file, Terminal terminal, Format<T> format) {
    try (InputStream in = ByteSource.open(file, terminal)) {
      return format.read(in);
    } catch (IOException e) {
      throw BadInput.of(file.equals("-") ? "standard input" : file, e);
    }
  }
}
