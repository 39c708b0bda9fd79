package io.isodrl.files.parquet;

import java.util.List;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/**
 * A column as the user sees it.
 *
 * @param path its name, after those of the structs that hold it
 * @param element its type
 * @param leaf its place among the chunks of a row group
 * @param depth the definition level of a cell that is not null
 * @param obstacle why it cannot be read, if that is so
 */
record Field(
    List<String> path, SchemaElement element, int leaf, int depth, @Nullable String obstacle) {
  String name() {
    return String.join(".", path);
  }
}
