package io.isodrl.files.cell;

import java.math.BigDecimal;
import java.nio.DoubleBuffer;
import java.time.Instant;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes one column's cells from top to bottom, each in the form that its file holds it, and parses
 * them. What they mean is decided in a {@link ParsedColumn}, once all of a batch have been seen.
 */
public final class CellCollector {
  /** What is kept of the cells. */
  public enum Keep {
    /** Their numbers and dates. Without it, none is parsed. */
    VALUES,
    /** Their digits beyond a double, so that values which differ stay apart in an order. */
    DIGITS,
    /** Their spellings, in case the column holds categories. */
    SPELLINGS,
    /** As the last, even if it has very many values. */
    EVERY_SPELLING,
    /** Every character, for a copy. */
    TEXT
  }

  /** A column of values with so many spellings is a measurement, or one of ids. */
  public static final int MANY = 10_000;

  /** The largest whole number of 15 digits. */
  private static final long SHORT = 999_999_999_999_999L;

  /** A column that starts with so many different bare fractions is a measurement, and no code. */
  private static final int MEASURED = 500;

  private final Set<Keep> kept;
  private final boolean parses;
  private final boolean copies;

  private final Supplier<String> where;
  private final ParsedCell cell = new ParsedCell();
  private final RecentTexts recent = new RecentTexts();

  /** From so many spellings on, a column that is mostly values keeps no more of theirs. */
  private int mostSpellings;

  private ColumnCells cells;

  /** Starts an empty column. {@code where} describes the place being read, such as "line 12". */
  public CellCollector(Set<Keep> kept, Supplier<String> where) {
    this.kept = kept;
    this.where = where;
    parses = kept.contains(Keep.VALUES);
    copies = kept.contains(Keep.TEXT);
    mostSpellings = kept.contains(Keep.EVERY_SPELLING) ? Integer.MAX_VALUE : MANY;
    cells = empty();
  }

  private ColumnCells empty() {
    return new ColumnCells(
        kept.contains(Keep.DIGITS) ? new FineDigits() : null,
        kept.contains(Keep.SPELLINGS) ? new Spellings(mostSpellings > 0) : null);
  }

  /** Returns the cells since the last call, given the start of a message about each row. */
  public ParsedColumn take(IntFunction<String> place) {
    ColumnCells taken = cells;
    cells = empty();
    return new ParsedColumn(taken, place);
  }

  /** From the next batch on, keeps the spelling of every number and date, or of none. */
  public void spellValues(boolean every) {
    mostSpellings = every ? Integer.MAX_VALUE : 0;
  }

  /** Is told how many cells there will be in all, by a format that knows. */
  public void expect(int rows) {
    cells.makeRoom(parses ? rows : 0);
  }

  /**
   * Takes a text that may spell anything.
   *
   * @param isStated whether the file says that it is text, by quotes or by a type
   */
  public void text(String text, boolean isStated) {
    // A date starts as a number does, and is mostly followed by another.
    if (parses
        && (cell.form.isDate() || !PlainNumber.read(text, cell))
        && !IsoTime.read(text, cell)) {
      recent.read(text, cell);
    }
    addWritten(text, isStated);
  }

  private void addWritten(String text, boolean isStated) {
    cells.sawPaddedGroup |= cell.form.mayGroup() && text.endsWith("0");
    if (isStated) {
      cell.form = cell.form == CellForm.MARKER ? CellForm.STATED_MARKER : cell.form;
      cells.stated[cell.form.code()]++;
    }
    // A code's digits would not come back from its double.
    boolean isCode =
        isStated
            && cell.form == CellForm.NUMBER
            && (text.startsWith("0") || text.length() > PlainNumber.SHORT);
    if (isCode && cells.spellings != null && !needsSpelling()) {
      cells.spellings.add(cells.size, text);
    }
    add(wantsText() ? text : null);
  }

  /**
   * Takes some of a run's cells, just as {@link #text} would one by one.
   *
   * @param reaching is told each row whose place in the file may be asked for
   */
  public void add(CellRun run, int from, int to, IntConsumer reaching) {
    for (int row = from; row < to; row++) {
      row = copies || run.is(row, CellRun.UNPARSED) ? row : addNumbers(run, row, to);
      if (row == to) {
        return;
      }
      reaching.accept(row);
      if (run.is(row, CellRun.UNPARSED)) {
        text(run.text(row), run.is(row, CellRun.QUOTED));
      } else {
        run.get(row, cell);
        addWritten(run.text(row), run.is(row, CellRun.QUOTED));
      }
    }
  }

  private int addNumbers(CellRun run, int from, int to) {
    int first = cells.size;
    int end = cells.addNumbers(run, from, to);
    Spellings spellings = cells.spellings;
    for (int row = from; row < end && spellings != null && spellings.keepsValues; row++) {
      spellings.add(first + row - from, run, row);
      stopAtMeasurement(spellings);
    }
    return end;
  }

  /** Takes a number as a program writes one: with a decimal point, and no grouping. */
  public void literal(String text) {
    if (PlainNumber.read(text, cell)) {
      cell.form = CellForm.NUMBER;
      add(wantsText() ? text : null);
    } else {
      text(text, false);
    }
  }

  /** Takes a double. NaN is a missing cell. */
  public void number(double value) {
    cell.set(Double.isNaN(value) ? CellForm.MISSING : CellForm.NUMBER, value);
    add(wantsText() ? CellText.spell(cell.form, value) : null);
  }

  /** Takes a run of doubles. */
  public void numbers(DoubleBuffer run) {
    if (run.hasRemaining()) {
      number(run.get());
    }
    boolean isPlain = cell.form == CellForm.NUMBER && !wantsText();
    for (int at = run.position(); isPlain && at < run.limit(); at++) {
      isPlain = !Double.isNaN(run.get(at));
    }
    if (isPlain) {
      cells.add(run);
    }
    while (run.hasRemaining()) {
      number(run.get());
    }
  }

  public void whole(long value) {
    cell.set(CellForm.NUMBER, (double) value);
    if (value > SHORT || value < -SHORT) {
      // The halves are exact, so their difference from the double is too.
      cell.rest = ((double) (value >> 32) * 0x1p32 - cell.value) + (double) (value & 0xffffffffL);
      cell.isFiner = cell.rest != 0;
    }
    add(wantsText() ? Long.toString(value) : null);
  }

  public void decimal(BigDecimal value) {
    PlainNumber.set(CellForm.NUMBER, value, cell);
    add(wantsText() ? value.toString() : null);
  }

  public void flag(boolean value) {
    cell.set(CellForm.FLAG, value ? 1 : 0);
    add(Boolean.toString(value));
  }

  /** Takes a time in UTC, or one on a clock of no stated zone as if it were. */
  public void moment(Instant value, boolean isUtc) {
    DateText.set(
        CellForm.MOMENT,
        (double) value.getEpochSecond(),
        value.getNano(),
        isUtc ? 0 : Float.NaN,
        cell);
    add(wantsText() ? CellText.spell(value) : null);
  }

  public void missing() {
    number(Double.NaN);
  }

  private boolean wantsText() {
    return copies || cells.counts[cell.form.code()] == 0 || needsSpelling();
  }

  private boolean needsSpelling() {
    return cells.spellings != null
        && (cells.spellings.keepsValues || !(cell.form.isNumber() || cell.form.isDate()));
  }

  /** Adds the cell that has just been parsed, with its text if {@link #wantsText}. */
  private void add(@Nullable String text) {
    if (text != null) {
      remember(text);
    }
    if (parses) {
      cells.add(cell);
    }
  }

  private void stopAtMeasurement(Spellings spellings) {
    int fractions = CellForm.POINTED.code();
    int texts = cells.counts[CellForm.TEXT.code()];
    if (spellings.distinct() == MEASURED && mostSpellings == MANY) {
      spellings.keepsValues &=
          2 * cells.counts[fractions] <= cells.size || cells.stated[fractions] > 0 || texts > 0;
    } else if (spellings.distinct() >= mostSpellings) {
      spellings.keepsValues &= 2 * texts > cells.size;
    }
  }

  private void remember(String text) {
    if (copies) {
      cells.written.add(text);
    }
    if (cells.spellings != null && needsSpelling()) {
      cells.spellings.add(cells.size, text);
      stopAtMeasurement(cells.spellings);
    }
    if (parses && cells.counts[cell.form.code()] == 0) {
      cells.witnesses[cell.form.code()] = new ColumnCells.Witness(cells.size, text, where.get());
    }
  }
}
