package io.isodrl.files.csv;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.apache.commons.io.input.UnsynchronizedBufferedReader;

/** Rewrites \" as "" and \\ as \ inside quotes, so that a standard parser reads Spark's files. */
final class BackslashQuotes extends FilterReader {
  private static final int END = -1;
  private static final int NONE = -2;

  private int pending = NONE;
  private boolean inQuotes;

  BackslashQuotes(Reader in) {
    super(new UnsynchronizedBufferedReader(in));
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
    int c = in.read();
    if (c != '\\' || !inQuotes) {
      inQuotes ^= c == '"';
      return c;
    }
    int escaped = in.read();
    pending = escaped == '\\' ? NONE : escaped;
    return escaped == '"' ? '"' : '\\';
  }
}
