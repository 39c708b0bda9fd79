package io.isodrl.cli.table;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.BothCells;
import io.isodrl.cli.table.cell.Cells;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.cell.TextCells;
import io.isodrl.cli.table.cell.TypedCells;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open table of any format. Say which columns are wanted, and then read it once. */
public final class TableFile implements AutoCloseable {
  private final String name;
  private final TableSource source;
  private final ReadOptions options;
  private final Terminal terminal;
  private final Map<Integer, Set<Use>> uses = new TreeMap<>();

  private TableFile(String name, TableSource source, ReadOptions options, Terminal terminal) {
    this.name = name;
    this.source = source;
    this.options = options;
    this.terminal = terminal;
  }

  /** Opens a file, or standard input for "-". The expected names help to find the header. */
  public static TableFile open(
      String file, List<String> expected, ReadOptions options, Terminal terminal) {
    return open(file, new Formats(expected, false, options, terminal));
  }

  /** As {@link #open}, for a caller that may want any column, and not just the expected ones. */
  public static TableFile openWhole(
      String file, List<String> expected, ReadOptions options, Terminal terminal) {
    return open(file, new Formats(expected, true, options, terminal));
  }

  private static TableFile open(String file, Formats formats) {
    String name = file.equals("-") ? "standard input" : file;
    try {
      return new TableFile(name, formats.open(file, name), formats.options(), formats.terminal());
    } catch (IOException e) {
      throw BadInput.of(name, e);
    }
  }

  public Header header() {
    return source.header();
  }

  /** Returns a column's name as the header spells it, or its position if that is not enough. */
  public String spelling(String column) {
    int index = header().indexOf(column);
    String spelled = header().names().get(index);
    return spelled.isBlank() || header().names().stream().filter(spelled::equals).count() > 1
        ? "#" + (index + 1)
        : spelled;
  }

  /** Returns why a column cannot be read, if the file has it and that is so. */
  public Optional<String> obstacle(String column) {
    return header().count(column) == 1
        ? source.obstacle(header().indexOf(column))
        : Optional.empty();
  }

  /** Asks for a column. Those that are not asked for are never held in memory. */
  public TableFile want(String column, Use use) {
    Optional<String> obstacle = obstacle(column);
    if (obstacle.isPresent()) {
      throw new BadInput(
          name
              + ": column "
              + BadInput.quote(column)
              + " "
              + obstacle.get()
              + ", so it cannot be used.");
    }
    uses.computeIfAbsent(header().indexOf(column), index -> EnumSet.noneOf(Use.class)).add(use);
    return this;
  }

  public TableFile want(List<String> columns, Use use) {
    columns.forEach(column -> want(column, use));
    return this;
  }

  /** Reads every row. What was left out or assumed goes to the terminal once the table is whole. */
  public Draft read() {
    Map<Integer, TypedCells> typed = new TreeMap<>();
    Map<Integer, TextCells> copies = new HashMap<>();
    @Nullable Cells[] columns = new Cells[header().names().size()];
    uses.forEach(
        (index, wants) -> {
          if (!wants.equals(Set.of(Use.COPY))) {
            boolean mayBeText = wants.contains(Use.VALUES) || wants.contains(Use.CATEGORIES);
            typed.put(
                index,
                new TypedCells(
                    wants.contains(Use.ORDER), mayBeText, source::decode, source::where));
          }
          if (wants.contains(Use.COPY)) {
            copies.put(index, new TextCells(source::decode));
          }
          columns[index] = both(typed.get(index), copies.get(index));
        });
    Tally tally = new Tally(name);
    try (source) {
      source.read(columns, tally);
    } catch (IOException e) {
      throw BadInput.of(name, e);
    }
    requireRows(tally);
    Map<Integer, ReadColumn> read = new TreeMap<>();
    typed.forEach(
        (index, cells) ->
            read.put(
                index,
                new ReadColumn(
                    cells, row -> Header.place(name, row + 1L, header().names().get(index)))));
    Map<Integer, List<String>> texts = new HashMap<>();
    copies.forEach((index, cells) -> texts.put(index, cells.texts()));
    return new Draft(header(), tally, read, texts, options, terminal);
  }

  /** Reads every row in fixed memory. The sink gets one array for each column, batch by batch. */
  public void stream(List<StreamedColumn> columns, Consumer<List<double[]>> sink) {
    columns.forEach(column -> want(column.name, column.use));
    Tally tally = new Tally(name);
    try (source) {
      new Batches(source, columns, options, sink, tally).read();
    } catch (IOException e) {
      throw BadInput.of(name, e);
    }
    requireRows(tally);
    tally.notes.forEach(note -> terminal.note(name + ": " + note));
  }

  private void requireRows(Tally tally) {
    tally.urgent.forEach(note -> terminal.note(name + ": " + note));
    if (tally.nextRow() == 1) {
      throw new BadInput(name + ": there is no row below the header.");
    }
    if (tally.emptyRows() > 0) {
      tally.notes.add("skipped " + Words.count(tally.emptyRows(), "empty row"));
    }
  }

  static @Nullable Cells both(@Nullable Cells first, @Nullable Cells second) {
    return first == null ? second : second == null ? first : new BothCells(first, second);
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw BadInput.of(name, e);
    }
  }
}
