package io.isodrl.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.table.strata.Strata;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * Packs the rows of a partition whose draws are low enough for them to be in the sample.
 *
 * <p>A row is its position, its stratum, the length of its cells, and those. A cell is a byte that
 * says what follows: nothing, 64 bits, or a text's length and its UTF-8. An array of no bytes says
 * that the partition is not as it was counted.
 */
final class RowPacker implements Serializable {
  private static final long serialVersionUID = 1;

  static final byte MISSING = 0;
  static final byte BITS = 1;
  static final byte TEXT = 2;

  /** The driver lets go of each array once it has read it, so they are kept small. */
  private static final int CHUNK = 1 << 18;

  private final FrameLayout layout;

  /** The strata, sorted, and the draw below which each keeps a row. */
  private final String[] strata;

  private final double[] thresholds;

  /** The position of each partition's first row, and then the number of all. */
  private final long[] starts;

  private final long key;

  RowPacker(FrameLayout layout, String[] strata, double[] thresholds, long[] starts, long key) {
    this.layout = layout;
    this.strata = strata;
    this.thresholds = thresholds;
    this.starts = starts;
    this.key = key;
  }

  Iterator<byte[]> pack(int part, Iterator<InternalRow> rows) throws IOException {
    List<byte[]> chunks = new ArrayList<>();
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(chunk);
    long position = starts[part];
    for (; rows.hasNext(); position++) {
      InternalRow row = rows.next();
      int stratum = Arrays.binarySearch(strata, layout.stratum(row));
      if (stratum < 0) {
        return List.of(new byte[0]).iterator();
      }
      if (Strata.draw(key, position) < thresholds[stratum]) {
        byte[] cells = cells(row);
        out.writeLong(position);
        out.writeInt(stratum);
        out.writeInt(cells.length);
        out.write(cells);
      }
      if (chunk.size() > CHUNK) {
        chunks.add(chunk.toByteArray());
        chunk.reset();
      }
    }
    if (chunk.size() > 0) {
      chunks.add(chunk.toByteArray());
    }
    return (position == starts[part + 1] ? chunks : List.of(new byte[0])).iterator();
  }

  private byte[] cells(InternalRow row) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream((1 + Long.BYTES) * layout.cells.length);
    DataOutputStream out = new DataOutputStream(bytes);
    for (int c = 0; c < layout.cells.length; c++) {
      String text = row.isNullAt(c) ? "" : layout.cells[c].text(row, c, layout.types[c]);
      out.writeByte(text == null ? BITS : text.isEmpty() ? MISSING : TEXT);
      if (text == null) {
        out.writeLong(layout.cells[c].bits(row, c, layout.types[c]));
      } else if (!text.isEmpty()) {
        byte[] letters = text.getBytes(UTF_8);
        out.writeInt(letters.length);
        out.write(letters);
      }
    }
    return bytes.toByteArray();
  }
}
