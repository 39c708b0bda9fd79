package io.isodrl.files.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Limits;
import io.isodrl.text.Categories;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a file's bytes become text. A byte-order mark or the user names the encoding.
 *
 * <p>Without either, a detector would go by the file's start, and so misread one whose first accent
 * comes late, or that was joined from UTF-8 and windows-1252. Such a file is divided into cells as
 * bytes, and each {@link #cell} is decoded by itself.
 */
final class TextSource {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final int SNIFFED = 256;
  private static final int SAMPLE_STEP = 1 << 16;

  /** The whole text, from after any byte-order mark. */
  final InputStream bytes;

  /** The start of the text: many lines, or a few very long ones. The last may be cut. */
  final String sample;

  private final @Nullable Charset known;
  boolean sawLegacy;

  TextSource(InputStream file, @Nullable Charset given) throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(file)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    bytes = new BufferedInputStream(marked);
    bytes.mark(Integer.MAX_VALUE);
    Charset named = marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : given;
    known = named == null ? unmarkedUtf16(bytes.readNBytes(SNIFFED)) : named;
    bytes.reset();
    sample = sample(reader(bytes));
    bytes.reset();
    bytes.mark(0);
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

  /** In UTF-16, digits and separators have a zero in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] start) throws IOException {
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

  /** Returns characters for a parser, whose cells must then go through {@link #cell(String)}. */
  Reader reader(InputStream some) {
    return new InputStreamReader(some, (known == null ? ISO_8859_1 : known).newDecoder());
  }

  /** Returns whether each separator, quote and line end is one byte that no letter has. */
  boolean dividesAsBytes() {
    return known == null || known.equals(UTF_8) || known.equals(ISO_8859_1);
  }

  boolean isValid(byte[] some, int length) {
    return known == null
        || !known
            .newDecoder()
            .decode(ByteBuffer.wrap(some, 0, length), CharBuffer.allocate(length), true)
            .isError();
  }

  String cell(String parsed) {
    for (int at = 0; known == null && at < parsed.length(); at++) {
      if (parsed.charAt(at) >= 0x80) {
        return cell(parsed.getBytes(ISO_8859_1), 0, parsed.length());
      }
    }
    return parsed;
  }

  String cell(byte[] some, int from, int length) {
    String text = new String(some, from, length, known == null ? UTF_8 : known);
    if (known != null || Categories.isDecodedFrom(text, some, from, length)) {
      return text;
    }
    sawLegacy = true;
    char[] letters = new String(some, from, length, LEGACY).toCharArray();
    for (int at = 0; at < length; at++) {
      // Five bytes have no letter, and must stay apart.
      letters[at] = letters[at] == '\ufffd' ? (char) (some[from + at] & 0xff) : letters[at];
    }
    return new String(letters);
  }
}
