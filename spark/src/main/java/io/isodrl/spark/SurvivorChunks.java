package io.isodrl.spark;

import io.isodrl.engine.distributed.Blocks;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import scala.Tuple2;

/**
 * A partition's rows in kept buckets, as sorted chunks addressed to ranges. Equal scores are merged
 * before they are sent, so a score that most rows share costs next to nothing. A last chunk with no
 * rows carries the partition's checksum.
 */
final class SurvivorChunks implements Iterator<Tuple2<Integer, byte[]>> {
  private static final int BATCH = 1 << 12;
  private static final int CHUNK = 1 << 18;

  record Chunk(Blocks blocks, long checksum) implements Serializable {}

  private final Scan scan;
  private final Ranges ranges;
  private final Blocks batch = new Blocks(BATCH);
  private final Blocks kept = new Blocks(CHUNK + BATCH);
  private final ArrayDeque<Tuple2<Integer, byte[]>> ready = new ArrayDeque<>();
  private boolean isDone;

  SurvivorChunks(Scan scan, Ranges ranges) {
    this.scan = scan;
    this.ranges = ranges;
  }

  @Override
  public boolean hasNext() {
    if (ready.isEmpty() && !isDone) {
      gather();
      isDone = kept.size() == 0;
      if (isDone) {
        send(0, new Chunk(new Blocks(0), scan.checksum()));
      } else {
        address(kept.sorted());
      }
    }
    return !ready.isEmpty();
  }

  @Override
  public Tuple2<Integer, byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void gather() {
    kept.clear();
    while (kept.size() < CHUNK && scan.refill(batch)) {
      kept.addAll(batch, ranges.kept::holds);
    }
  }

  private void address(Blocks sorted) {
    double[] scores = sorted.scores();
    for (int from = 0, to; from < sorted.size(); from = to) {
      int range = ranges.rangeOf(scores[from]);
      to = from + 1;
      while (to < sorted.size() && ranges.rangeOf(scores[to]) == range) {
        to++;
      }
      send(range, new Chunk(sorted.slice(from, to), 0));
    }
  }

  private void send(int range, Chunk chunk) {
    ready.add(new Tuple2<>(range, Serialized.bytesOf(chunk)));
  }
}
