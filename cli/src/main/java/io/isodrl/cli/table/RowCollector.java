package io.isodrl.cli.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import io.isodrl.cli.terminal.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes cells from the parser and keeps those of the wanted columns, a whole row or none of it. */
final class RowCollector extends CsvCallbackHandler<Boolean> {
  private static final String MARK_ADVICE = " Pass --decimal point or --decimal comma.";

  private static final Pattern SUMMARY =
      Pattern.compile("\\s*(grand )?(totals?|sum|mean|average):?\\s*", Pattern.CASE_INSENSITIVE);

  private final Header header;
  private final long headerLine;
  private final boolean skipIncomplete;
  private final NumberCells numbers;
  private final UnaryOperator<String> decode;
  private final int width;
  private final int[] numeric;
  private final boolean[] isNumeric;
  private final boolean[] isText;
  private final double[] rowNumbers;
  private final String[] rowTexts;
  private final NumberColumn[] numberColumns;
  private final Map<Integer, List<String>> textColumns = new HashMap<>();
  private final IntStream.Builder dropped = IntStream.builder();
  private int rows;
  private long emptyRows;
  private long line;
  private int cell;
  private int characters;
  private boolean blank;
  private int faultyCell;
  private String faultyText = "";
  private @Nullable String firstDoubt;

  /** The start of the latest row's first cell. */
  private final char[] label = new char[16];

  private int labelLength;

  RowCollector(
      Header header,
      Layout layout,
      ReadOptions options,
      UnaryOperator<String> decode,
      int[] numeric,
      int[] text) {
    this.header = header;
    this.headerLine = layout.line();
    this.skipIncomplete = options.skipIncomplete;
    this.numbers = new NumberCells(options.decimal, layout.separator(), decode);
    this.decode = decode;
    this.numeric = numeric;
    width = header.names().size();
    isNumeric = new boolean[width];
    isText = new boolean[width];
    rowNumbers = new double[width];
    rowTexts = new String[width];
    numberColumns =
        Stream.generate(NumberColumn::new).limit(numeric.length).toArray(NumberColumn[]::new);
    for (int column : numeric) {
      isNumeric[column] = true;
    }
    for (int column : text) {
      isText[column] = true;
      textColumns.put(column, new ArrayList<>());
    }
  }

  @Override
  protected void beginRecord(long line) {
    this.line = line;
    cell = 0;
    characters = 0;
    blank = true;
    faultyCell = -1;
  }

  @Override
  protected void addField(char[] text, int from, int length, boolean quoted) {
    characters += length + 1;
    if (characters > Limits.LINE || cell >= Limits.COLUMNS) {
      throw characters > Limits.LINE
          ? Limits.longLine(header.file())
          : Limits.manyColumns(header.file());
    }
    int column = cell++;
    if (line <= headerLine) {
      return;
    }
    // A lone "" is how a missing value is written where it would otherwise be an empty line.
    boolean filled = (quoted && width == 1) || !isBlank(text, from, length);
    blank &= !filled;
    if (column >= width) {
      if (filled) {
        throw new BadInput(
            header.file()
                + ", row "
                + (rows + 1)
                + ": there are more cells than the header's "
                + width
                + " (line "
                + line
                + "). Quote the cells that hold a separator or a decimal comma.");
      }
      return;
    }
    if (column == 0 && filled && !isNumeric[0]) {
      labelLength = Math.min(length, label.length);
      System.arraycopy(text, from, label, 0, labelLength);
    }
    if (isNumeric[column]) {
      readNumber(column, text, from, length);
    }
    if (isText[column]) {
      rowTexts[column] = decode.apply(new String(text, from, length));
    }
  }

  private static boolean isBlank(char[] text, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (text[i] > ' ') {
        return false;
      }
    }
    return true;
  }

  private void readNumber(int column, char[] text, int from, int length) {
    try {
      rowNumbers[column] = numbers.parse(text, from, length);
    } catch (NumberCells.MarkConflict conflict) {
      throw new BadInput(
          describe(
                  column,
                  new String(text, from, length),
                  "mixes points and commas with the other numbers or in itself")
              + MARK_ADVICE);
    }
    if (Double.isNaN(rowNumbers[column]) && faultyCell < 0) {
      faultyCell = column;
      faultyText = new String(text, from, length);
    }
    if (firstDoubt == null && numbers.inDoubt()) {
      firstDoubt =
          describe(
              column,
              new String(text, from, length),
              "may have a decimal comma or group thousands");
    }
  }

  private String describe(int column, String text, String problem) {
    String fault =
        text.isBlank() ? "the cell is empty" : BadInput.quote(decode.apply(text)) + " " + problem;
    return Table.place(header, rows + 1, column) + fault + " (line " + line + ").";
  }

  @Override
  protected Boolean buildRecord() {
    if (line <= headerLine) {
      return false;
    }
    if (blank) {
      emptyRows++;
      return false;
    }
    if (rows == Limits.ROWS) {
      throw new BadInput(
          header.file() + ": there are more than " + Limits.ROWS + " rows. Use the Spark module.");
    }
    if (faultyCell < 0 && cell >= width) {
      keepRow();
    } else if (skipIncomplete) {
      dropped.add(rows + 1);
    } else {
      throw incomplete();
    }
    rows++;
    return true;
  }

  private void keepRow() {
    for (int k = 0; k < numeric.length; k++) {
      numberColumns[k].add(rowNumbers[numeric[k]]);
    }
    if (!textColumns.isEmpty()) {
      textColumns.forEach((column, texts) -> texts.add(rowTexts[column]));
    }
  }

  private BadInput incomplete() {
    String fault =
        faultyCell >= 0
            ? describe(faultyCell, faultyText, "is not a number")
            : Table.place(header, rows + 1, cell)
                + "the row ends before this cell (line "
                + line
                + ").";
    return new BadInput(fault + " Fix the cell or pass --skip-incomplete.");
  }

  long line() {
    return line;
  }

  /** Returns what was collected, and tells {@code notes} what was left out or assumed. */
  Table finish(Consumer<String> notes) {
    if (numbers.inDoubt()) {
      throw new BadInput(firstDoubt + MARK_ADVICE);
    }
    int[] skipped = dropped.build().toArray();
    if (skipped.length == rows) {
      throw new BadInput(
          header.file()
              + (rows == 0
                  ? ": there is no row below the header."
                  : ": all " + rows + " rows are incomplete."));
    }
    if (numbers.usesCommas()) {
      notes.accept("read commas as decimal marks");
    }
    if (SUMMARY.matcher(new String(label, 0, labelLength)).matches()) {
      notes.accept(
          "the last labelled row looks like a summary, and was read as data; remove it if it is"
              + " one");
    }
    if (emptyRows > 0) {
      notes.accept("skipped " + Table.count(emptyRows, "empty row"));
    }
    if (skipped.length > 0) {
      notes.accept(
          "dropped "
              + Table.count(skipped.length, "incomplete row")
              + " of "
              + rows
              + "; the first is row "
              + skipped[0]);
    }
    Map<Integer, double[]> columns = new HashMap<>();
    for (int k = 0; k < numeric.length; k++) {
      columns.put(numeric[k], numberColumns[k].drain());
    }
    return new Table(header, rows - skipped.length, columns, textColumns, skipped);
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return cell;
  }

  @Override
  protected void setComment(char[] text, int from, int length) {}

  @Override
  protected void setEmpty() {}
}
