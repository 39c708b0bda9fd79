package io.isodrl.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.Tuple2;

/**
 * A partition's rows in kept buckets, as sorted chunks addressed to ranges. Equal scores are merged
 * before they are sent, so a score that most rows share costs next to nothing.
 */
final class SurvivorChunks implements Iterator<Tuple2<Integer, SurvivorChunks.Chunk>> {
  private static final int BATCH = 1 << 12;
  private static final int CHUNK = 1 << 18;

  /** The blocks of a chunk, and the number of rows behind them. */
  static final class Chunk implements Serializable {
    private static final long serialVersionUID = 1;

    final Blocks blocks;
    final int rows;

    Chunk(Blocks blocks, int rows) {
      this.blocks = blocks;
      this.rows = rows;
    }
  }

  private final Iterator<InternalRow> rows;
  private final Conditioning conditioning;
  private final Pruning pruning;
  private final Blocks batch = new Blocks(BATCH);
  private final Blocks kept = new Blocks(CHUNK + BATCH);
  private final ArrayDeque<Tuple2<Integer, Chunk>> ready = new ArrayDeque<>();

  SurvivorChunks(Iterator<InternalRow> rows, Conditioning conditioning, Pruning pruning) {
    this.rows = rows;
    this.conditioning = conditioning;
    this.pruning = pruning;
  }

  @Override
  public boolean hasNext() {
    if (ready.isEmpty()) {
      gather();
      if (kept.size > 0) {
        address(kept.sorted());
      }
    }
    return !ready.isEmpty();
  }

  @Override
  public Tuple2<Integer, Chunk> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void gather() {
    kept.size = 0;
    while (kept.size < CHUNK && conditioning.read(rows, batch)) {
      for (int i = 0; i < batch.size; i++) {
        if (pruning.keptNumber(batch.scores[i]) >= 0) {
          kept.add(batch.scores[i], batch.risks[i], batch.masses[i]);
        }
      }
    }
  }

  /** Only the total number of rows is checked, so the first piece carries the count. */
  private void address(Blocks sorted) {
    for (int from = 0, to; from < sorted.size; from = to) {
      int range = pruning.rangeOf(sorted.scores[from]);
      to = from + 1;
      while (to < sorted.size && pruning.rangeOf(sorted.scores[to]) == range) {
        to++;
      }
      ready.add(new Tuple2<>(range, new Chunk(sorted.slice(from, to), from == 0 ? kept.size : 0)));
    }
  }
}
