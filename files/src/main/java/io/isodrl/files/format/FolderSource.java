package io.isodrl.files.format;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.format.PartFiles.Part;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.table.shared.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of part files as one table. Columns are matched by name, and every part needs them all.
 */
final class FolderSource implements TableSource {
  private final Path root;
  private final FormatDetection formats;
  private final List<Part> parts;
  private final ColumnNames header;
  private final Map<String, String> obstacles = new HashMap<>();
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
        if (names.isEmpty()) {
          names.addAll(all);
        } else if (source.omitsEmptyColumns()) {
          names.addAll(all.stream().filter(column -> !names.contains(column)).toList());
        } else if (!all.equals(names)
            && !(all.size() == names.size()
                && Set.copyOf(all).equals(Set.copyOf(names))
                && Set.copyOf(all).size() == all.size())) {
          throw mismatch(part, source.header(), names);
        }
        for (int c = 0; c < own.size(); c++) {
          String column = own.get(c);
          source.obstacle(c).ifPresent(obstacle -> obstacles.put(column, obstacle));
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
    log.fillWith(
        rows -> {
          // A folder's name is not in the part's encoding.
          current = null;
          for (int c = 0; c < columns.length; c++) {
            CellCollector cells = columns[c];
            for (long row = 0; cells != null && !isOwn[c] && row < rows; row++) {
              cells.text(part.constants().getOrDefault(header.names().get(c), ""));
            }
          }
          current = source;
        });
    source.read(mapped, log);
    current = null;
  }

  @Override
  public String where() {
    return current == null || current.where().isEmpty()
        ? currentName
        : currentName + ", " + current.where();
  }

  @Override
  public String decode(String raw) {
    return current == null ? raw : current.decode(raw);
  }

  /** Each part is closed once it has been read. */
  @Override
  public void close() {}
}
