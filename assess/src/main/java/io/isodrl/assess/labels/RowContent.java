package io.isodrl.assess.labels;

import static io.isodrl.assess.labels.RowKey.digest;
import static java.util.stream.Collectors.joining;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The part of a {@link RowKey} that recognises a target row by its cells. Immutable.
 *
 * <p>While the target has the same columns, the whole row is compared. But labels outlive a choice
 * of features, so each key also holds one cell by itself, its <em>witness</em>. The rows of a file
 * take the columns in turn, and between them still tell one target from another after some columns
 * have come or gone.
 */
final class RowContent {
  /** How a key compares with a row. */
  enum Match {
    SAME,
    DIFFERENT,

    /** The columns have changed, and the witness is not among them. */
    UNKNOWN
  }

  /** Where the digests end: of the columns' names, the row, the witness's name and its cell. */
  private static final int NAMES = 3;

  private static final int ROW = NAMES + 5;
  private static final int WITNESS = ROW + 3;
  static final int LENGTH = WITNESS + 2;

  /**
   * Whether these texts are names or missing cells depends on a column's use, so they count as
   * missing.
   */
  private static final Set<String> MARKERS =
      Set.of("na", "n/a", "nan", "null", "#n/a", "\\n", "<na>", "nat");

  private final int size;
  private final List<Column> columns;
  private final String names;
  private final List<String> witnesses;

  RowContent(Table target, String label) {
    size = target.size();
    columns =
        target.names().stream()
            .filter(name -> !name.equals(label))
            .map(target::column)
            .filter(column -> !column.isBlank())
            .sorted(Comparator.comparing(RowContent::title))
            .toList();
    names = digest(columns.stream().map(RowContent::title).collect(joining("\n")), NAMES);
    witnesses = columns.stream().map(column -> digest(title(column), WITNESS - ROW)).toList();
    if (columns.isEmpty()) {
      throw new IllegalArgumentException(
          target.name() + ": every cell is empty, so nothing would tie a label to its row");
    }
  }

  /** A column that is read as another kind counts as another column. */
  private static String title(Column column) {
    return switch (column.kind()) {
          case NUMBERS, BOOLEANS -> "number ";
          case DATES -> "date ";
          case TEXTS -> "text ";
        }
        + column.name();
  }

  /** Numbers count as float32, so that the target may be saved in another format. */
  private static String cell(Column column, int row) {
    double value = column.number(row);
    if (Double.isNaN(value)) {
      return "";
    }
    return switch (column.kind()) {
      case NUMBERS, BOOLEANS -> Integer.toString(Float.floatToIntBits((float) value + 0f));
      case DATES -> Long.toString(Math.round(value));
      case TEXTS ->
          MARKERS.contains(column.describe(value).toLowerCase(Locale.ROOT))
              ? ""
              : column.describe(value);
    };
  }

  /** Returns the digests of a row that is the {@code turn}-th of its file, counted from 0. */
  String of(int row, int turn) {
    int witness = turn % columns.size();
    return names + whole(row) + witnesses.get(witness) + alone(witness, row);
  }

  private String whole(int row) {
    return digest(columns.stream().map(c -> cell(c, row)).collect(joining("\n")), ROW - NAMES);
  }

  private String alone(int column, int row) {
    return digest(cell(columns.get(column), row), LENGTH - WITNESS);
  }

  Match compare(String content, int row) {
    if (content.startsWith(names)) {
      return content.startsWith(whole(row), NAMES) ? Match.SAME : Match.DIFFERENT;
    }
    return compareWitness(content, row);
  }

  /** Returns for each key all the rows that it fits. There are none if the columns have changed. */
  List<List<Integer>> search(List<String> contents) {
    Map<String, List<Integer>> rows = new HashMap<>();
    contents.forEach(content -> rows.put(content.substring(0, ROW), new ArrayList<>()));
    for (int row = 0; row < size; row++) {
      List<Integer> same = rows.get(names + whole(row));
      if (same != null) {
        same.add(row);
      }
    }
    // Among millions of rows, one digest alone would fit some by chance.
    return contents.stream()
        .map(
            content ->
                rows.getOrDefault(content.substring(0, ROW), List.of()).stream()
                    .filter(row -> compareWitness(content, row) == Match.SAME)
                    .toList())
        .toList();
  }

  private Match compareWitness(String content, int row) {
    String witness = content.substring(ROW, WITNESS);
    List<String> cells =
        IntStream.range(0, columns.size())
            .filter(c -> witness.equals(witnesses.get(c)) || witness.equals(paddedWitness(c)))
            .mapToObj(c -> alone(c, row))
            .toList();
    return cells.isEmpty()
        ? Match.UNKNOWN
        : cells.contains(content.substring(WITNESS)) ? Match.SAME : Match.DIFFERENT;
  }

  /** A key may be of a name that still had the space after its header's comma. */
  private String paddedWitness(int column) {
    Column cells = columns.get(column);
    return digest(title(cells.named(" " + cells.name())), WITNESS - ROW);
  }
}
