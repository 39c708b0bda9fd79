package io.isodrl.files.sheet;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.sheet.Workbook.Sheet;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.Line;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.files.source.TemporaryFiles;
import io.isodrl.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook: the one that was named, or the first with most of the wanted columns.
 */
public final class SheetSource implements TableSource {
  private record Choice(Sheet sheet, HeaderGuess guess, HeaderGuess.Rank rank) {}

  private final String name;
  private final ReadSettings options;
  private final Workbook book;
  private final Choice choice;
  private final ColumnNames header;
  private long line;

  public SheetSource(String name, Path path, ReadSettings options, TemporaryFiles temporary)
      throws IOException {
    this.name = name;
    this.options = options;
    try {
      book = new Workbook(path, temporary);
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }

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
            "this is not a text file, and as a workbook it is damaged or cut short", fault);
  }

  private List<Sheet> candidates() {
    List<Sheet> all = book.sheets;
    String named = options.sheet;
    if (named == null) {
      return all.stream().filter(Sheet::isVisible).toList();
    }
    List<String> names = all.stream().map(Sheet::name).toList();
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
    List<Line> lines = new ArrayList<>();
    try (SheetRows rows = new SheetRows(name, book, sheet)) {
      while (lines.size() < HeaderGuess.SAMPLED_LINES && rows.next()) {
        List<String> cells = new ArrayList<>();
        for (int column = rows.nextFilled(0); column >= 0; column = rows.nextFilled(column + 1)) {
          cells.addAll(Collections.nCopies(column - cells.size(), ""));
          cells.add(rows.text(column));
        }
        if (!cells.isEmpty()) {
          lines.add(new Line(rows.line, cells, false, false));
        }
      }
    }
    int width = lines.stream().mapToInt(one -> one.cells().size()).max().orElse(0);
    lines.forEach(one -> one.cells().addAll(Collections.nCopies(width - one.cells().size(), "")));
    return lines;
  }

  @Override
  public ColumnNames header() {
    return header;
  }

  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) throws IOException {
    long lastHeaderLine = choice.guess.lastLine(options);
    FormulaResults formulas = new FormulaResults(columns.length);
    long firstRow = log.nextRow();
    try (SheetRows rows = new SheetRows(name, book, choice.sheet)) {
      SheetAreas areas = new SheetAreas(book, choice.sheet, columns.length);
      while (rows.next()) {
        line = rows.line;
        areas.clearTotals(rows);
        if (line > lastHeaderLine && isData(rows, log)) {
          areas.fillMerged(rows);
          give(rows, columns, formulas, log);
        }
      }
      areas.report(log);
    } catch (IOException | RuntimeException e) {
      throw explain(e);
    }
    formulas.report(book.isUncalculated, header, log.nextRow() - firstRow, log);
    choice.guess.report(options, log);
    if (options.sheet == null && book.sheets.size() > 1) {
      log.notes.add(
          "read sheet "
              + Words.quote(choice.sheet.name())
              + " of "
              + Words.quoteAll(book.sheets.stream().map(Sheet::name).toList())
              + "; "
              + Advice.option("sheet")
              + " chooses another");
    }
  }

  /** Returns whether a row has a cell of its own below the header's, and logs its label if so. */
  private boolean isData(SheetRows row, RowLog log) throws IOException {
    int width = header.names().size();
    if (row.nextFilled(width) >= 0) {
      log.notes.add("passed over cells to the right of the header's last column");
    }
    int first = row.nextFilled(0);
    if (first >= 0 && first < width) {
      log.label(row.text(first));
    }
    return first >= 0 && first < width;
  }

  private void give(
      SheetRows row, @Nullable CellCollector[] columns, FormulaResults formulas, RowLog log)
      throws IOException {
    for (int c = 0; c < columns.length; c++) {
      CellCollector column = columns[c];
      SheetCell cell = row.get(c);
      if (column != null && cell != null) {
        formulas.add(c, cell);
        cell.addTo(column, book);
      } else if (column != null) {
        column.missing();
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
