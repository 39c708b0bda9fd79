package io.isodrl.assess.labels;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.table.Table;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The table in which rows go out to be labelled: its columns, and its lines before they are filled.
 */
public final class LabelFile {
  public static final String ROW = "row";
  public static final String CHANCE = "chance";
  public static final String KEY = "key";

  private LabelFile() {}

  /** Returns whether a table is such a file, and not a plain one. */
  public static boolean isDrawn(Table file) {
    return file.has(ROW) && file.has(CHANCE) && file.has(KEY);
  }

  /** Returns what one of the target's columns is called here, where three names are taken. */
  public static String column(String inTarget) {
    boolean isTaken = List.of(ROW, CHANCE, KEY).contains(inTarget.strip().toLowerCase(Locale.ROOT));
    return isTaken ? inTarget + "_" : inTarget;
  }

  /** Returns the lines, in the target's order, for rows drawn from a number of candidates. */
  public static List<RowToLabel> lines(
      Table target, String label, int[] rows, double[] chances, long candidates) {
    RowContent content = new RowContent(target, label);
    RowKey.Request request = new RowKey.Request(rows.length, candidates, target.sampledFrom());
    int[] order = Sorting.order(IntStream.of(rows).asDoubleStream().toArray());
    return IntStream.range(0, rows.length)
        .mapToObj(
            turn -> {
              int row = rows[order[turn]];
              double chance = RowKey.rounded(chances[order[turn]]);
              RowKey key =
                  RowKey.of(request, content.of(row, turn), target.position(row) + 1, chance);
              return new RowToLabel(Math.toIntExact(target.rowNumber(row)), chance, key.toString());
            })
        .toList();
  }
}
