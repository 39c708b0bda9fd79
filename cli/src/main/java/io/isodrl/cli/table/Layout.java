package io.isodrl.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file's separator and header, found by trying each separator and each of the first lines.
 *
 * <p>The best reading names the most wanted columns, then has a next row of the same width, then
 * looks most like a header. The earliest line wins a tie, so that no data passes for a title.
 *
 * @param separator the character between cells
 * @param line the line on which the header starts, from 1
 * @param names the header's cells, with an empty name for an index column that has none
 * @param rows the first rows below it
 * @param titles the number of lines with text above it
 */
record Layout(char separator, long line, List<String> names, List<List<String>> rows, int titles) {
  static final int SAMPLED_LINES = 100;
  private static final int HEADER_WITHIN = 50;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");

  private record Rank(long matches, boolean fits, long likeness) {
    static final Comparator<Rank> ORDER =
        Comparator.comparingLong(Rank::matches)
            .thenComparing(Rank::fits)
            .thenComparingLong(Rank::likeness);
  }

  /**
   * Returns a parser that leaves rows of the wrong width, and empty ones, to its caller. It allows
   * spaces around quotes, which is slower, only if the sample has them.
   */
  static CsvReader.CsvReaderBuilder parser(char separator, String sample) {
    boolean padded =
        separator > ' '
            && (sample.contains(separator + " \"")
                || sample.contains("  \"")
                || sample.contains("\" "));
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(padded)
        .maxBufferSize(Limits.LINE);
  }

  /** Returns the layout of the text that starts with {@code sample}, or null if it is blank. */
  static @Nullable Layout sniff(String sample, List<String> wanted, UnaryOperator<String> decode) {
    Matcher declared = DECLARED.matcher(sample);
    boolean isDeclared = declared.lookingAt();
    List<Character> separators =
        isDeclared ? List.of(declared.group(1).charAt(0)) : List.of(',', ';', '\t', '|', ' ');
    Set<String> folded = wanted.stream().map(Header::fold).collect(Collectors.toSet());
    Layout best = null;
    Rank bestRank = new Rank(-1, false, 0);
    for (char separator : separators) {
      List<Line> lines = lines(sample, separator, isDeclared ? 2 : 1);
      for (int at = 0; at < Math.min(HEADER_WITHIN, lines.size()); at++) {
        Layout layout = at(lines, at, separator, decode);
        Rank rank = layout.rank(folded);
        if ((separator != ' ' || rank.fits()) && Rank.ORDER.compare(rank, bestRank) > 0) {
          best = layout;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  private static List<Line> lines(String sample, char separator, int firstLine) {
    List<Line> lines = new ArrayList<>();
    try {
      for (Line line :
          parser(separator, sample).build(new Line.Collector(), new StringReader(sample))) {
        if (line.number() >= firstLine && width(line.cells()) > 0) {
          lines.add(line);
        }
        if (lines.size() == SAMPLED_LINES) {
          break;
        }
      }
    } catch (CsvParseException stopped) {
      // Either the separator is wrong, or reading the file will report this fault with its line.
    }
    return lines;
  }

  private static Layout at(List<Line> lines, int at, char separator, UnaryOperator<String> decode) {
    List<String> cells = lines.get(at).cells();
    List<String> names =
        new ArrayList<>(cells.subList(0, width(cells)).stream().map(decode).toList());
    List<Line> below = lines.subList(at + 1, lines.size());
    // R names no column for its quoted row labels. Unquoted, the extra cell may be half a number.
    if (!below.isEmpty()
        && below.stream()
            .allMatch(line -> line.cells().size() == cells.size() + 1 && line.startsWithLabel())
        && below.stream().anyMatch(line -> width(line.cells()) > cells.size())) {
      names.add(0, "");
    }
    return new Layout(
        separator, lines.get(at).number(), names, below.stream().map(Line::cells).toList(), at);
  }

  private Rank rank(Set<String> wanted) {
    long matches = names.stream().map(Header::fold).distinct().filter(wanted::contains).count();
    boolean fits =
        rows.isEmpty()
            ? titles == 0
            : rows.get(0).size() >= names.size() && width(rows.get(0)) <= names.size();
    long named = names.stream().filter(name -> !name.isBlank()).count();
    long numbers = names.stream().filter(NumberCells::looksNumeric).count();
    long likeness = matches > 0 ? Math.min(named, 2) : Math.max(0, named - 2 * numbers);
    return new Rank(matches, fits, likeness);
  }

  /** Returns the number of cells up to the last that is not blank. */
  private static int width(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }
}
