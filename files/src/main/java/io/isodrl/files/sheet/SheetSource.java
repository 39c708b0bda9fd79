package io.isodrl.files.sheet;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.sheet.Workbook.Sheet;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.HeaderGuess;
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
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a workbook: the one that was named, or the first with most of the wanted columns.
 */
public final class SheetSource implements TableSource {
  private static final String FORMAT = "a workbook";

  private final String name;
  private final ReadSettings options;
  private final Workbook book;
  private final Sheet sheet;
  private final SheetAreas areas;
  private final HeaderGuess guess;
  private final ColumnNames header;
  private long line;

  public SheetSource(String name, Path path, ReadSettings options, TemporaryFiles temporary)
      throws IOException {
    this.name = name;
    this.options = options;
    try {
      book = new Workbook(path, temporary);
    } catch (IOException | RuntimeException e) {
      throw TableSource.explain(FORMAT, e);
    }
    try {
      sheet = choose();
      areas = new SheetAreas(book, sheet);
      List<Line> lines = firstLines(sheet);
      areas.fillDown(lines);
      guess = best(lines).orElseThrow();
    } catch (IOException | RuntimeException e) {
      book.close();
      throw TableSource.explain(FORMAT, e);
    }
    header = new ColumnNames(name, guess.names());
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

  private Sheet choose() throws IOException {
    Sheet best = null;
    long most = -1;
    for (Sheet one : candidates()) {
      long matches =
          best(firstLines(one)).map(own -> own.rank(options.foldedNames()).matches()).orElse(-1L);
      best = matches > most ? one : best;
      most = Math.max(most, matches);
    }
    if (best == null) {
      throw new BadFile(
          name + ": the " + (options.sheet == null ? "workbook" : "sheet") + " is empty.");
    }
    return best;
  }

  private Optional<HeaderGuess> best(List<Line> lines) {
    Set<String> wanted = options.foldedNames();
    return HeaderGuess.all(lines, options).stream()
        .max(Comparator.comparing(one -> one.rank(wanted)));
  }

  /** A sheet has no short rows, so all are given the width of the widest. */
  private List<Line> firstLines(Sheet from) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (SheetRows rows = new SheetRows(name, book, from)) {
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
    long lastHeaderLine = guess.lastLine(options);
    FormulaResults formulas = new FormulaResults(columns.length);
    long firstRow = log.nextRow();
    log.hasTypes = true;
    try (SheetRows rows = new SheetRows(name, book, sheet)) {
      while (rows.next()) {
        line = rows.line;
        areas.clearTotals(rows, columns);
        if (line > lastHeaderLine && isData(rows, log)) {
          areas.fillMerged(rows, columns.length);
          give(rows, columns, formulas, log);
        }
      }
      areas.report(log);
    } catch (IOException | RuntimeException e) {
      throw TableSource.explain(FORMAT, e);
    }
    formulas.report(book.isUncalculated, header, log.nextRow() - firstRow, log);
    guess.report(options, log);
    if (options.sheet == null && book.sheets.size() > 1) {
      log.notes.add(
          "read sheet "
              + Words.quote(sheet.name())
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
