package io.isodrl.cli.table.csv;

import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.Heading;
import io.isodrl.cli.table.source.Line;
import io.isodrl.cli.table.source.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file's dialect and header, found by trying each separator and each of the first lines.
 *
 * @param dialect how the text divides into cells
 * @param heading the header, with an empty name for a column of row names
 * @param rowNames whether there is such a column
 * @param cells the number of cells in a regular row, with any empty ones at its end
 */
record Layout(Dialect dialect, Heading heading, RowNames rowNames, int cells) {
  private static final Pattern DECLARED = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');

  /** Returns the layout of the text that starts with {@code sample}, or null if it is blank. */
  static @Nullable Layout sniff(
      String sample, List<String> wanted, ReadOptions options, UnaryOperator<String> decode) {
    Matcher declared = DECLARED.matcher(sample);
    boolean isDeclared = declared.lookingAt();
    Set<String> folded = wanted.stream().map(Header::fold).collect(Collectors.toSet());
    Layout best = null;
    Heading.Rank bestRank = new Heading.Rank(-1, false, 0);
    for (char separator : isDeclared ? List.of(declared.group(1).charAt(0)) : SEPARATORS) {
      Dialect dialect = Dialect.of(separator, sample, options.backslash);
      List<Line> lines = dialect.lines(sample, isDeclared ? 2 : 1);
      for (int at = 0; at < Math.min(options.noHeader ? 1 : Heading.WITHIN, lines.size()); at++) {
        Layout layout =
            options.noHeader
                ? new Layout(
                    dialect, Heading.absent(lines), RowNames.ABSENT, lines.get(0).cells().size())
                : at(dialect, lines, at, folded, options, decode);
        Heading.Rank rank = layout.rank(folded);
        if ((separator != ' ' || rank.fits()) && rank.compareTo(bestRank) > 0) {
          best = layout;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  /** With no header to go by, a rarer separator that fits is likelier than a decimal comma. */
  private Heading.Rank rank(Set<String> wanted) {
    Heading.Rank rank = heading.rank(wanted);
    boolean isRare =
        heading.line() == 0 && cells > 1 && rank.fits() && ";\t|".indexOf(dialect.separator()) >= 0;
    return isRare ? new Heading.Rank(1, true, rank.likeness()) : rank;
  }

  private static Layout at(
      Dialect dialect,
      List<Line> lines,
      int at,
      Set<String> wanted,
      ReadOptions options,
      UnaryOperator<String> decode) {
    Heading plain = Heading.at(lines, at);
    List<String> names = new ArrayList<>(plain.names().stream().map(decode).toList());
    int cells = lines.get(at).cells().size();
    // NumPy writes its header as a comment.
    if (names.get(0).startsWith("# ") && !wanted.contains(Header.fold(names.get(0)))) {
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
            : options.rowNames == ReadOptions.Answer.YES && hasRowsOf(plain, cells + 1)
                ? RowNames.PRESENT
                : RowNames.ABSENT;
    if (rowNames == RowNames.PRESENT) {
      names.add(0, "");
    }
    return new Layout(
        dialect, plain.named(names), rowNames, hasRowsOf(plain, cells + 1) ? cells + 1 : cells);
  }

  private static boolean hasRowsOf(Heading heading, int cells) {
    return !heading.rows().isEmpty()
        && heading.rows().stream().allMatch(row -> row.cells().size() == cells);
  }
}
