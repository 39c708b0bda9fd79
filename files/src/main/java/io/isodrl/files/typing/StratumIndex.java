package io.isodrl.files.typing;

import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import io.isodrl.table.periods.Calendar;
import io.isodrl.table.strata.Strata;
import io.isodrl.text.Words;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the groups and periods of a table's rows, with and without labels, as they turn up, batch
 * after batch.
 */
final class StratumIndex {
  /** The period of a row that has no time. The numbers of the others are far smaller. */
  private static final int NO_TIME = Integer.MIN_VALUE;

  /** Room for more groups than a batch can add to those that are allowed. */
  private static final int GROUP_BITS = 24;

  private final @Nullable String group;
  private final @Nullable String time;
  private final Sampling sampling;
  private final Map<String, Set<String>> labels = new HashMap<>();
  private final Map<String, Integer> groups = new HashMap<>();
  private final Map<Long, Integer> strata = new HashMap<>();

  /** Takes the names that the columns have in a batch. */
  StratumIndex(Sampling sampling, ColumnNames header, Set<String> read) {
    this.sampling = sampling;
    Map<Integer, String> byPlace = new HashMap<>();
    read.forEach(name -> byPlace.putIfAbsent(header.find(name), name));
    UnaryOperator<String> needed =
        column ->
            byPlace.computeIfAbsent(
                header.indexOf(column),
                place -> {
                  throw new BadFile(
                      Words.place(header.file(), column)
                          + "it must be read, for the sample to go by it.");
                });
    group = sampling.group().map(needed).orElse(null);
    time = sampling.time().map(needed).orElse(null);
    sampling
        .labels()
        .forEach(
            (column, values) -> {
              if (header.has(column) && byPlace.containsKey(header.find(column))) {
                labels.put(needed.apply(column), values);
              }
            });
  }

  int count() {
    return Math.max(1, strata.size());
  }

  /** Returns each row's stratum. */
  int[] of(Table batch) {
    int[] found = new int[batch.size()];
    if (group == null && time == null && labels.isEmpty()) {
      return found;
    }
    int[] groupOf = group == null ? new int[found.length] : groups(batch.column(group));
    Column times = time == null ? null : batch.column(time);
    BitSet labelled = labelled(batch);
    ZoneId zone = sampling.zone().orElse(ZoneOffset.UTC);
    long last = 0;
    for (int row = 0; row < found.length; row++) {
      boolean hasTime = times != null && times.kind() == Column.Kind.DATES && !times.isMissing(row);
      long period =
          times != null && hasTime
              ? Calendar.periodOf(
                  sampling.unit(), Calendar.onClock(times.number(row), times.offset(row), zone))
              : NO_TIME;
      long key = (period << GROUP_BITS) + 2L * groupOf[row] + (labelled.get(row) ? 1 : 0);
      found[row] =
          row > 0 && key == last
              ? found[row - 1]
              : strata.computeIfAbsent(key, first -> strata.size());
      last = key;
    }
    Strata.requireRoom(batch.name(), Math.max(groups.size(), strata.size()), sampling.rows());
    return found;
  }

  private BitSet labelled(Table batch) {
    BitSet rows = new BitSet();
    labels.forEach(
        (name, values) -> {
          Column cells = batch.column(name);
          IntStream.range(0, cells.size())
              .filter(row -> !cells.isMissing(row))
              .filter(row -> values.isEmpty() || values.contains(cells.describe(cells.number(row))))
              .forEach(rows::set);
        });
    return rows;
  }

  private int[] groups(Column column) {
    Map<Double, Integer> ofCell = new HashMap<>();
    int[] found = new int[column.size()];
    for (int row = 0; row < found.length; row++) {
      Integer known = ofCell.get(column.number(row));
      if (known == null) {
        known = groups.computeIfAbsent(column.describe(column.number(row)), first -> groups.size());
        ofCell.put(column.number(row), known);
      }
      found[row] = known;
    }
    return found;
  }
}
