package io.isodrl.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.strata.Strata;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The sample among the rows that a {@link RowPacker} sent, on its way to a table. Not shared. */
final class DrawnRows {
  /** Beyond this, whole numbers that differ may be equal as doubles. */
  private static final long EXACT = 1L << 53;

  /** One column: each row's bits or the number of its text, and whether it has any. */
  private static final class Cells {
    final long[] bits;
    final BitSet filled = new BitSet();
    final Map<String, Integer> numbers = new HashMap<>();
    final List<String> texts = new ArrayList<>();

    Cells(int rows) {
      bits = new long[rows];
    }

    void read(ByteBuffer in, CellType type, int row) {
      if (in.get() != 0) {
        filled.set(row);
        bits[row] = type == CellType.TEXT ? readText(in) : in.getLong();
      }
    }

    private int readText(ByteBuffer in) {
      byte[] bytes = new byte[in.getInt()];
      in.get(bytes);
      String text = new String(bytes, UTF_8);
      if (numbers.putIfAbsent(text, texts.size()) == null) {
        texts.add(text);
      }
      return numbers.getOrDefault(text, 0);
    }
  }

  private final String name;
  private final FrameLayout layout;
  private final long[] positions;
  private final double[] chances;
  private final List<Cells> columns = new ArrayList<>();

  /** Takes each stratum's size, and empties {@code packed}. */
  DrawnRows(
      String name, FrameLayout layout, List<byte[]> packed, long[] sizes, long key, int limit) {
    this.name = name;
    this.layout = layout;
    LongStream.Builder sent = LongStream.builder();
    IntStream.Builder strata = IntStream.builder();
    for (byte[] chunk : packed) {
      if (chunk.length == 0) {
        throw Scan.changed();
      }
      for (ByteBuffer in = ByteBuffer.wrap(chunk); in.hasRemaining(); skip(in)) {
        sent.add(in.getLong());
        strata.add(in.getInt());
      }
    }
    long[] all = sent.build().toArray();
    double[] draws =
        Arrays.stream(all).mapToDouble(position -> Strata.draw(key, position)).toArray();
    double[] ofAll = Strata.chances(draws, strata.build().toArray(), sizes, limit);
    int[] kept = IntStream.range(0, all.length).filter(k -> ofAll[k] > 0).toArray();
    positions = Arrays.stream(kept).mapToLong(k -> all[k]).toArray();
    chances = Sorting.pick(ofAll, kept);
    Arrays.stream(layout.cells).forEach(type -> columns.add(new Cells(kept.length)));
    unpack(packed);
  }

  private static void skip(ByteBuffer in) {
    int length = in.getInt();
    in.position(in.position() + length);
  }

  private void unpack(List<byte[]> packed) {
    int row = 0;
    for (int k = 0; k < packed.size(); k++) {
      ByteBuffer in = ByteBuffer.wrap(packed.set(k, new byte[0]));
      while (in.hasRemaining() && row < positions.length) {
        boolean isKept = in.getLong() == positions[row];
        in.position(in.position() + Integer.BYTES);
        if (isKept) {
          in.position(in.position() + Integer.BYTES);
          for (int c = 0; c < columns.size(); c++) {
            columns.get(c).read(in, layout.cells[c], row);
          }
          row++;
        } else {
          skip(in);
        }
      }
    }
  }

  /** Returns the columns of whole numbers that doubles might merge, which can only be codes. */
  List<String> longCodes() {
    return IntStream.range(0, columns.size())
        .filter(c -> layout.cells[c] == CellType.LONG)
        .filter(
            c ->
                Arrays.stream(columns.get(c).bits)
                    .anyMatch(whole -> whole > EXACT || whole < -EXACT))
        .mapToObj(c -> layout.names[c])
        .toList();
  }

  /** Returns the table, with the named columns as texts, and lets go of the cells. */
  Table drain(Set<String> codes) {
    List<Column> built = new ArrayList<>();
    for (int c = 0; c < layout.cells.length; c++) {
      built.add(column(layout.names[c], layout.cells[c], columns.remove(0), codes));
    }
    long[] numbers = Arrays.stream(positions).map(position -> position + 1).toArray();
    return Table.of(name, built).asSample(numbers, positions, chances);
  }

  private Column column(String title, CellType type, Cells cells, Set<String> codes) {
    if (type == CellType.TEXT || (type == CellType.LONG && codes.contains(title))) {
      return Column.ofTexts(
          title,
          positions.length,
          row ->
              !cells.filled.get(row)
                  ? null
                  : type == CellType.TEXT
                      ? cells.texts.get((int) cells.bits[row])
                      : Long.toString(cells.bits[row]));
    }
    double[] values = new double[positions.length];
    Arrays.setAll(values, row -> cells.filled.get(row) ? type.value(cells.bits[row]) : Double.NaN);
    Column column = Column.of(title, type.kind, values);
    return type.kind == Column.Kind.DATES ? column.withOffsets(row -> type.offset()) : column;
  }
}
