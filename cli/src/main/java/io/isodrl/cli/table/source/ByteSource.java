package io.isodrl.cli.table.source;

import io.isodrl.cli.terminal.Progress;
import io.isodrl.cli.terminal.Terminal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or of standard input, uncompressed if they are gzip, with progress. */
public final class ByteSource {
  /** A smaller file is read before a bar could be seen. */
  private static final long PROGRESS_FROM = 8 << 20;

  private ByteSource() {}

  public static InputStream open(String file, Terminal terminal) throws IOException {
    boolean piped = file.equals("-");
    long size = isRegular(file) ? Files.size(Path.of(file)) : -1;
    Metered raw =
        new Metered(piped ? terminal.in() : Files.newInputStream(Path.of(file)), terminal, size);
    PushbackInputStream stream = new PushbackInputStream(raw, 2);
    byte[] magic = stream.readNBytes(2);
    stream.unread(magic);
    return isGzip(magic) ? new GzipMembers(stream, () -> raw.count) : stream;
  }

  /** Returns whether a file can be read again, as a pipe cannot. */
  public static boolean isRegular(String file) {
    return !file.equals("-") && Files.isRegularFile(Path.of(file));
  }

  public static boolean isGzip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return isGzip(in.readNBytes(2));
    }
  }

  private static boolean isGzip(byte[] magic) {
    return magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
  }

  private static final class Metered extends FilterInputStream {
    private final Terminal terminal;
    private final long size;
    private long count;
    private @Nullable Progress progress;

    Metered(InputStream in, Terminal terminal, long size) {
      super(in);
      this.terminal = terminal;
      this.size = size;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      int read = in.read(bytes, from, length);
      long kilobytes = count >> 10;
      count += Math.max(0, read);
      if (progress != null) {
        progress.advance((count >> 10) - kilobytes);
      } else if (count > PROGRESS_FROM) {
        progress = new Progress(terminal, "reading (kB)", size >> 10);
        progress.advance(count >> 10);
      }
      return read;
    }

    /** A file's stream would ask a pipe for its size, and fail. */
    @Override
    public int available() {
      return 0;
    }

    @Override
    public void close() throws IOException {
      if (progress != null) {
        progress.close();
        progress = null;
      }
      in.close();
    }
  }
}
