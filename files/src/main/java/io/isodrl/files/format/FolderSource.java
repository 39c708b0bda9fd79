package io.isodrl.files.format;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.format.PartFiles.Part;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of part files as one table. Columns are matched by name. One can be used if every part
 * has it, in one unit.
 */
final class FolderSource implements TableSource {
  private final Path root;
  private final FormatDetection formats;
  private final List<Part> parts;
  private final ColumnNames header;
  private final Map<String, String> obstacles = new HashMap<>();
  private final Set<String> partial = new HashSet<>();
  private final Map<String, String> units = new HashMap<>();
  private @Nullable TableSource current;
  private String currentName = "";

  FolderSource(Path root, FormatDetection formats) throws IOException {
    this.root = root;
    this.formats = formats;
    parts = PartFiles.in(root);
    List<String> names = new ArrayList<>();
    for (Part part : parts) {
      try (TableSource source = open(part)) {
        List<String> own = source.header().names();
        List<String> all =
            Stream.concat(
                    own.stream(),
                    part.constants().keySet().stream().filter(key -> !own.contains(key)))
                .toList();
        if (!names.isEmpty() && !all.equals(names) && !source.omitsEmptyColumns()) {
          compare(part, source.header(), all, names);
        }
        names.addAll(
            all.stream().filter(column -> names.isEmpty() || !names.contains(column)).toList());
        for (int c = 0; c < own.size(); c++) {
          String column = own.get(c);
          source
              .obstacle(c)
              .ifPresent(
                  obstacle -> {
                    obstacles.put(column, obstacle);
                    partial.remove(column);
                  });
          source.unit(c).ifPresent(unit -> checkUnit(part, column, unit));
        }
      }
    }
    header = new ColumnNames(root.toString(), names);
  }

  private TableSource open(Part part) {
    try {
      return formats.open(part.path());
    } catch (IOException e) {
      throw BadFile.of(part.path(), e);
    }
  }

  /** Refuses a part of some other table, and marks the columns that only some parts have. */
  private void compare(Part part, ColumnNames header, List<String> own, List<String> names) {
    boolean repeats =
        Set.copyOf(own).size() < own.size() || Set.copyOf(names).size() < names.size();
    boolean isReordered = Set.copyOf(own).equals(Set.copyOf(names));
    if (repeats
        || (!isReordered && (formats.options().noHeader || header.seemsMissing()))
        || Collections.disjoint(header.names(), names)) {
      throw mismatch(part, header, names);
    }
    names.stream().filter(name -> !own.contains(name)).forEach(name -> markAbsent(name, part));
    own.stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> markAbsent(name, parts.get(0)));
  }

  private void markAbsent(String column, Part part) {
    if (obstacles.putIfAbsent(column, "is not in the part " + root.relativize(part.path()))
        == null) {
      partial.add(column);
    }
  }

  @Override
  public boolean isInSomeParts(int column) {
    return partial.contains(header.names().get(column));
  }

  private void checkUnit(Part part, String column, String unit) {
    String first = units.computeIfAbsent(column, name -> unit);
    if (!first.equals(unit)) {
      obstacles.putIfAbsent(
          column,
          "holds durations in %s in the part %s, and in %s before"
              .formatted(unit, root.relativize(part.path()), first));
    }
  }

  @Override
  public Optional<String> unit(int column) {
    return Optional.ofNullable(units.get(header.names().get(column)));
  }

  private BadFile mismatch(Part part, ColumnNames own, List<String> names) {
    return new BadFile(
        part.path()
            + ": its columns are "
            + Words.quoteAll(own.names())
            + ", but those of "
            + root.relativize(parts.get(0).path())
            + " are "
            + Words.quoteAll(names)
            + "."
            + (own.seemsMissing()
                ? " If the parts have no header, pass " + Advice.option("no-header") + "."
                : ""));
  }

  @Override
  public ColumnNames header() {
    return header;
  }

  @Override
  public Optional<String> obstacle(int column) {
    return Optional.ofNullable(obstacles.get(header.names().get(column)));
  }

  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) {
    for (Part part : parts) {
      try (TableSource source = open(part)) {
        current = source;
        currentName = root.relativize(part.path()).toString();
        read(part, source, columns, log);
      } catch (IOException e) {
        throw BadFile.of(part.path(), e);
      }
    }
  }

  private void read(Part part, TableSource source, @Nullable CellCollector[] columns, RowLog log)
      throws IOException {
    List<String> own = source.header().names();
    @Nullable CellCollector[] mapped = new CellCollector[own.size()];
    boolean[] isOwn = new boolean[columns.length];
    for (int c = 0; c < mapped.length; c++) {
      int place =
          c < columns.length && own.get(c).equals(header.names().get(c))
              ? c
              : header.names().indexOf(own.get(c));
      mapped[c] = columns[place];
      isOwn[place] = true;
    }
    log.filler =
        rows -> {
          for (int c = 0; c < columns.length; c++) {
            CellCollector cells = columns[c];
            for (long row = 0; cells != null && !isOwn[c] && row < rows; row++) {
              cells.text(part.constants().getOrDefault(header.names().get(c), ""), false);
            }
          }
        };
    source.read(mapped, log);
    current = null;
  }

  @Override
  public String where() {
    return current == null || current.where().isEmpty()
        ? currentName
        : currentName + ", " + current.where();
  }

  /** Each part is closed once it has been read. */
  @Override
  public void close() {}
}
