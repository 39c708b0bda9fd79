package io.isodrl.files.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.SummaryLabel;
import io.isodrl.files.source.TableSource;
import io.isodrl.threads.Workers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** A Parquet file, of which only the footer and the wanted columns are read. */
public final class ParquetSource implements TableSource {
  private static final String FORMAT = "Parquet";

  /** The file ends with the footer's length and "PAR1". */
  private static final int TAIL = 8;

  private final FileChannel file;
  private final Workers workers;
  private final FileMetaData footer;
  private final List<Field> fields;
  private final ColumnNames header;
  private final long rows;

  public ParquetSource(String name, Path path, Workers workers) throws IOException {
    this.workers = workers;
    file = FileChannel.open(path);
    try {
      footer = readFooter();
      fields = Schema.fields(name, footer);
      rows = countRows();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      file.close();
      throw TableSource.explain(FORMAT, e);
    }
    header = new ColumnNames(name, fields.stream().map(Field::name).toList());
  }

  private FileMetaData readFooter() throws IOException {
    long end = file.size() - TAIL;
    byte[] tail = new FileTail(file, Math.max(0, end)).readNBytes(TAIL);
    if (end < 4 || !new String(tail, 4, 4, US_ASCII).equals("PAR1")) {
      throw Unreadable.damaged("its end is missing");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length <= 0 || length > end) {
      throw Unreadable.damaged("its footer has an impossible length");
    }
    if (length > Limits.FOOTER) {
      throw new Unreadable("its footer is larger than " + (Limits.FOOTER >> 20) + " MB");
    }
    byte[] bytes = new FileTail(file, end - length).readNBytes(length);
    try {
      // The length keeps a damaged footer from claiming lists that fill the heap.
      return Util.readFileMetaData(new ByteArrayInputStream(bytes), length);
    } catch (NoSuchMethodError older) {
      // Under spark-submit, Spark's own Parquet comes first, and that of 4.1 takes no length.
      return Util.readFileMetaData(new ByteArrayInputStream(bytes));
    }
  }

  /** Some old writers leave the footer's own count at 0. */
  private long countRows() throws IOException {
    List<RowGroup> groups = footer.getRow_groups();
    long sum = groups.stream().mapToLong(RowGroup::getNum_rows).reduce(0, Math::addExact);
    if (groups.stream().anyMatch(group -> group.getNum_rows() < 0)
        || (sum != footer.getNum_rows() && footer.getNum_rows() != 0)) {
      throw Unreadable.damaged("its counts of rows disagree");
    }
    if (sum > Math.max(Limits.FREE_PART / Double.BYTES, file.size() * Limits.EXPANSION)) {
      throw new Unreadable(
          "it claims more than " + Limits.EXPANSION + " rows for each of its bytes");
    }
    return sum;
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
      throw TableSource.explain(FORMAT, e);
    }
  }

  /** The columns share nothing, so each may be read on a thread of its own. */
  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) throws IOException {
    long step = Math.min(rows, log.room());
    log.requireRoom(step);
    log.hasTypes = true;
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
        workers.run(readers.size(), c -> Uncheck.run(() -> readers.get(c).read(count)));
        done += count;
        labels.subMap(from, done).forEach((row, label) -> log.label((int) (row - from), label));
        log.addRows(count);
      }
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw TableSource.explain(FORMAT, e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
