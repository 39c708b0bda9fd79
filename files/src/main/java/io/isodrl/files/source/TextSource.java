package io.isodrl.files.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.files.message.Advice;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a file.
 *
 * <p>Unless a byte-order mark, a pattern of zero bytes or the user names the encoding, each byte is
 * taken as one character. Numbers and separators read the same in every such encoding, and the few
 * cells that are used as text go through {@link #decode}.
 */
public final class TextSource {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
  private static final int SNIFFED = 256;
  private static final int SAMPLE_STEP = 1 << 16;

  private final InputStream bytes;
  private final Charset charset;
  private final String sample;
  private final boolean undecoded;
  private boolean sawLegacy;

  public TextSource(InputStream file, @Nullable Charset given) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(file, SNIFFED);
    byte[] start = stream.readNBytes(SNIFFED);
    Charset marked =
        MARKED.stream().filter(set -> startsWith(start, mark(set))).findFirst().orElse(null);
    int skipped = marked == null ? 0 : mark(marked).length;
    stream.unread(start, skipped, start.length - skipped);
    Charset known = marked != null ? marked : given != null ? given : unmarkedWide(start);
    undecoded = known == null;
    charset = known == null ? ISO_8859_1 : known;
    ByteArrayOutputStream sampled = new ByteArrayOutputStream();
    sample =
        sample(
            reader(
                new FilterInputStream(stream) {
                  @Override
                  public int read(byte[] into, int from, int length) throws IOException {
                    int read = in.read(into, from, length);
                    sampled.write(into, from, Math.max(0, read));
                    return read;
                  }
                }));
    PushbackInputStream whole = new PushbackInputStream(stream, sampled.size() + 1);
    whole.unread(sampled.toByteArray());
    bytes = whole;
  }

  private static String sample(Reader reader) throws IOException {
    StringBuilder sample = new StringBuilder();
    char[] buffer = new char[SAMPLE_STEP];
    long lines = 0;
    while (lines < 2 * HeaderGuess.SAMPLED_LINES
        && sample.length() <= (lines > 4 ? 1 << 20 : Limits.LINE)) {
      int read = reader.read(buffer);
      if (read < 0) {
        break;
      }
      sample.append(buffer, 0, read);
      lines += CharBuffer.wrap(buffer, 0, read).chars().filter(c -> c == '\n' || c == '\r').count();
    }
    return sample.toString();
  }

  private static byte[] mark(Charset charset) {
    return "\ufeff".getBytes(charset);
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }

  /** In UTF-16, digits and separators have a zero in every other byte. */
  private static @Nullable Charset unmarkedWide(byte[] start) throws IOException {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0) {
      return null;
    }
    if (Math.abs(zeros[0] - zeros[1]) > start.length / 4) {
      return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }
    throw new IOException("this is not a text file. Save it as CSV");
  }

  /** Returns the start of the text: many lines, or a few very long ones. The last may be cut. */
  public String sample() {
    return sample;
  }

  /** Returns the whole text, from after any byte-order mark. */
  public InputStream bytes() {
    return bytes;
  }

  /**
   * Returns how the bytes become characters, which for {@link #decode} is not yet what they mean.
   */
  public Charset charset() {
    return charset;
  }

  /** Returns the characters of some of the bytes. */
  public Reader reader(InputStream some) {
    return new InputStreamReader(some, charset.newDecoder());
  }

  /** Returns a cell as its author wrote it: as UTF-8 if it is valid as such, else windows-1252. */
  public String decode(String cell) {
    if (!undecoded || isAscii(cell)) {
      return cell;
    }
    byte[] bytes = cell.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      sawLegacy = true;
      return new String(bytes, LEGACY);
    }
  }

  private static boolean isAscii(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /** Tells the user if {@link #decode} has had to guess. */
  public void report(RowLog log) {
    if (sawLegacy) {
      log.notes.add(
          "read text that is not UTF-8 as windows-1252; "
              + Advice.option("encoding")
              + " names another");
    }
  }
}
