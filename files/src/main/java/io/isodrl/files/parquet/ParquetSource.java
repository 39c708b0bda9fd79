package io.isodrl.files.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.SummaryLabel;
import io.isodrl.files.source.TableSource;
import io.isodrl.threads.Workers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** A Parquet file, of which only the footer and the wanted columns are read. */
public final class ParquetSource implements TableSource {
  /** The file ends with the footer's length and "PAR1". */
  private static final int TAIL = 8;

  private final FileChannel file;
  private final Workers workers;
  private final FileMetaData footer;
  private final List<Field> fields;
  private final ColumnNames header;

  public ParquetSource(String name, Path path, Workers workers) throws IOException {
    this.workers = workers;
    file = FileChannel.open(path);
    try {
      footer = readFooter();
      fields = Schema.fields(name, footer.getSchema());
      checkRows();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      file.close();
      throw explain(e);
    }
    header = new ColumnNames(name, fields.stream().map(Field::name).toList());
  }

  private FileMetaData readFooter() throws IOException {
    long end = file.size() - TAIL;
    byte[] tail = new FileRange(file, Math.max(0, end), file.size()).readAllBytes();
    if (end < 4 || !new String(tail, 4, 4, US_ASCII).equals("PAR1")) {
      throw new IOException("its end is missing");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length <= 0 || length > end) {
      throw new IOException("its footer has an impossible length");
    }
    if (length > Limits.FOOTER) {
      throw new Limits.Exceeded("its footer is larger than " + (Limits.FOOTER >> 20) + " MB");
    }
    byte[] bytes = new FileRange(file, end - length, end).readAllBytes();
    try {
      // The length keeps a damaged footer from claiming lists that fill the heap.
      return Util.readFileMetaData(new ByteArrayInputStream(bytes), length);
    } catch (NoSuchMethodError older) {
      // Under spark-submit, Spark's own Parquet comes first, and that of 4.1 takes no length.
      return Util.readFileMetaData(new ByteArrayInputStream(bytes));
    }
  }

  private void checkRows() throws IOException {
    List<RowGroup> groups = footer.getRow_groups();
    if (groups.stream().anyMatch(group -> group.getNum_rows() < 0)
        || groups.stream().mapToLong(RowGroup::getNum_rows).reduce(0, Math::addExact)
            != footer.getNum_rows()) {
      throw new IOException("its counts of rows disagree");
    }
    if (footer.getNum_rows()
        > Math.max(Limits.FREE_PART / Double.BYTES, file.size() * Limits.EXPANSION)) {
      throw new Limits.Exceeded(
          "it claims more than " + Limits.EXPANSION + " rows for each of its bytes");
    }
  }

  private static IOException explain(Throwable fault) {
    TableSource.rethrowUnlessDamage(fault);
    Throwable cause =
        fault instanceof UncheckedIOException wrapped ? requireNonNull(wrapped.getCause()) : fault;
    if (cause instanceof Limits.Exceeded limit) {
      return limit;
    }
    boolean isOurs = cause.getClass() == IOException.class && cause.getCause() == null;
    return new IOException(
        "the Parquet file is damaged or cut short" + (isOurs ? ": " + cause.getMessage() : ""),
        cause);
  }

  @Override
  public ColumnNames header() {
    return header;
  }

  @Override
  public Optional<String> obstacle(int column) {
    return Optional.ofNullable(fields.get(column).obstacle());
  }

  @Override
  public Optional<String> unit(int column) throws IOException {
    try {
      return ArrowTypes.durationUnit(footer, fields.get(column));
    } catch (RuntimeException e) {
      throw explain(e);
    }
  }

  /** The columns share nothing, so each may be read on a thread of its own. */
  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) throws IOException {
    long rows = footer.getNum_rows();
    long step = Math.min(rows, log.room());
    log.requireRoom(step);
    log.hasNulls = true;
    List<ChunkReader> readers = new ArrayList<>();
    try {
      for (int c = 0; c < columns.length; c++) {
        CellCollector cells = columns[c];
        if (cells != null) {
          // A claim of more rows than bytes may be false, and must not cost memory in advance.
          cells.expect(step <= file.size() && log.rows() == 0 ? (int) step : 0);
          Field field = fields.get(c);
          ValueTypes.Mover mover =
              ArrowTypes.periods(footer, field).orElseGet(() -> ValueTypes.mover(field.element()));
          readers.add(new ChunkReader(file, field, mover, footer.getRow_groups(), cells));
        }
      }
      NavigableMap<Long, SummaryLabel> labels = RowLabels.of(file, footer, fields);
      for (long done = 0; done < rows; ) {
        long from = done;
        long count = Math.min(log.room(), rows - done);
        workers.run(readers.size(), c -> read(readers.get(c), count));
        done += count;
        labels.subMap(from, done).forEach((row, label) -> log.label((int) (row - from), label));
        log.addRows(count);
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw explain(e);
    }
  }

  private static void read(ChunkReader reader, long rows) {
    try {
      reader.read(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
