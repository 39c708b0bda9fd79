package io.isodrl.cli.table.source;

import io.isodrl.cli.terminal.Progress;
import io.isodrl.cli.terminal.Terminal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or of standard input, uncompressed if they are gzip, with progress. */
public final class ByteSource {
  private static final int BUFFER = 1 << 16;

  /** A smaller file is read before a bar could be seen. */
  private static final long PROGRESS_FROM = 8 << 20;

  private ByteSource() {}

  public static InputStream open(String file, Terminal terminal) throws IOException {
    boolean piped = file.equals("-");
    long size = !piped && Files.isRegularFile(Path.of(file)) ? Files.size(Path.of(file)) : -1;
    Metered raw =
        new Metered(piped ? terminal.in() : Files.newInputStream(Path.of(file)), terminal, size);
    PushbackInputStream stream = new PushbackInputStream(raw, 2);
    byte[] magic = stream.readNBytes(2);
    stream.unread(magic);
    boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
    return gzip ? new Expanded(stream, raw) : stream;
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

    /** Gzip asks this to learn whether a member follows, and a slow pipe would answer no. */
    @Override
    public int available() {
      return 1;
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

  private static final class Expanded extends GZIPInputStream {
    private final Metered raw;
    private long count;

    Expanded(InputStream in, Metered raw) throws IOException {
      super(in, BUFFER);
      this.raw = raw;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      int read = super.read(bytes, from, length);
      count += Math.max(0, read);
      if (count > Limits.FREE_EXPANSION && count / Limits.EXPANSION > raw.count) {
        throw new IOException(
            "it expands more than "
                + Limits.EXPANSION
                + " times. If that is intended, pipe it through gunzip");
      }
      return read;
    }
  }
}
