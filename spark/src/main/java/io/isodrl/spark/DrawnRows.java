package io.isodrl.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.strata.Strata;
import java.math.BigDecimal;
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
import java.util.stream.Stream;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** The sample among the rows that a {@link RowPacker} sent, on its way to a table. Not shared. */
final class DrawnRows {
  /** One column: each row's bits or the number of its text, and which it has. */
  private static final class Cells {
    final long[] bits;
    final BitSet filled = new BitSet();
    final BitSet hasText = new BitSet();
    final Map<String, Integer> numbers = new HashMap<>();
    final List<String> texts = new ArrayList<>();

    Cells(int rows) {
      bits = new long[rows];
    }

    void read(ByteBuffer in, int row) {
      byte form = in.get();
      if (form != RowPacker.MISSING) {
        filled.set(row);
        hasText.set(row, form == RowPacker.TEXT);
        bits[row] = form == RowPacker.TEXT ? readText(in) : in.getLong();
      }
    }

    @Nullable String text(int row) {
      if (hasText.get(row)) {
        return texts.get((int) bits[row]);
      }
      double number = filled.get(row) ? Double.longBitsToDouble(bits[row]) : Double.NaN;
      if (!Double.isFinite(number)) {
        return Double.isNaN(number) ? null : Double.toString(number);
      }
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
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
            columns.get(c).read(in, row);
          }
          row++;
        } else {
          skip(in);
        }
      }
    }
  }

  /** Returns the whole numbers in any column that a double may not keep. */
  Stream<String> longNumbers() {
    return numeric().mapToObj(columns::get).flatMap(cells -> cells.texts.stream());
  }

  private IntStream numeric() {
    return IntStream.range(0, columns.size()).filter(c -> layout.cells[c] == CellType.NUMBER);
  }

  /**
   * Returns the columns in which those are codes. Decimals may be amounts, unless they are groups
   * or two of them share one of the given doubles.
   */
  Stream<String> longCodes(Set<Double> shared) {
    return numeric()
        .filter(
            c ->
                columns.get(c).texts.stream()
                    .anyMatch(
                        text ->
                            c == layout.group
                                || !(layout.types[c] instanceof DecimalType)
                                || shared.contains(Double.valueOf(text))))
        .mapToObj(c -> layout.names[c]);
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
    if (type == CellType.TEXT || (type == CellType.NUMBER && codes.contains(title))) {
      return Column.ofTexts(title, positions.length, cells::text);
    }
    double[] values = new double[positions.length];
    Arrays.setAll(
        values,
        row ->
            cells.hasText.get(row)
                ? Double.parseDouble(cells.text(row))
                : cells.filled.get(row) ? type.value(cells.bits[row]) : Double.NaN);
    Column column = Column.of(title, type.kind, values);
    return type.kind == Column.Kind.DATES ? column.withOffsets(row -> type.offset()) : column;
  }
}
