package io.isodrl.files.source;

import io.isodrl.files.cell.CellText;
import io.isodrl.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One reading of the top of a grid that people may have written in: titles, a header, maybe a row
 * of units, and then data.
 *
 * @param line the line on which the header starts, from 1, or 0 if there is none
 * @param names the header's cells
 * @param cells their number, with any empty ones at the end of the line
 * @param rows the first rows below it
 * @param titles the number of lines with text above it
 */
public record HeaderGuess(long line, List<String> names, int cells, List<Line> rows, int titles) {
  public static final int SAMPLED_LINES = 100;
  private static final int WITHIN = 50;

  /** Stands for a number that has no unit. */
  private static final Pattern DASH = Pattern.compile("\\s*(-+|\u2013|\u2014)\\s*");

  private static final Pattern UNIT =
      Pattern.compile(
          "\\s*(\\[.*]|\\(.*\\)|%|\u00b0.?|[$\u20ac\u00a3]|\\pL{1,4}/\\pL{1,4}\\d?|(?i:years?|days?|hours?|min|ms|s|[kcm]?m|[km]?g|usd|eur|units?))\\s*");

  /**
   * How well a reading fits. The best names the most wanted columns, then has a next row of the
   * same width, then looks most like a header. Callers let the earliest line win a tie, so that no
   * data passes for a title.
   */
  public record Rank(long matches, boolean fits, long likeness) implements Comparable<Rank> {
    private static final Comparator<Rank> ORDER =
        Comparator.comparingLong(Rank::matches)
            .thenComparing(Rank::fits)
            .thenComparingLong(Rank::likeness);

    /** Returns whether no other reading can rank higher, which spares most files the trying. */
    public boolean isUnbeatable(Set<String> wanted) {
      return matches > 1 && matches == wanted.size() && fits;
    }

    @Override
    public int compareTo(Rank other) {
      return ORDER.compare(this, other);
    }
  }

  /** Returns the readings that are worth trying, from the top down. */
  public static List<HeaderGuess> all(List<Line> lines, ReadSettings options) {
    return IntStream.range(0, Math.min(options.noHeader ? 1 : WITHIN, lines.size()))
        .mapToObj(at -> options.noHeader ? absent(lines) : at(lines, at))
        .toList();
  }

  private static HeaderGuess at(List<Line> lines, int at) {
    Line header = lines.get(at);
    List<String> names = header.cells().subList(0, header.width());
    return new HeaderGuess(
        header.number(), names, header.cells().size(), lines.subList(at + 1, lines.size()), at);
  }

  /** Returns the reading in which every line is data, and the columns are named by position. */
  private static HeaderGuess absent(List<Line> lines) {
    List<String> names =
        IntStream.rangeClosed(1, lines.get(0).cells().size()).mapToObj(c -> "#" + c).toList();
    return new HeaderGuess(0, names, names.size(), lines, 0);
  }

  public HeaderGuess named(List<String> others) {
    return new HeaderGuess(line, others, cells, rows, titles);
  }

  /** Takes the wanted names after {@link Words#fold}. */
  public Rank rank(Set<String> wanted) {
    boolean fits = rows.isEmpty() ? titles == 0 : fits(rows.get(0));
    if (line == 0) {
      long values = rows.get(0).cells().stream().filter(CellText::isValue).count();
      return new Rank(0, rows.stream().allMatch(this::fits), values * values + names.size());
    }
    long matches = names.stream().map(Words::fold).distinct().filter(wanted::contains).count();
    long named = names.stream().filter(name -> !name.isBlank()).count();
    long values = names.stream().filter(ColumnNames::looksLikeData).count();
    // A row of data with several texts must not pass for a header below other data.
    long likeness =
        matches > 0
            ? Math.min(named, 2)
            : values > 0 && titles > 0 ? 0 : Math.max(0, named - 2 * values);
    return new Rank(matches, fits, likeness);
  }

  private boolean fits(Line row) {
    return row.cells().size() >= names.size() && row.width() <= names.size();
  }

  /**
   * Returns the last line that is not data. That is a row of units if it has no value, and has text
   * above several columns of values, or a known unit above one.
   */
  public long lastLine(ReadSettings options) {
    if (line == 0) {
      return rows.get(0).number() - 1;
    }
    if (options.skipIncomplete
        || rows.size() < 2
        || rows.get(0).cells().stream().anyMatch(CellText::isValue)) {
      return line;
    }
    List<Line> below = rows.subList(1, rows.size());
    List<String> units =
        IntStream.range(0, names.size())
            .filter(
                c ->
                    CellText.isText(rows.get(0).cell(c))
                        || DASH.matcher(rows.get(0).cell(c)).matches())
            .filter(
                c ->
                    below.stream()
                        .limit(below.size() - 1L)
                        .noneMatch(row -> CellText.isText(row.cell(c))))
            .filter(c -> below.stream().anyMatch(row -> CellText.isValue(row.cell(c))))
            .mapToObj(rows.get(0)::cell)
            .toList();
    return units.size() > 1 || units.stream().anyMatch(UNIT.asMatchPredicate())
        ? rows.get(0).number()
        : line;
  }

  /** Tells the user what was passed over. */
  public void report(ReadSettings options, RowLog log) {
    if (titles > 0) {
      log.skippedTitles = true;
      log.notes.add(
          "skipped "
              + Words.count(titles, "line")
              + " of text above the header, which is line "
              + line);
    }
    if (line > 0 && lastLine(options) > line) {
      log.notes.add("skipped line " + lastLine(options) + ", a row of units below the header");
    }
  }
}
