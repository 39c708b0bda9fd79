package io.isodrl.assess.labels;

import static io.isodrl.assess.labels.RowKey.digest;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private static final Pattern UUID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
  private static final Pattern ESCAPED = Pattern.compile("[-\\w.*+]*+(%[0-9A-F]{2}[-\\w.*+]*+)++");
  private static final Pattern NO_LETTER = Pattern.compile("[\\x81\\x8d\\x8f\\x90\\x9d]");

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
    return names
        + digests(columns, row, ROW - NAMES).get(0)
        + witnesses.get(witness)
        + alone(witness, row).get(0);
  }

  /** Returns the digest of some cells, and then any other that an earlier release gave them. */
  private static List<String> digests(List<Column> some, int row, int length) {
    List<String> cells = some.stream().map(column -> cell(column, row)).toList();
    return Stream.of(cells, cells.stream().map(RowContent::formerly).toList())
        .distinct()
        .map(texts -> digest(String.join("\n", texts), length))
        .toList();
  }

  /** Parquet's UUIDs were read as bare bytes, and any byte with no letter as U+FFFD. */
  private static String formerly(String cell) {
    if (UUID.matcher(cell).matches()) {
      return "0x" + cell.replace("-", "");
    }
    return ESCAPED.matcher(cell).matches()
        ? Words.plain(URLDecoder.decode(cell, UTF_8))
        : NO_LETTER.matcher(cell).replaceAll("\ufffd");
  }

  private List<String> alone(int column, int row) {
    return digests(List.of(columns.get(column)), row, LENGTH - WITNESS);
  }

  Match compare(String content, int row) {
    if (content.startsWith(names)) {
      return digests(columns, row, ROW - NAMES).contains(content.substring(NAMES, ROW))
          ? Match.SAME
          : Match.DIFFERENT;
    }
    return compareWitness(content, row);
  }

  /** Returns for each key all the rows that it fits. There are none if the columns have changed. */
  List<List<Integer>> search(List<String> contents) {
    Map<String, List<Integer>> rows = new HashMap<>();
    contents.forEach(content -> rows.put(content.substring(0, ROW), new ArrayList<>()));
    for (int row = 0; row < size; row++) {
      for (String whole : digests(columns, row, ROW - NAMES)) {
        rows.getOrDefault(names + whole, new ArrayList<>()).add(row);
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
            .boxed()
            .flatMap(c -> alone(c, row).stream())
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
