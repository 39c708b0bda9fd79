package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.table.Table;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Tables that are written out in a test. */
final class Texts {
  private Texts() {}

  static TableFile open(String text) {
    return open(text.getBytes(UTF_8));
  }

  static TableFile open(byte[] bytes) {
    return TableFile.open("input", new ByteArrayInputStream(bytes), ReadOptions.defaults());
  }

  /** Returns the first rows of a column as texts. */
  static List<String> cells(Table table, String column) {
    return IntStream.range(0, table.size()).mapToObj(table.column(column)::text).toList();
  }
}
