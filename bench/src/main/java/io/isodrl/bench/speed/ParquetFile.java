package io.isodrl.bench.speed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * Writes nullable doubles in the layout that pandas gives them: snappy pages of 1 MB, in groups of
 * a million rows. A library's writer would bring stand-ins for Hadoop's classes, which break Spark.
 */
final class ParquetFile {
  private static final int PAGE = 1 << 17;
  private static final int GROUP = 1 << 20;
  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);

  private final OutputStream out;
  private long position;

  private ParquetFile(OutputStream out) {
    this.out = out;
  }

  static void write(Path path, Map<String, double[]> columns, int rows) throws IOException {
    try (OutputStream out = Files.newOutputStream(path)) {
      new ParquetFile(out).write(columns, rows);
    }
  }

  private void write(Map<String, double[]> columns, int rows) throws IOException {
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
    columns
        .keySet()
        .forEach(
            name ->
                schema.add(
                    new SchemaElement(name)
                        .setType(Type.DOUBLE)
                        .setRepetition_type(FieldRepetitionType.OPTIONAL)));
    List<RowGroup> groups = new ArrayList<>();
    append(MAGIC);
    for (int from = 0; from < rows; from += GROUP) {
      long start = position;
      List<ColumnChunk> chunks = new ArrayList<>();
      for (Map.Entry<String, double[]> column : columns.entrySet()) {
        chunks.add(chunk(column.getKey(), column.getValue(), from, Math.min(rows, from + GROUP)));
      }
      groups.add(new RowGroup(chunks, position - start, Math.min(GROUP, rows - from)));
    }
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(new FileMetaData(1, schema, rows, groups), footer);
    append(footer.toByteArray());
    append(BytesUtils.intToBytes(footer.size()));
    append(MAGIC);
  }

  private ColumnChunk chunk(String name, double[] values, int from, int to) throws IOException {
    long start = position;
    for (int first = from; first < to; first += PAGE) {
      append(page(values, first, Math.min(PAGE, to - first)));
    }
    return new ColumnChunk(start)
        .setMeta_data(
            new ColumnMetaData(
                Type.DOUBLE,
                List.of(Encoding.PLAIN),
                List.of(name),
                CompressionCodec.SNAPPY,
                to - from,
                8L * (to - from),
                position - start,
                start));
  }

  private static byte[] page(double[] values, int first, int count) throws IOException {
    // The definition levels are one run of ones.
    ByteArrayOutputStream levels = new ByteArrayOutputStream();
    BytesUtils.writeUnsignedVarInt(2 * count, levels);
    levels.write(1);
    ByteBuffer body =
        ByteBuffer.allocate(4 + levels.size() + 8 * count).order(ByteOrder.LITTLE_ENDIAN);
    body.putInt(levels.size()).put(levels.toByteArray()).asDoubleBuffer().put(values, first, count);
    SnappyCompressor snappy = new SnappyCompressor();
    byte[] packed = new byte[snappy.maxCompressedLength(body.capacity())];
    int size = snappy.compress(body.array(), 0, body.capacity(), packed, 0, packed.length);
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, body.capacity(), size)
            .setData_page_header(
                new DataPageHeader(count, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        page);
    page.write(packed, 0, size);
    return page.toByteArray();
  }

  private void append(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }
}
