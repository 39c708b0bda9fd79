package io.isodrl.assess.shift;

import io.isodrl.assess.data.Columns;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The least and the greatest value of each number or date that varies in the source. Immutable. */
public record Extent(List<Extent.Span> spans) {
  record Span(String column, double low, double high) {
    boolean excludes(double value) {
      return value < low || value > high;
    }
  }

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
    DoubleSummaryStatistics all = Columns.filled(column).summaryStatistics();
    return new Span(column.name(), all.getMin(), all.getMax());
  }

  /** Returns whether a row of another table has a value beyond it. */
  public boolean excludes(Table table, int row) {
    return spans.stream().anyMatch(span -> span.excludes(table.column(span.column).number(row)));
  }
}
