package io.isodrl.files.source;

import io.isodrl.threads.Workers;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.LongConsumer;

/** The bytes of a file or a stream, uncompressed if they are gzip, with progress. */
public final class ByteSource {
  private ByteSource() {}

  /** Tells {@code progress} of each run of bytes that is taken from {@code stored}. */
  public static InputStream open(InputStream stored, LongConsumer progress) throws IOException {
    Metered raw = new Metered(stored, progress);
    PushbackInputStream stream = new PushbackInputStream(raw, 2);
    try {
      byte[] magic = stream.readNBytes(2);
      stream.unread(magic);
      boolean isGzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
      return isGzip ? new GzipMembers(stream, () -> raw.count) : stream;
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  /** Returns whether a stream from {@link #open} gives other bytes than those that are stored. */
  public static boolean isUnpacked(InputStream opened) {
    return opened instanceof GzipMembers;
  }

  private static final class Metered extends FilterInputStream {
    private final LongConsumer progress;
    private long count;

    Metered(InputStream in, LongConsumer progress) {
      super(in);
      this.progress = progress;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      Workers.checkInterrupt();
      int read = in.read(bytes, from, length);
      count += Math.max(0, read);
      progress.accept(Math.max(0, read));
      return read;
    }

    /** A file's stream would ask a pipe for its size, and fail. */
    @Override
    public int available() {
      return 0;
    }
  }
}
