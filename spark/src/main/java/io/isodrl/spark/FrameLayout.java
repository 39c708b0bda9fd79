package io.isodrl.spark;

import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Sampling;
import io.isodrl.table.periods.Calendar;
import io.isodrl.text.Words;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A DataFrame's columns, and the group and period of each of its rows. Tasks take it with them. */
final class FrameLayout implements Serializable {
  private static final long serialVersionUID = 1;

  final String[] names;
  final CellType[] cells;

  @SuppressWarnings(
      "serial") // Each of Spark's types is serializable, though their base class is not.
  final DataType[] types;

  /** The columns that the strata go by, or −1. */
  final int group;

  private final int time;
  private final int label;
  private final CalendarUnit unit;
  private final ZoneId zone;

  FrameLayout(String table, StructType schema, Sampling sampling) {
    names = schema.fieldNames();
    types = Arrays.stream(schema.fields()).map(StructField::dataType).toArray(DataType[]::new);
    cells =
        Arrays.stream(schema.fields())
            .map(field -> cellType(table, field))
            .toArray(CellType[]::new);
    group = find(table, sampling.group());
    time = find(table, sampling.time());
    label = sampling.labels().keySet().stream().mapToInt(List.of(names)::indexOf).max().orElse(-1);
    unit = sampling.unit();
    zone = sampling.zone().orElse(ZoneOffset.UTC);
    if (time >= 0 && cells[time].kind != Column.Kind.DATES) {
      throw new IllegalArgumentException(
          Words.place(table, names[time])
              + "it is of type "
              + types[time].simpleString()
              + "; it must be a date or a timestamp");
    }
  }

  private static CellType cellType(String table, StructField field) {
    return CellType.of(field.dataType())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Words.place(table, field.name())
                        + "it is of type "
                        + field.dataType().simpleString()
                        + ", which can be no feature; drop it, or cast it to a string"));
  }

  private int find(String table, Optional<String> column) {
    int found = column.map(List.of(names)::indexOf).orElse(-1);
    if (column.isPresent() && found < 0) {
      throw new IllegalArgumentException(
          "%s: there is no column %s among %s"
              .formatted(table, Words.quote(column.get()), Words.quoteAll(List.of(names))));
    }
    return found;
  }

  /** Returns a text that only the rows of one group and period share, with a label or without. */
  String stratum(InternalRow row) {
    String period = hasLabel(row) ? "L" : "";
    if (time >= 0 && !row.isNullAt(time)) {
      double seconds = cells[time].value(cells[time].bits(row, time, types[time]));
      period += Calendar.periodOf(unit, Calendar.onClock(seconds, cells[time].offset(), zone));
    }
    if (group < 0 || row.isNullAt(group)) {
      return period;
    }
    String text = cells[group].text(row, group, types[group]);
    return period
        + (text == null
            ? "=" + cells[group].bits(row, group, types[group])
            : text.isEmpty() ? "" : " " + text);
  }

  private boolean hasLabel(InternalRow row) {
    if (label < 0 || row.isNullAt(label)) {
      return false;
    }
    String text = cells[label].text(row, label, types[label]);
    return text == null
        ? !Double.isNaN(cells[label].value(cells[label].bits(row, label, types[label])))
        : !text.isEmpty();
  }
}
