package io.isodrl.files.parquet;

import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** Flattens a schema's tree. A struct's members become columns, and a list or map stays one. */
final class Schema {
  private final Iterator<SchemaElement> elements;
  private final List<Field> fields = new ArrayList<>();
  private final List<RowGroup> groups;
  private int leaves;

  private Schema(FileMetaData footer) {
    elements = footer.getSchemaIterator();
    groups = footer.getRow_groups();
  }

  static List<Field> fields(String file, FileMetaData footer) throws IOException {
    Schema schema = new Schema(footer);
    schema.visitChildren(schema.elements.next(), List.of(), 0, false);
    if (schema.elements.hasNext() || schema.fields.isEmpty()) {
      throw Unreadable.damaged("its schema is not a tree of columns");
    }
    if (schema.leaves > Limits.COLUMNS) {
      throw Limits.manyColumns(file);
    }
    return schema.fields;
  }

  private void visitChildren(SchemaElement parent, List<String> above, int depth, boolean inList)
      throws IOException {
    if (above.size() > Limits.NESTING) {
      throw Limits.deepNesting();
    }
    for (int child = 0; child < parent.getNum_children(); child++) {
      SchemaElement element = elements.next();
      List<String> path = Stream.concat(above.stream(), Stream.of(element.getName())).toList();
      int level = depth + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
      boolean isList = isList(element);
      if (!inList && (isList || element.isSetType())) {
        fields.add(
            new Field(
                path, element, leaves, level, isList ? "holds lists or maps" : obstacle(element)));
      }
      leaves += element.isSetType() && element.getNum_children() == 0 ? 1 : 0;
      visitChildren(element, path, level, inList || isList);
    }
  }

  /** Returns why the next leaf cannot be read, or null if it can. */
  private @Nullable String obstacle(SchemaElement leaf) {
    for (RowGroup group : groups) {
      ColumnChunk chunk = group.getColumns().get(leaves);
      if (chunk.isSetCrypto_metadata() || chunk.isSetFile_path()) {
        return chunk.isSetFile_path() ? "is stored in another file" : "is encrypted";
      }
    }
    return ValueTypes.obstacle(leaf);
  }

  private static boolean isList(SchemaElement element) {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED
        || element.getConverted_type() == ConvertedType.LIST
        || element.getConverted_type() == ConvertedType.MAP
        || (element.isSetLogicalType()
            && (element.getLogicalType().isSetLIST() || element.getLogicalType().isSetMAP()));
  }
}
