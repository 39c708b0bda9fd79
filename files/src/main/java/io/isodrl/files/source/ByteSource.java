package io.isodrl.files.source;

import io.isodrl.threads.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.LongConsumer;
import org.apache.commons.io.input.ProxyInputStream;

/** The bytes of a file or a stream, with progress. */
public final class ByteSource extends ProxyInputStream {
  private final LongConsumer progress;
  private long count;

  private ByteSource(InputStream stored, LongConsumer progress) {
    super(stored);
    this.progress = progress;
  }

  /** Returns them uncompressed if they are gzip, and tells {@code progress} of each stored run. */
  public static InputStream open(InputStream stored, LongConsumer progress) throws IOException {
    ByteSource raw = new ByteSource(stored, progress);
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

  @Override
  protected void afterRead(int read) {
    Workers.checkInterrupt();
    count += Math.max(0, read);
    progress.accept(Math.max(0, read));
  }

  /** A file's stream would ask a pipe for its size, and fail. */
  @Override
  public int available() {
    return 0;
  }
}
