package io.isodrl.files.csv;

import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.TextSource;
import io.isodrl.shared.Workers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's rows by two routes. Its bytes are cut into chunks at line ends, and several are
 * parsed at once as a {@link PlainChunk}. They are then taken in order. At the header, and at each
 * chunk that is not plain, the general parser takes over until a row ends just where a chunk does.
 *
 * <p>So every plain chunk that is taken does start a row, as its parsing assumed, and the cells,
 * the batches and the messages are those of the general parser alone.
 */
final class ChunkedRows {
  /** The header's chunk is small, since the general parser is the slower. */
  private static final int FIRST_CHUNK = 1 << 12;

  /** The chunks that are read at a time for each thread, and at most. */
  private static final int CHUNKS_A_THREAD = 4;

  private static final int MAX_CHUNKS = 32;

  private final TextSource text;
  private final Dialect dialect;
  private final RowCollector rows;
  private final Workers workers;
  private final int chunkSize;
  private final int chunksAtOnce;
  private final List<PlainChunk> chunks = new ArrayList<>();
  private final Deque<PlainChunk> waiting = new ArrayDeque<>();

  /** The start of a line that the last chunk had no room for. */
  private byte[] carried = new byte[0];

  /** The line ends in the chunks that either route has begun. */
  private long lines;

  private boolean hasBegun;
  private boolean hasEnded;

  /** A stream takes few chunks at a time on any machine, to keep its memory fixed. */
  ChunkedRows(
      TextSource text, Dialect dialect, RowCollector rows, ReadSettings options, boolean isStream) {
    this.text = text;
    this.dialect = dialect;
    this.rows = rows;
    workers = options.workers;
    chunkSize = options.chunkSize;
    chunksAtOnce =
        isStream
            ? CHUNKS_A_THREAD
            : Math.min(MAX_CHUNKS, CHUNKS_A_THREAD * (1 + workers.maxHelpers()));
  }

  void read() throws IOException {
    for (PlainChunk next = peek(); next != null; next = peek()) {
      if (next.isPlain) {
        rows.add(waiting.remove(), lines);
        lines += next.rows;
      } else {
        readGenerally();
      }
    }
  }

  private void readGenerally() {
    rows.resumeAfter(lines);
    Feed feed = new Feed();
    for (Boolean unused : dialect.parse(rows, text.reader(feed), true)) {
      if (feed.endsLine && rows.endsAt(lines)) {
        return;
      }
    }
  }

  private @Nullable PlainChunk peek() throws IOException {
    if (waiting.isEmpty() && !hasEnded) {
      for (int k = 0; k < (hasBegun ? chunksAtOnce : 1) && !hasEnded; k++) {
        if (k == chunks.size()) {
          chunks.add(rows.newChunk(chunkSize, dialect.separator(), text.charset()));
        }
        fill(chunks.get(k), hasBegun ? chunkSize : Math.min(chunkSize, FIRST_CHUNK));
      }
      if (hasBegun && !waiting.isEmpty()) {
        workers.run(waiting.size(), k -> chunks.get(k).parse());
      }
      hasBegun = true;
    }
    return waiting.peek();
  }

  /** Fills a chunk up to its last line end, if it has one, and puts it in line. */
  private void fill(PlainChunk chunk, int size) throws IOException {
    System.arraycopy(carried, 0, chunk.bytes, 0, carried.length);
    int filled =
        carried.length
            + text.bytes().readNBytes(chunk.bytes, carried.length, size - carried.length);
    int cut = filled;
    while (cut > 0 && chunk.bytes[cut - 1] != '\n') {
      cut--;
    }
    chunk.length = cut == 0 ? filled : cut;
    carried = Arrays.copyOfRange(chunk.bytes, chunk.length, filled);
    hasEnded = filled < size && carried.length == 0;
    if (filled > 0) {
      waiting.add(chunk);
    }
  }

  /** The chunks' bytes for the general parser. It begins a chunk only when it has to. */
  private final class Feed extends InputStream {
    private InputStream current = InputStream.nullInputStream();
    private byte previous;
    private boolean endsLine;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      if (current.available() == 0 && peek() != null) {
        begin(waiting.remove());
      }
      return current.read(bytes, from, length);
    }

    private void begin(PlainChunk chunk) {
      for (int at = 0; at < chunk.length; at++) {
        lines += chunk.bytes[at] == '\r' || (chunk.bytes[at] == '\n' && previous != '\r') ? 1 : 0;
        previous = chunk.bytes[at];
      }
      endsLine = chunk.endsLine();
      current = new ByteArrayInputStream(chunk.bytes, 0, chunk.length);
    }
  }
}
