package io.isodrl.files.csv;

import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file's dialect and header, found by trying each separator and each of the first lines.
 *
 * @param dialect how the text divides into cells
 * @param guess the header, with an empty name for a column of row names
 * @param rowNames whether there is such a column
 * @param cells the number of cells in a regular row, with any empty ones at its end
 */
record Layout(Dialect dialect, HeaderGuess guess, RowNames rowNames, int cells) {
  private static final Pattern DECLARED = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

  /** Returns the layout of a text, or null if its start is blank. */
  static @Nullable Layout sniff(TextSource text, ReadSettings options) {
    Matcher declared = DECLARED.matcher(text.sample);
    boolean isDeclared = declared.lookingAt();
    Set<String> folded = options.foldedNames();
    Layout best = null;
    HeaderGuess.Rank bestRank = new HeaderGuess.Rank(-1, false, 0);
    for (char separator : isDeclared ? List.of(declared.group(1).charAt(0)) : SEPARATORS) {
      Dialect dialect = Dialect.of(separator, text.sample, options.backslash);
      for (HeaderGuess guess :
          HeaderGuess.all(
              dialect.lines(text.sample, isDeclared ? 2 : 1, HeaderGuess.SAMPLED_LINES), options)) {
        Layout layout =
            options.noHeader
                ? new Layout(dialect, guess, RowNames.ABSENT, guess.cells())
                : of(dialect, guess, folded, options, text);
        HeaderGuess.Rank rank = layout.rank(folded);
        if ((separator != ' ' || rank.fits()) && rank.compareTo(bestRank) > 0) {
          best = layout;
          bestRank = rank;
        }
        if (bestRank.isUnbeatable(folded)) {
          return best;
        }
      }
    }
    return best;
  }

  /** With no header to go by, a rarer separator that fits is likelier than a decimal comma. */
  private HeaderGuess.Rank rank(Set<String> wanted) {
    HeaderGuess.Rank rank = guess.rank(wanted);
    boolean isRare =
        guess.line() == 0 && cells > 1 && rank.fits() && ";\t|".indexOf(dialect.separator()) >= 0;
    return isRare ? new HeaderGuess.Rank(1, true, rank.likeness()) : rank;
  }

  private static Layout of(
      Dialect dialect,
      HeaderGuess plain,
      Set<String> wanted,
      ReadSettings options,
      TextSource text) {
    int cells = plain.cells();
    List<String> names = new ArrayList<>(plain.names().stream().map(text::cell).toList());
    // NumPy writes its header as a comment.
    if (names.get(0).startsWith("# ") && !wanted.contains(Words.fold(names.get(0)))) {
      names.set(0, names.get(0).substring(2));
    } else if (dialect.separator() == ' '
        && names.size() > 1
        && names.get(0).equals("#")
        && hasRowsOf(plain, cells - 1)) {
      names.remove(0);
      cells--;
    }
    RowNames rowNames =
        options.rowNames == null
            ? RowNames.of(plain.named(names), cells, dialect.separator(), wanted)
            : options.rowNames && hasRowsOf(plain, cells + 1) ? RowNames.PRESENT : RowNames.ABSENT;
    if (rowNames == RowNames.PRESENT) {
      names.add(0, "");
    }
    return new Layout(
        dialect, plain.named(names), rowNames, hasRowsOf(plain, cells + 1) ? cells + 1 : cells);
  }

  private static boolean hasRowsOf(HeaderGuess guess, int cells) {
    return !guess.rows().isEmpty()
        && guess.rows().stream().allMatch(row -> row.cells().size() == cells);
  }
}
