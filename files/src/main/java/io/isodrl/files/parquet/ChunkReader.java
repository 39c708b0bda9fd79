package io.isodrl.files.parquet;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Unreadable;
import io.isodrl.threads.Workers;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import java.util.List;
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
import org.apache.parquet.format.RowGroup;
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
  private final CellCollector cells;
  private final ColumnDescriptor column;
  private final ValueTypes.Mover mover;
  private final Pages pages = new Pages();
  private @Nullable Dictionary dictionary;
  private long rowsLeft;
  private long nulls;
  private final Iterator<RowGroup> groups;
  private ColumnMetaData meta = new ColumnMetaData();
  private InputStream bytes = InputStream.nullInputStream();
  private @Nullable RunLengthBitPackingHybridDecoder levels;

  /** The page's values are behind a reader or, if there is none, in its body as they are. */
  private @Nullable ValuesReader values;

  private ByteBufferInputStream raw = ByteBufferInputStream.wrap(List.of());
  private int pageLeft;

  /** From the chunk's start to the file's end. */
  private long bytesAhead;

  /** The nulls that the chunk must have had by the end of the page, or -1 if it does not say. */
  private long nullsAtPageEnd;

  ChunkReader(
      FileChannel file,
      Field field,
      ValueTypes.Mover mover,
      List<RowGroup> groups,
      CellCollector cells) {
    this.groups = groups.iterator();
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
    this.mover = mover;
  }

  /** Hands over the next so many cells. */
  void read(long rows) throws IOException {
    for (long left = rows; left > 0; ) {
      while (pageLeft == 0) {
        openNextPage();
      }
      int count = (int) Math.min(left, pageLeft);
      readValues(count);
      left -= count;
      pageLeft -= count;
      if (pageLeft == 0) {
        checkNulls();
      }
    }
  }

  private void openChunk(ColumnChunk chunk, long rows) throws IOException {
    meta = chunk.getMeta_data();
    if (meta.getNum_values() != rows
        || meta.getType() != field.element().getType()
        || !meta.getPath_in_schema().equals(field.path())) {
      throw Unreadable.damaged("a column does not match the schema");
    }
    long start =
        meta.getDictionary_page_offset() > 0
            ? Math.min(meta.getDictionary_page_offset(), meta.getData_page_offset())
            : meta.getData_page_offset();
    bytesAhead = file.size() - start;
    if (start < 0
        || meta.getTotal_compressed_size() < 0
        || meta.getTotal_compressed_size() > bytesAhead) {
      throw Unreadable.damaged("a part lies outside it");
    }
    // Old writers leave a header out of the chunk's size, so its rows say where it ends.
    bytes = new BufferedInputStream(new FileTail(file, start));
    dictionary = null;
    nulls = 0;
    rowsLeft = rows;
  }

  private void openNextPage() throws IOException {
    Workers.checkInterrupt();
    while (rowsLeft == 0) {
      RowGroup group = groups.next();
      openChunk(group.getColumns().get(field.leaf()), group.getNum_rows());
    }
    PageHeader header = Util.readPageHeader(bytes);
    ByteBuffer body = pages.read(bytes, bytesAhead, header, meta.getCodec());
    nullsAtPageEnd = -1;
    switch (header.getType()) {
      case DICTIONARY_PAGE ->
          readDictionary(header.getDictionary_page_header().getNum_values(), body);
      case DATA_PAGE ->
          openFirstVersion(header.getData_page_header(), ByteBufferInputStream.wrap(body));
      case DATA_PAGE_V2 ->
          openSecondVersion(header.getData_page_header_v2(), ByteBufferInputStream.wrap(body));
      case INDEX_PAGE -> {}
    }
  }

  private void checkNulls() throws IOException {
    if (nullsAtPageEnd >= 0 && nulls != nullsAtPageEnd) {
      throw Unreadable.damaged("a page's counts disagree");
    }
    if (meta.isSetStatistics()
        && meta.getStatistics().getNull_count() > 0
        && field.depth() == 1
        && nulls > meta.getStatistics().getNull_count()) {
      throw Unreadable.damaged("a column has more nulls than it says");
    }
  }

  /** The dictionary outlives the buffer that its page is in. */
  private void readDictionary(int size, ByteBuffer body) throws IOException {
    if (size < 0 || size > body.remaining()) {
      throw Unreadable.damaged("a dictionary has an impossible size");
    }
    BytesInput copy = BytesInput.from(ByteBuffer.allocate(body.remaining()).put(body).flip());
    dictionary =
        Encoding.PLAIN.initDictionary(column, new DictionaryPage(copy, size, Encoding.PLAIN));
  }

  private void openFirstVersion(DataPageHeader page, ByteBufferInputStream body)
      throws IOException {
    if (field.depth() > 0
        && page.getDefinition_level_encoding() != org.apache.parquet.format.Encoding.RLE) {
      throw new Unreadable(
          "its nulls have an obsolete encoding. Write it again with a newer program");
    }
    openValues(
        page.getNum_values(),
        page.getEncoding().name(),
        body.sliceStream(field.depth() > 0 ? BytesUtils.readIntLittleEndian(body) : 0),
        body);
  }

  private void openSecondVersion(DataPageHeaderV2 page, ByteBufferInputStream body)
      throws IOException {
    if (page.getRepetition_levels_byte_length() < 0 || page.getNum_nulls() < 0) {
      throw Unreadable.damaged("a page's counts disagree");
    }
    nullsAtPageEnd = nulls + page.getNum_nulls();
    // A column that is in no list needs no repetition levels, but some writers store them.
    body.skipFully(page.getRepetition_levels_byte_length());
    openValues(
        page.getNum_values(),
        page.getEncoding().name(),
        body.sliceStream(page.getDefinition_levels_byte_length()),
        body);
  }

  private void openValues(
      int rows, String encodingName, InputStream levelBytes, ByteBufferInputStream body)
      throws IOException {
    if (rows < 0 || rows > rowsLeft) {
      throw Unreadable.damaged("a page has more rows than its group");
    }
    rowsLeft -= rows;
    Encoding encoding = Encoding.valueOf(encodingName);
    levels =
        new RunLengthBitPackingHybridDecoder(
            BytesUtils.getWidthFromMaxInt(field.depth()), levelBytes);
    raw = body;
    values = null;
    // Plain doubles, the commonest column of a model's output, need no decoding.
    if (encoding != Encoding.PLAIN || field.element().getType() != Type.DOUBLE) {
      values =
          encoding.usesDictionary() && body.available() > 0
              ? encoding.getDictionaryBasedValuesReader(
                  column, ValuesType.VALUES, requireNonNull(dictionary))
              : (body.available() > 0 ? encoding : Encoding.PLAIN)
                  .getValuesReader(column, ValuesType.VALUES);
      values.initFromPage(rows, body);
    }
    pageLeft = rows;
  }

  private void readValues(int rows) throws IOException {
    for (int left = rows; left > 0; ) {
      int run = countPresent(left);
      if (values == null) {
        ByteBuffer doubles = raw.slice(Math.multiplyExact(run, Double.BYTES));
        cells.numbers(doubles.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer());
      } else {
        for (int k = 0; k < run; k++) {
          mover.move(values, cells);
        }
      }
      left -= run;
      if (left-- > 0) {
        nulls++;
        cells.missing();
      }
    }
  }

  /** Returns how many cells come before the next null, whose level it takes too. */
  private int countPresent(int most) throws IOException {
    int depth = field.depth();
    int run = depth == 0 ? most : 0;
    while (run < most && requireNonNull(levels).readInt() == depth) {
      run++;
    }
    return run;
  }
}
