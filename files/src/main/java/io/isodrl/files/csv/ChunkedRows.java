package io.isodrl.files.csv;

import io.isodrl.files.source.ReadSettings;
import io.isodrl.threads.Workers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's rows by two routes. Its bytes are cut into chunks at line ends, and several are
 * parsed at once as a {@link PlainChunk}. They are taken in order, while the next are being parsed.
 * At the header, and at each chunk that is not plain, the general parser takes over until a row
 * ends just where a chunk does.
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

  private final InputStream bytes;
  private final RowCollector rows;
  private final Workers workers;
  private final int chunkSize;
  private final int chunksAtOnce;

  /** A chunk goes from each of these to the next, and round again. */
  private final Deque<PlainChunk> free = new ArrayDeque<>();

  private final List<PlainChunk> filled = new ArrayList<>();
  private final Deque<PlainChunk> parsed = new ArrayDeque<>();

  /** The start of a line that the last chunk had no room for. */
  private byte[] carried = new byte[0];

  /** The line ends in the chunks that either route has begun. */
  private long lines;

  private boolean hasEnded;

  /**
   * A fault that was met in reading ahead. It waits for its turn, since a row above may have one
   * too.
   */
  private @Nullable IOException fault;

  /** A stream takes few chunks at a time on any machine, to keep its memory fixed. */
  ChunkedRows(InputStream bytes, RowCollector rows, ReadSettings options, boolean isStream) {
    this.bytes = bytes;
    this.rows = rows;
    workers = options.workers;
    chunkSize = options.chunkSize;
    chunksAtOnce =
        isStream ? 2 : Math.min(MAX_CHUNKS, CHUNKS_A_THREAD * (1 + workers.maxHelpers()));
  }

  void read() throws IOException {
    fill(Math.min(chunkSize, FIRST_CHUNK));
    parsed.addAll(filled);
    filled.clear();
    for (PlainChunk next = peek(); next != null; next = peek()) {
      if (next.isPlain) {
        advance(this::takePlainChunks);
      } else {
        readGenerally();
      }
    }
  }

  private void takePlainChunks() {
    while (!parsed.isEmpty() && parsed.element().isPlain) {
      PlainChunk chunk = parsed.remove();
      rows.add(chunk, lines);
      lines += chunk.rows;
      free.add(chunk);
    }
  }

  private void readGenerally() {
    rows.resumeAfter(lines);
    Feed feed = new Feed();
    for (Boolean unused : rows.parse(feed)) {
      if (feed.endsLine && rows.endsAt(lines)) {
        break;
      }
    }
    feed.release();
  }

  /** Returns the next chunk, or null at the end. */
  private @Nullable PlainChunk peek() throws IOException {
    while (parsed.isEmpty() && !(hasEnded && filled.isEmpty())) {
      advance(() -> {});
    }
    if (parsed.isEmpty() && fault != null) {
      throw fault;
    }
    return parsed.peek();
  }

  /** Has the filled chunks parsed, while this thread does some work and then fills more. */
  private void advance(Runnable work) {
    List<PlainChunk> parsing = List.copyOf(filled);
    filled.clear();
    workers.run(
        () -> {
          work.run();
          while (!hasEnded && filled.size() + parsed.size() < chunksAtOnce) {
            fill(chunkSize);
          }
        },
        parsing.size(),
        k -> parsing.get(k).parse());
    parsed.addAll(parsing);
  }

  /** Fills a chunk up to its last line end, if it has one. */
  private void fill(int size) {
    PlainChunk chunk = free.isEmpty() ? rows.newChunk(chunkSize) : free.remove();
    System.arraycopy(carried, 0, chunk.bytes, 0, carried.length);
    int length = carried.length;
    try {
      for (int read = 0; read >= 0 && length < size; length += Math.max(0, read)) {
        read = bytes.read(chunk.bytes, length, size - length);
      }
    } catch (IOException e) {
      fault = e;
    }
    int cut = length;
    while (cut > 0 && chunk.bytes[cut - 1] != '\n') {
      cut--;
    }
    chunk.length = cut == 0 && fault == null ? length : cut;
    carried = Arrays.copyOfRange(chunk.bytes, chunk.length, length);
    hasEnded = fault != null || (length < size && carried.length == 0);
    if (chunk.length > 0) {
      filled.add(chunk);
    }
  }

  /** The chunks' bytes for the general parser. It begins a chunk only when it has to. */
  private final class Feed extends ProxyInputStream {
    private @Nullable PlainChunk held;
    private byte previous;
    private boolean endsLine;

    Feed() {
      super(InputStream.nullInputStream());
    }

    @Override
    protected void beforeRead(int wanted) throws IOException {
      if (in.available() == 0 && peek() != null) {
        release();
        begin(parsed.remove());
      }
    }

    void release() {
      if (held != null) {
        free.add(held);
        held = null;
      }
    }

    private void begin(PlainChunk chunk) {
      held = chunk;
      for (int at = 0; at < chunk.length; at++) {
        lines += chunk.bytes[at] == '\r' || (chunk.bytes[at] == '\n' && previous != '\r') ? 1 : 0;
        previous = chunk.bytes[at];
      }
      endsLine = chunk.endsLine();
      in = new ByteArrayInputStream(chunk.bytes, 0, chunk.length);
    }
  }
}
