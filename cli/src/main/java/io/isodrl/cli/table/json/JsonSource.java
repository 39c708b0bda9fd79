package io.isodrl.cli.table.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.isodrl.cli.table.cell.Cells;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.Heading;
import io.isodrl.cli.table.source.Limits;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import java.io.IOException;
import java.io.InputStream;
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
  /** Opens the file's bytes afresh. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  private final Opener opener;
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final Set<String> lists = new HashSet<>();
  private final Header header;
  private @Nullable Records records;

  /** Takes the names that are enough, or null if every column is wanted. */
  public JsonSource(String name, Opener opener, @Nullable List<String> enough) throws IOException {
    this.opener = opener;
    try (Records first = new Records(opener.open())) {
      for (long row = 0; first.next(this::enter); row++) {
        if (places.size() > Limits.COLUMNS) {
          throw Limits.manyColumns(name);
        }
        if (enough != null && row >= Heading.SAMPLED_LINES && places.keySet().containsAll(enough)) {
          break;
        }
      }
    }
    header = new Header(name, List.copyOf(places.keySet()));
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
  public Header header() {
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
  public void read(@Nullable Cells[] columns, Tally tally) throws IOException {
    boolean[] seen = new boolean[columns.length];
    Records.Visitor visitor =
        (name, value) -> {
          int column = places.getOrDefault(name, -1);
          Cells cells = column < 0 ? null : columns[column];
          if (cells != null) {
            if (seen[column]) {
              throw new IOException(where() + " has " + BadInput.quote(name) + " twice");
            }
            seen[column] = true;
            give(value, cells);
          }
        };
    try (Records rows = new Records(opener.open())) {
      records = rows;
      for (; rows.next(visitor); Arrays.fill(seen, false)) {
        for (int c = 0; c < columns.length; c++) {
          Cells cells = columns[c];
          if (cells != null && !seen[c]) {
            cells.missing();
          }
        }
        tally.addRows(1);
      }
    }
  }

  private static void give(JsonParser value, Cells cells) throws IOException {
    switch (value.currentToken()) {
      case VALUE_NULL -> cells.missing();
      case VALUE_TRUE, VALUE_FALSE -> cells.flag(value.getBooleanValue());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          cells.literal(value.getTextCharacters(), value.getTextOffset(), value.getTextLength());
      case START_ARRAY -> cells.text("[...]");
      default ->
          cells.text(value.getTextCharacters(), value.getTextOffset(), value.getTextLength());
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
