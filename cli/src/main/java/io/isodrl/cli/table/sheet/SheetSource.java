package io.isodrl.cli.table.sheet;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.Cells;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.Heading;
import io.isodrl.cli.table.source.Limits;
import io.isodrl.cli.table.source.Line;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
  private record Choice(Sheet sheet, Heading heading, Heading.Rank rank) {}

  private final String name;
  private final ReadOptions options;
  private final ReadableWorkbook book;
  private final SheetCells cells;
  private final Choice choice;
  private final Header header;
  private long line;

  public SheetSource(String name, Path path, List<String> wanted, ReadOptions options)
      throws IOException {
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
      choice = choose(wanted.stream().map(Header::fold).collect(Collectors.toSet()));
    } catch (IOException | RuntimeException e) {
      book.close();
      throw explain(e);
    }
    header = new Header(name, choice.heading.names());
  }

  private static IOException explain(Exception fault) {
    if (fault instanceof BadInput own) {
      throw own;
    }
    return fault instanceof Limits.Exceeded limit
        ? limit
        : new IOException(
            "this is not a text file, and as a workbook it is damaged, cut short or in the strict"
                + " format",
            fault);
  }

  private List<Sheet> candidates() {
    List<Sheet> all = book.getSheets().toList();
    String named = options.sheet();
    if (named == null) {
      return all.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    List<String> names = all.stream().map(Sheet::getName).toList();
    Header sheets = new Header(name, names);
    String position = named.matches("\\d+") && !sheets.has(named) ? "#" + named : named;
    if (!sheets.has(position)) {
      throw new BadInput(
          name
              + ": there is no sheet "
              + BadInput.quote(named)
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
      for (int at = 0; at < Math.min(options.noHeader ? 1 : Heading.WITHIN, lines.size()); at++) {
        Heading heading = options.noHeader ? Heading.absent(lines) : Heading.at(lines, at);
        own =
            own == null || heading.rank(wanted).compareTo(own.rank) > 0
                ? new Choice(sheet, heading, heading.rank(wanted))
                : own;
      }
      best = best == null || (own != null && own.rank.matches() > best.rank.matches()) ? own : best;
    }
    if (best == null) {
      throw new BadInput(
          name + ": the " + (options.sheet() == null ? "workbook" : "sheet") + " is empty.");
    }
    return best;
  }

  /** A sheet has no short rows, so all are given the width of the widest. */
  private List<Line> firstLines(Sheet sheet) throws IOException {
    List<Row> rows;
    try (Stream<Row> all = sheet.openStream()) {
      rows = all.filter(row -> firstFilled(row) >= 0).limit(Heading.SAMPLED_LINES).toList();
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
  public Header header() {
    return header;
  }

  @Override
  public void read(@Nullable Cells[] columns, Tally tally) throws IOException {
    long lastHeading = choice.heading.lastLine(options);
    try (Stream<Row> all = choice.sheet.openStream()) {
      for (Iterator<Row> rows = all.filter(row -> firstFilled(row) >= 0).iterator();
          rows.hasNext(); ) {
        Row row = rows.next();
        line = Math.max(row.getRowNum(), line + 1);
        if (line > lastHeading) {
          give(row, columns, tally);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
    if (cells.uncomputed > 0) {
      tally.urgent.add(
          Words.count(cells.uncomputed, "formula")
              + " with no stored result counted as empty; a spreadsheet program stores results when"
              + " it saves");
    }
    choice.heading.report(options, tally);
    if (options.sheet() == null && book.getSheets().count() > 1) {
      tally.notes.add(
          "read sheet "
              + BadInput.quote(choice.sheet.getName())
              + " of "
              + Words.quoteAll(book.getSheets().map(Sheet::getName).toList())
              + "; --sheet chooses another");
    }
  }

  private void give(Row row, @Nullable Cells[] columns, Tally tally) {
    int first = firstFilled(row);
    if (width(row) > columns.length) {
      tally.notes.add("passed over cells to the right of the header's last column");
    }
    if (first >= columns.length) {
      return;
    }
    if (row.getCell(first).getValue() instanceof String label) {
      tally.label(label.toCharArray(), 0, label.length());
    }
    for (int c = 0; c < columns.length; c++) {
      Cells column = columns[c];
      if (column != null) {
        cells.give(cell(row, c), column);
      }
    }
    tally.addRows(1);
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
