package io.isodrl.files.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.source.ByteSource;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.HeaderGuess;
import io.isodrl.files.source.Limits;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.files.source.TableSource;
import io.isodrl.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object a row. A member that a row lacks is a missing cell, so a column may first appear
 * on any line, and the names take a pass of their own. It ends early once the wanted ones are seen.
 */
public final class JsonSource implements TableSource {
  private final Path file;
  private final ReadSettings options;
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final Set<String> lists = new HashSet<>();
  private final ColumnNames header;
  private @Nullable JsonRecords records;

  /** Whether the record that is being read has had a filled member. */
  private boolean isLabelled;

  public JsonSource(String name, Path file, ReadSettings options) throws IOException {
    this.file = file;
    this.options = options;
    try (JsonRecords first = open()) {
      for (long row = 0; first.next(this::enter); row++) {
        if (places.size() > Limits.COLUMNS) {
          throw Limits.manyColumns(name);
        }
        if (options.onlyExpected
            && row >= HeaderGuess.SAMPLED_LINES
            && places.keySet().containsAll(options.expected)) {
          break;
        }
      }
    }
    header = new ColumnNames(name, List.copyOf(places.keySet()));
  }

  private JsonRecords open() throws IOException {
    return new JsonRecords(ByteSource.open(Files.newInputStream(file), options.progress));
  }

  private void enter(String name, JsonParser value) {
    if (places.size() <= Limits.COLUMNS) {
      places.putIfAbsent(name, places.size());
      if (value.currentToken() == JsonToken.START_ARRAY) {
        lists.add(name);
      }
    }
  }

  @Override
  public ColumnNames header() {
    return header;
  }

  @Override
  public boolean omitsEmptyColumns() {
    return true;
  }

  @Override
  public Optional<String> obstacle(int column) {
    return lists.contains(header.names().get(column))
        ? Optional.of("holds lists")
        : Optional.empty();
  }

  @Override
  public void read(@Nullable CellCollector[] columns, RowLog log) throws IOException {
    log.hasTypes = true;
    boolean[] seen = new boolean[columns.length];
    JsonRecords.Visitor visitor =
        (name, value) -> {
          if (!isLabelled && value.currentToken() != JsonToken.VALUE_NULL) {
            String first =
                value.currentToken() == JsonToken.VALUE_STRING ? value.getText() : "value";
            isLabelled = !first.isBlank();
            log.label(first);
          }
          int column = places.getOrDefault(name, -1);
          CellCollector cells = column < 0 ? null : columns[column];
          if (cells != null) {
            if (seen[column]) {
              throw new IOException(where() + " has " + Words.quote(name) + " twice");
            }
            seen[column] = true;
            give(value, cells);
          }
        };
    try (JsonRecords rows = open()) {
      records = rows;
      for (; rows.next(visitor); Arrays.fill(seen, false)) {
        for (int c = 0; c < columns.length; c++) {
          CellCollector cells = columns[c];
          if (cells != null && !seen[c]) {
            cells.missing();
          }
        }
        isLabelled = false;
        log.addRows(1);
      }
    }
  }

  private static void give(JsonParser value, CellCollector cells) throws IOException {
    switch (value.currentToken()) {
      case VALUE_NULL -> cells.missing();
      case VALUE_TRUE, VALUE_FALSE -> cells.flag(value.getBooleanValue());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> cells.literal(value.getText());
      case START_ARRAY -> cells.text("[...]", false);
      default -> cells.text(value.getText(), true);
    }
  }

  @Override
  public String where() {
    return records == null ? "" : records.where();
  }

  /** Each pass closes what it opened. */
  @Override
  public void close() {}
}
