package io.isodrl.files;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes rows as JSON lines. */
final class JsonRows {
  private JsonRows() {}

  static void write(List<TableWriter.Cells> columns, int rows, Writer out) throws IOException {
    // A copied column may be named like one of ours, and a reader would keep only one of the two.
    List<String> names = new ArrayList<>();
    for (TableWriter.Cells column : columns) {
      String name = column.name();
      while (names.contains(name)) {
        name += "_";
      }
      names.add(name);
    }
    try (JsonGenerator json =
        new JsonFactoryBuilder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .rootValueSeparator("")
            .build()
            .createGenerator(out)) {
      for (int row = 0; row < rows; row++) {
        json.writeStartObject();
        for (int c = 0; c < names.size(); c++) {
          json.writeFieldName(names.get(c));
          write(columns.get(c).cells().apply(row), json);
        }
        json.writeEndObject();
        json.writeRaw('\n');
      }
    }
  }

  private static void write(Object cell, JsonGenerator json) throws IOException {
    if (cell instanceof List<?> items) {
      json.writeArray(items.stream().map(Object::toString).toArray(String[]::new), 0, items.size());
    } else {
      json.writeObject(cell instanceof Double number && number.isNaN() ? null : cell);
    }
  }
}
