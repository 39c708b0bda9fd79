package io.isodrl.solver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.stored.UnknownFormatException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** What the stored formats share: a header, labels, and a checksum. See docs/formats.md. */
enum StoredFile {
  MODEL("\u0089ISOFIT\n", "saved fit", Integer.MAX_VALUE - 64),
  SKETCH("\u0089ISOSKT\n", "sketch", 1 << 26);

  /** Writes the fields of one format. */
  interface Writer {
    void write(DataOutputStream body) throws IOException;
  }

  /** Reads them, and throws {@link IllegalArgumentException} at one that is impossible. */
  interface Reader<T> {
    T read(ByteBuffer body, Map<String, String> labels);
  }

  private static final int VERSION = 1;
  private static final int MAGIC = 8;
  private static final int HEADER = MAGIC + Integer.BYTES + Long.BYTES;

  private final String magic;
  private final String noun;
  private final int maxBody;

  StoredFile(String magic, String noun, int maxBody) {
    this.magic = magic;
    this.noun = noun;
    this.maxBody = maxBody;
  }

  void write(OutputStream out, Map<String, String> labels, Writer fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream data = new DataOutputStream(bytes);
    data.writeInt(labels.size());
    for (Map.Entry<String, String> label : new TreeMap<>(labels).entrySet()) {
      writeText(data, label.getKey());
      writeText(data, label.getValue());
    }
    fields.write(data);
    byte[] body = bytes.toByteArray();
    if (body.length > maxBody) {
      throw new IOException("the " + noun + " is larger than its format allows");
    }
    byte[] header =
        ByteBuffer.allocate(HEADER)
            .put(magic.getBytes(ISO_8859_1))
            .putInt(VERSION)
            .putLong(body.length)
            .array();
    out.write(header);
    out.write(body);
    out.write(checksum(header, body));
  }

  /**
   * Takes one record from a stream, and not a byte more. Memory grows with the bytes that arrive,
   * and never with a size that they claim.
   */
  <T> T read(InputStream in, Reader<T> fields) throws IOException {
    byte[] header = take(in, HEADER);
    if (header.length == 0) {
      throw new EOFException("this is not a " + noun + ": there is nothing to read");
    }
    byte[] body = take(in, (int) bodyLength(header));
    byte[] checksum = take(in, Integer.BYTES);
    if (checksum.length < Integer.BYTES) {
      throw damaged("it is cut short");
    }
    if (!Arrays.equals(checksum, checksum(header, body))) {
      throw damaged("its checksum does not match");
    }
    try {
      ByteBuffer data = ByteBuffer.wrap(body);
      Map<String, String> labels = new TreeMap<>();
      for (int left = count(data, 2 * Integer.BYTES); left > 0; left--) {
        labels.put(readText(data), readText(data));
      }
      T result = fields.read(data, labels);
      require(!data.hasRemaining(), "it is longer than its fields");
      return result;
    } catch (BufferUnderflowException e) {
      throw damaged("it is shorter than its fields");
    } catch (IllegalArgumentException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** A gzip that is cut short throws what would pass for the clean end after the last record. */
  private byte[] take(InputStream in, int length) throws IOException {
    try {
      return in.readNBytes(length);
    } catch (EOFException e) {
      throw damaged("it is cut short");
    }
  }

  private long bodyLength(byte[] header) throws IOException {
    String start = new String(header, 0, Math.min(MAGIC, header.length), ISO_8859_1);
    if (!magic.startsWith(start)) {
      StoredFile other = this == MODEL ? SKETCH : MODEL;
      throw other.magic.equals(start)
          ? new IOException("this is not a " + noun + " but a " + other.noun)
          : new UnknownFormatException("this is not a " + noun);
    }
    if (header.length < HEADER) {
      throw damaged("it is cut short");
    }
    ByteBuffer fields = ByteBuffer.wrap(header, MAGIC, HEADER - MAGIC);
    int version = fields.getInt();
    if (version != VERSION) {
      throw new IOException(
          "the "
              + noun
              + " has version "
              + Integer.toUnsignedString(version)
              + ", and this release reads version "
              + VERSION
              + "; it is from a later release, or damaged");
    }
    long length = fields.getLong();
    if (length < 0 || length > maxBody) {
      throw damaged("it claims an impossible size");
    }
    return length;
  }

  private IOException damaged(String sign) {
    return new IOException("the " + noun + " is damaged: " + sign);
  }

  /** Reads a number of items, and checks that there is room for them at so many bytes each. */
  static int count(ByteBuffer body, long bytesEach) {
    int count = body.getInt();
    require(count >= 0 && count <= body.remaining() / bytesEach, "it claims an impossible size");
    return count;
  }

  static boolean flag(ByteBuffer body) {
    byte flag = body.get();
    require(flag == 0 || flag == 1, "a flag is neither 0 nor 1");
    return flag == 1;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  private static void writeText(DataOutputStream data, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    data.writeInt(bytes.length);
    data.write(bytes);
  }

  private static String readText(ByteBuffer body) {
    byte[] bytes = new byte[count(body, 1)];
    body.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static byte[] checksum(byte[] header, byte[] body) {
    CRC32 crc = new CRC32();
    crc.update(header);
    crc.update(body);
    return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
  }
}
