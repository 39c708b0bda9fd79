package io.isodrl.files.csv;

import io.isodrl.files.cell.CellText;
import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Line;
import io.isodrl.text.Words;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Whether rows that have one cell more than the header start with a name, as R writes them. They
 * might instead end with a separator, or hold a number that a decimal comma has cut in two.
 */
enum RowNames {
  ABSENT,
  PRESENT,
  UNCLEAR;

  /** A header that starts like this has already named its rows. */
  private static final Pattern ID =
      Pattern.compile("(.*[ _.])?(id|key|name|no|nr|number|row|index|#)\\.?");

  /** Takes the number of cells in the header's line, and the wanted names after folding. */
  static RowNames of(HeaderGuess guess, int cells, char separator, Set<String> wanted) {
    List<Line> rows = guess.rows();
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.cells().size() != cells + 1)) {
      return ABSENT;
    }
    boolean labels =
        rows.stream().allMatch(row -> row.startsQuoted() || !CellText.isNumber(row.cell(0)));
    boolean counts =
        IntStream.range(0, rows.size())
            .allMatch(k -> rows.get(k).cell(0).equals(Integer.toString(k + 1)));
    boolean hasId = ID.matcher(Words.fold(guess.names().get(0))).matches();
    if (rows.stream().anyMatch(row -> row.width() > cells)) {
      boolean numbers = separator == ',' ? counts && cells > 1 && rows.size() > 2 : rises(rows);
      return labels || (numbers && !hasId) ? PRESENT : ABSENT;
    }
    // The last cells are all empty, so both readings fit. Names of rows are all different.
    boolean distinct = rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
    if (!distinct
        || !(labels || counts || (rows.size() > 9 && rises(rows)))
        || wanted.contains(last(guess))) {
      return ABSENT;
    }
    long without = values(guess, wanted, 0);
    long with = values(guess, wanted, 1);
    if (with != without) {
      return with > without ? PRESENT : ABSENT;
    }
    // R quotes the names of its rows, and not its numbers.
    boolean likeR =
        rows.stream()
            .allMatch(row -> row.startsQuoted() && isWhole(row.cell(0)) && !row.quotesNumbers());
    return likeR ? PRESENT : hasId ? ABSENT : UNCLEAR;
  }

  private static String last(HeaderGuess guess) {
    return Words.fold(guess.names().get(guess.names().size() - 1));
  }

  /** Counts the wanted columns that hold values, if the header starts at a given cell. */
  private static long values(HeaderGuess guess, Set<String> wanted, int offset) {
    return IntStream.range(0, guess.names().size())
        .filter(c -> wanted.contains(Words.fold(guess.names().get(c))))
        .filter(c -> guess.rows().stream().anyMatch(row -> CellText.isValue(row.cell(c + offset))))
        .count();
  }

  private static boolean isWhole(String cell) {
    return cell.matches("\\d{1,9}");
  }

  private static boolean rises(List<Line> rows) {
    return rows.stream().allMatch(row -> isWhole(row.cell(0)))
        && IntStream.range(1, rows.size())
            .allMatch(
                k ->
                    Integer.parseInt(rows.get(k).cell(0))
                        > Integer.parseInt(rows.get(k - 1).cell(0)));
  }
}
