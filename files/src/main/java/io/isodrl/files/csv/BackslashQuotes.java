package io.isodrl.files.csv;

import java.io.IOException;
import java.io.Reader;

/** Rewrites \" as "" and \\ as \ inside quotes, so that a standard parser reads Spark's files. */
final class BackslashQuotes extends Reader {
  private static final int END = -1;
  private static final int NONE = -2;

  private final Reader in;
  private final char[] buffer = new char[1 << 13];
  private int next;
  private int filled;
  private int pending = NONE;
  private boolean inQuotes;

  BackslashQuotes(Reader in) {
    this.in = in;
  }

  @Override
  public int read(char[] out, int from, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int c = translate();
      if (c == END) {
        return count == 0 ? END : count;
      }
      out[from + count] = (char) c;
    }
    return length;
  }

  private int translate() throws IOException {
    int held = pending;
    pending = NONE;
    if (held != NONE) {
      return held;
    }
    int c = take();
    if (c != '\\' || !inQuotes) {
      inQuotes ^= c == '"';
      return c;
    }
    int escaped = take();
    pending = escaped == '\\' ? NONE : escaped;
    return escaped == '"' ? '"' : '\\';
  }

  private int take() throws IOException {
    if (next >= filled) {
      filled = in.read(buffer);
      next = 0;
    }
    return filled < 0 ? END : buffer[next++];
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
