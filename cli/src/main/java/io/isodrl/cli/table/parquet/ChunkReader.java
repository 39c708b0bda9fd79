package io.isodrl.cli.table.parquet;

import static java.util.Objects.requireNonNull;

import io.isodrl.cli.table.cell.Cells;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column, a page at a time. A page holds a definition level for each row, which says
 * whether its cell is null, and then the values of the others. Every count that the file states
 * twice is compared.
 */
final class ChunkReader {
  private final FileChannel file;
  private final Field field;
  private final Cells cells;
  private final ColumnDescriptor column;
  private final ValueTypes.Mover mover;
  private final Pages pages = new Pages();
  private @Nullable Dictionary dictionary;
  private long rowsLeft;
  private long nulls;

  ChunkReader(FileChannel file, Field field, Cells cells) {
    this.file = file;
    this.field = field;
    this.cells = cells;
    Type stored = field.element().getType();
    PrimitiveType type =
        new PrimitiveType(
            org.apache.parquet.schema.Type.Repetition.OPTIONAL,
            stored == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(stored.name()),
            field.element().getType_length(),
            field.name());
    column = new ColumnDescriptor(field.path().toArray(String[]::new), type, 0, field.depth());
    mover = ValueTypes.mover(field.element());
  }

  void read(ColumnChunk chunk, long rows) throws IOException {
    ColumnMetaData meta = chunk.getMeta_data();
    if (chunk.isSetFile_path()
        || meta.getNum_values() != rows
        || meta.getType() != field.element().getType()
        || !meta.getPath_in_schema().equals(field.path())) {
      throw new IOException("a column does not match the schema");
    }
    long start =
        meta.getDictionary_page_offset() > 0
            ? Math.min(meta.getDictionary_page_offset(), meta.getData_page_offset())
            : meta.getData_page_offset();
    InputStream bytes =
        new BufferedInputStream(
            new FileRange(file, start, start + meta.getTotal_compressed_size()));
    dictionary = null;
    nulls = 0;
    for (rowsLeft = rows; rowsLeft > 0; ) {
      PageHeader header = Util.readPageHeader(bytes);
      ByteBuffer body = pages.read(bytes, meta.getTotal_compressed_size(), header, meta.getCodec());
      switch (header.getType()) {
        case DICTIONARY_PAGE ->
            readDictionary(header.getDictionary_page_header().getNum_values(), body);
        case DATA_PAGE ->
            readFirstVersion(header.getData_page_header(), ByteBufferInputStream.wrap(body));
        case DATA_PAGE_V2 ->
            readSecondVersion(header.getData_page_header_v2(), ByteBufferInputStream.wrap(body));
        case INDEX_PAGE -> {}
      }
    }
    if (meta.isSetStatistics()
        && meta.getStatistics().getNull_count() > 0
        && field.depth() == 1
        && nulls > meta.getStatistics().getNull_count()) {
      throw new IOException("a column has more nulls than it says");
    }
  }

  /** The dictionary outlives the buffer that its page is in. */
  private void readDictionary(int size, ByteBuffer body) throws IOException {
    if (size < 0 || size > body.remaining()) {
      throw new IOException("a dictionary has an impossible size");
    }
    byte[] bytes = new byte[body.remaining()];
    body.get(bytes);
    BytesInput copy = BytesInput.from(bytes);
    dictionary =
        Encoding.PLAIN.initDictionary(column, new DictionaryPage(copy, size, Encoding.PLAIN));
  }

  private void readFirstVersion(DataPageHeader page, ByteBufferInputStream body)
      throws IOException {
    if (field.depth() > 0
        && page.getDefinition_level_encoding() != org.apache.parquet.format.Encoding.RLE) {
      throw new IOException("its levels have an obsolete encoding");
    }
    readValues(
        page.getNum_values(),
        page.getEncoding().name(),
        body.sliceStream(field.depth() > 0 ? BytesUtils.readIntLittleEndian(body) : 0),
        body);
  }

  private void readSecondVersion(DataPageHeaderV2 page, ByteBufferInputStream body)
      throws IOException {
    long before = nulls;
    readValues(
        page.getNum_values(),
        page.getEncoding().name(),
        body.sliceStream(page.getDefinition_levels_byte_length()),
        body);
    if (page.getRepetition_levels_byte_length() != 0 || nulls - before != page.getNum_nulls()) {
      throw new IOException("a page's counts disagree");
    }
  }

  private void readValues(
      int rows, String encodingName, InputStream levelBytes, ByteBufferInputStream body)
      throws IOException {
    if (rows < 0 || rows > rowsLeft) {
      throw new IOException("a page has more rows than its group");
    }
    rowsLeft -= rows;
    Encoding encoding = Encoding.valueOf(encodingName);
    ValuesReader values =
        encoding.usesDictionary() && body.available() > 0
            ? encoding.getDictionaryBasedValuesReader(
                column, ValuesType.VALUES, requireNonNull(dictionary))
            : (body.available() > 0 ? encoding : Encoding.PLAIN)
                .getValuesReader(column, ValuesType.VALUES);
    RunLengthBitPackingHybridDecoder levels =
        new RunLengthBitPackingHybridDecoder(
            BytesUtils.getWidthFromMaxInt(field.depth()), levelBytes);
    // Plain doubles, the commonest column of a model's output, need no decoding.
    boolean isRaw = encoding == Encoding.PLAIN && field.element().getType() == Type.DOUBLE;
    if (!isRaw) {
      values.initFromPage(rows, body);
    }
    for (int left = rows; left > 0; ) {
      int run = countPresent(levels, left);
      if (isRaw) {
        cells.numbers(
            body.slice(Math.multiplyExact(run, Double.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer());
      } else {
        move(values, run);
      }
      left -= run;
      if (left-- > 0) {
        nulls++;
        cells.missing();
      }
    }
  }

  /** Returns how many cells come before the next null, whose level it takes too. */
  private int countPresent(RunLengthBitPackingHybridDecoder levels, int most) throws IOException {
    int depth = field.depth();
    int run = depth == 0 ? most : 0;
    while (run < most && levels.readInt() == depth) {
      run++;
    }
    return run;
  }

  private void move(ValuesReader values, int count) {
    for (int k = 0; k < count; k++) {
      mover.move(values, cells);
    }
  }
}
