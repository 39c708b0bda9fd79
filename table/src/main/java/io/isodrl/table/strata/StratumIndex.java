package io.isodrl.table.strata;

import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import io.isodrl.table.periods.Calendar;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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

  /** Takes a function from a name in {@code sampling} to the column's name in a batch. */
  StratumIndex(Sampling sampling, Predicate<String> isRead, UnaryOperator<String> names) {
    this.sampling = sampling;
    group = sampling.group().map(names).orElse(null);
    time = sampling.time().map(names).orElse(null);
    for (Map.Entry<String, Set<String>> label : sampling.labels().entrySet()) {
      if (isRead.test(label.getKey())) {
        labels.put(names.apply(label.getKey()), label.getValue());
      }
    }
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
