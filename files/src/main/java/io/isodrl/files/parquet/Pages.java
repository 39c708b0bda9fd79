package io.isodrl.files.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;

/** Reads the bodies of pages, and checks their sizes and checksums. Its buffers are reused. */
final class Pages {
  /** The place of a zstd frame's window size, which the flag in the byte before it leaves out. */
  private static final int WINDOW = 5;

  private static final int ONE_SEGMENT = 0x20;

  private byte[] stored = new byte[0];
  private byte[] expanded = new byte[0];

  /** Returns the page that follows its header, uncompressed. It is valid until the next call. */
  ByteBuffer read(InputStream chunk, long largest, PageHeader header, CompressionCodec codec)
      throws IOException {
    int size = header.getCompressed_page_size();
    int full = header.getUncompressed_page_size();
    if (size < 0 || size > largest || full < 0) {
      throw Unreadable.damaged("a page has an impossible size");
    }
    if (full > Math.max(Limits.FREE_PART, (long) size * Limits.EXPANSION)) {
      throw new Unreadable(
          "a page expands more than "
              + Limits.EXPANSION
              + " times, to over "
              + (Limits.FREE_PART >> 20)
              + " MB");
    }
    stored = stored.length < size ? new byte[size] : stored;
    if (chunk.readNBytes(stored, 0, size) < size
        || (header.isSetCrc() && header.getCrc() != checksum(size))) {
      throw Unreadable.damaged("a page is incomplete or fails its checksum");
    }
    boolean isSecond = header.isSetData_page_header_v2();
    // The second version leaves its levels uncompressed.
    DataPageHeaderV2 second = header.getData_page_header_v2();
    int levels =
        isSecond
            ? Math.addExact(
                second.getRepetition_levels_byte_length(),
                second.getDefinition_levels_byte_length())
            : 0;
    if (codec == CompressionCodec.UNCOMPRESSED
        || (isSecond && !second.isIs_compressed())
        || size == levels) {
      return ByteBuffer.wrap(stored, 0, size);
    }
    expanded = expanded.length < full ? new byte[full] : expanded;
    System.arraycopy(stored, 0, expanded, 0, levels);
    if (expand(codec, levels, size - levels, full - levels) != full - levels) {
      throw Unreadable.damaged("a page is not of its stated size");
    }
    return ByteBuffer.wrap(expanded, 0, full);
  }

  private int checksum(int size) {
    CRC32 crc = new CRC32();
    crc.update(stored, 0, size);
    return (int) crc.getValue();
  }

  private int expand(CompressionCodec codec, int from, int size, int full) throws IOException {
    if (codec == CompressionCodec.GZIP
        || (codec == CompressionCodec.LZ4 && isFramedByHadoop(from, size, full))) {
      InputStream packed = new ByteArrayInputStream(stored, from, size);
      try (InputStream in =
          codec == CompressionCodec.GZIP
              ? new GZIPInputStream(packed, 1 << 16)
              : new Lz4HadoopStreams(full).createInputStream(packed)) {
        int read = in.readNBytes(expanded, from, full);
        return in.read() < 0 ? read : -1;
      }
    }
    if (codec == CompressionCodec.ZSTD
        && size > WINDOW
        && (stored[from + WINDOW - 1] & ONE_SEGMENT) == 0) {
      // The library refuses the windows of levels 20 to 22, though it needs none for a whole page.
      stored[from + WINDOW] = 0;
    }
    Decompressor decompressor =
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor();
          case ZSTD -> new ZstdDecompressor();
          case LZ4, LZ4_RAW -> new Lz4Decompressor();
          default ->
              throw new Unreadable(
                  "it is compressed with " + codec + ". Write it with snappy, zstd or gzip");
        };
    return decompressor.decompress(stored, from, size, expanded, from, full);
  }

  /**
   * Writers disagree on the older LZ4. Some store one bare block, and Hadoop's put each block
   * behind its two lengths, which are known by adding up to the page's.
   */
  private boolean isFramedByHadoop(int from, int size, int full) {
    ByteBuffer frames = ByteBuffer.wrap(stored, from, size);
    long total = 0;
    while (frames.remaining() >= 2 * Integer.BYTES) {
      total += Integer.toUnsignedLong(frames.getInt());
      int length = frames.getInt();
      if (length < 0 || length > frames.remaining()) {
        return false;
      }
      frames.position(frames.position() + length);
    }
    return !frames.hasRemaining() && total == full;
  }
}
