package io.isodrl.files.sheet;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.table.shared.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook: the one that was named, or the first with most of the wanted columns.
 */
public final class SheetSource implements TableSource {
  private record Choice(Sheet sheet, HeaderGuess guess, HeaderGuess.Rank rank) {}

  private final String name;
  private final ReadSettings options;
  private final ReadableWorkbook book;
  private final SheetCells cells;
  private final Choice choice;
  private final ColumnNames header;
  private long line;

  public SheetSource(String name, Path path, ReadSettings options) throws IOException {
    this.name = name;
    this.options = options;
    try {
      Archive.check(path);
      book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, false));
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
    cells = new SheetCells(book.isDate1904());
    try {
      choice = choose(options.foldedNames());
    } catch (IOException | RuntimeException e) {
      book.close();
      throw explain(e);
    }
    header = new ColumnNames(name, choice.guess.names());
  }

  private static IOException explain(Exception fault) {
    TableSource.rethrowUnlessDamage(fault);
    return fault instanceof Limits.Exceeded limit
        ? limit
        : new IOException(
            "this is not a text file, and as a workbook it is damaged, cut short or in the strict"
                + " format",
            fault);
  }

  private List<Sheet> candidates() {
    List<Sheet> all = book.getSheets().toList();
    String named = options.sheet;
    if (named == null) {
      return all.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    List<String> names = all.stream().map(Sheet::getName).toList();
    ColumnNames sheets = new ColumnNames(name, names);
    String position = named.matches("\\d+") && !sheets.has(named) ? "#" + named : named;
    if (!sheets.has(position)) {
      throw new BadFile(
          name
              + ": there is no sheet "
              + Words.quote(named)
              + ". The sheets are "
              + Words.quoteAll(names)
              + ".");
    }
    return List.of(all.get(sheets.find(position)));
  }

  private Choice choose(Set<String> wanted) throws IOException {
    Choice best = null;
    for (Sheet sheet : candidates()) {
      Choice own = null;
      List<Line> lines = firstLines(sheet);
      for (int at = 0;
          at < Math.min(options.noHeader ? 1 : HeaderGuess.WITHIN, lines.size());
          at++) {
        HeaderGuess guess =
            options.noHeader ? HeaderGuess.absent(lines) : HeaderGuess.at(lines, at);
        own =
            own == null || guess.rank(wanted).compareTo(own.rank) > 0
                ? new Choice(sheet, guess, guess.rank(wanted))
                : own;
      }
      best = best == null || (own != null && own.rank.matches() > best.rank.matches()) ? own : best;
    }
    if (best == null) {
      throw new BadFile(
          name + ": the " + (options.sheet == null ? "workbook" : "sheet") + " is empty.");
    }
    return best;
  }

  /** A sheet has no short rows, so all are given the width of the widest. */
  private List<Line> firstLines(Sheet sheet) throws IOException {
    List<Row> rows;
    try (Stream<Row> all = sheet.openStream()) {
      rows = all.filter(row -> firstFilled(row) >= 0).limit(HeaderGuess.SAMPLED_LINES).toList();
    }
    int width = rows.stream().mapToInt(this::width).max().orElse(0);
    if (width > Limits.COLUMNS) {
      throw Limits.manyColumns(name);
    }
    List<Line> lines = new ArrayList<>();
    for (Row row : rows) {
      long number =
          Math.max(row.getRowNum(), lines.isEmpty() ? 1 : lines.get(lines.size() - 1).number() + 1);
      lines.add(
          new Line(
              number,
              IntStream.range(0, width).mapToObj(c -> cells.text(cell(row, c))).toList(),
              false,
              false));
    }
    return lines;
  }

  private static @Nullable Cell cell(Row row, int column) {
    return column < row.getCellCount() ? row.getCell(column) : null;
  }

  private int firstFilled(Row row) {
    return IntStream.range(0, row.getCellCount())
        .filter(c -> isFilled(row.getCell(c)))
        .findFirst()
        .orElse(-1);
  }

  private int width(Row row) {
    int width = row.getCellCount();
    while (width > 0 && !isFilled(row.getCell(width - 1))) {
      width--;
    }
    return width;
  }

  private static boolean isFilled(@Nullable Cell cell) {
    return cell != null
        && (cell.getValue() instanceof String text
            ? !text.isBlank()
            : cell.getValue() != null || cell.getFormula() != null);
  }

  @Override
  public ColumnNames header() {
    return header;
  }

  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) throws IOException {
    long lastHeaderLine = choice.guess.lastLine(options);
    try (Stream<Row> all = choice.sheet.openStream()) {
      for (Iterator<Row> rows = all.filter(row -> firstFilled(row) >= 0).iterator();
          rows.hasNext(); ) {
        Row row = rows.next();
        line = Math.max(row.getRowNum(), line + 1);
        if (line > lastHeaderLine) {
          give(row, columns, log);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
    if (cells.uncomputed > 0) {
      log.urgent.add(
          Words.count(cells.uncomputed, "formula")
              + " with no stored result counted as empty; a spreadsheet program stores results when"
              + " it saves");
    }
    choice.guess.report(options, log);
    if (options.sheet == null && book.getSheets().count() > 1) {
      log.notes.add(
          "read sheet "
              + Words.quote(choice.sheet.getName())
              + " of "
              + Words.quoteAll(book.getSheets().map(Sheet::getName).toList())
              + "; "
              + Advice.option("sheet")
              + " chooses another");
    }
  }

  private void give(Row row, @Nullable CellCollector[] columns, RowLog log) {
    int first = firstFilled(row);
    if (width(row) > columns.length) {
      log.notes.add("passed over cells to the right of the header's last column");
    }
    if (first >= columns.length) {
      return;
    }
    if (row.getCell(first).getValue() instanceof String label) {
      log.label(label.toCharArray(), 0, label.length());
    }
    for (int c = 0; c < columns.length; c++) {
      CellCollector column = columns[c];
      if (column != null) {
        cells.give(cell(row, c), column);
      }
    }
    log.addRows(1);
  }

  @Override
  public String where() {
    return "line " + line + " of the sheet";
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
