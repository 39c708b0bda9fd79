package io.isodrl.assess.shift;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.List;

/** The least and the greatest value of each number or date that varies in the source. Immutable. */
public record Extent(List<Extent.Span> spans) {
  record Span(String column, double low, double high) {}

  public static Extent of(Table source, List<String> columns) {
    return new Extent(
        columns.stream()
            .map(source::column)
            .filter(column -> column.kind() != Column.Kind.TEXTS)
            .map(Extent::span)
            .filter(span -> span.low < span.high)
            .toList());
  }

  private static Span span(Column column) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double cell : column.borrow()) {
      low = cell < low ? cell : low;
      high = cell > high ? cell : high;
    }
    return new Span(column.name(), low, high);
  }

  /** Returns whether a row of another table has a value beyond it. */
  public boolean excludes(Table table, int row) {
    return spans.stream()
        .anyMatch(
            span -> {
              double value = table.column(span.column).number(row);
              return value < span.low || value > span.high;
            });
  }
}
