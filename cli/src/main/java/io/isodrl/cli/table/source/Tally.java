package io.isodrl.cli.table.source;

import io.isodrl.cli.table.cell.Mark;
import io.isodrl.cli.terminal.BadInput;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** What a source learns about its rows, beside their cells. */
public final class Tally {
  private static final Pattern SUM =
      Pattern.compile(
          "(?i)\\s*((grand"
              + " |sub)?totals?|totale|totaal|gesamt(summe|ergebnis)?|sum|summe|suma|somme)("
              + " \\(.*\\))? ?:?\\s*");
  private static final Pattern MEAN =
      Pattern.compile("(?i)\\s*(mean|average|mittelwert|moyenne) ?:?\\s*");
  private static final int MAX_LABEL = 32;

  /** The rows that call themselves a total, and those that call themselves a mean. */
  public final BitSet sums = new BitSet();

  public final BitSet means = new BitSet();

  /** The rows that end before the header does. */
  public final BitSet shortRows = new BitSet();

  /** The decimal marks that columns which are not wanted prove. */
  public final Set<Mark> marks = EnumSet.noneOf(Mark.class);

  /** Whether the dialect is one of those that go with decimal commas. */
  public boolean expectsCommas;

  public final Set<String> notes = new LinkedHashSet<>();

  /** Notes that explain why cells are missing, and so come before any refusal. */
  public final Set<String> urgent = new LinkedHashSet<>();

  private final String file;
  private int rows;
  private long emptyRows;
  private String firstShortRow = "";

  public Tally(String file) {
    this.file = file;
  }

  public int rows() {
    return rows;
  }

  public void addRows(long more) {
    if (more > Limits.ROWS - rows) {
      throw new BadInput(
          file + ": there are more than " + Limits.ROWS + " rows. Use the Spark module.");
    }
    rows += (int) more;
  }

  public void skipEmptyRow() {
    emptyRows++;
  }

  public long emptyRows() {
    return emptyRows;
  }

  /** Takes the first filled cell of the row that is about to be added. */
  public void label(char[] text, int from, int length) {
    if (length >= 3 && length <= MAX_LABEL && mayBeSummary(text, from)) {
      String label = new String(text, from, length);
      sums.set(rows, SUM.matcher(label).matches());
      means.set(rows, MEAN.matcher(label).matches());
    }
  }

  /** A quick look at two letters, since most rows have some label. */
  private static boolean mayBeSummary(char[] text, int from) {
    int second = text[from + 1] | ' ';
    return switch (text[from] | ' ') {
      case 't' -> second == 'o';
      case 's' -> second == 'u' || second == 'o';
      case 'g' -> second == 'r' || second == 'e';
      case 'm' -> second == 'e' || second == 'i' || second == 'o';
      case 'a' -> second == 'v';
      default -> text[from] == ' ';
    };
  }

  /** Marks the row that is about to be added as one that ends before the given column. */
  public void endsEarly(Header header, int column, String where) {
    if (shortRows.isEmpty()) {
      firstShortRow =
          Header.place(file, rows + 1, header.names().get(column))
              + "the row ends before this cell ("
              + where
              + ").";
    }
    shortRows.set(rows);
  }

  public String describeShortRow() {
    return firstShortRow;
  }
}
