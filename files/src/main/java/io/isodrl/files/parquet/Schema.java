package io.isodrl.files.parquet;

import io.isodrl.files.source.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/** Flattens a schema's tree. A struct's members become columns, and a list or map stays one. */
final class Schema {
  private final Iterator<SchemaElement> elements;
  private final List<Field> fields = new ArrayList<>();
  private int leaves;

  private Schema(List<SchemaElement> elements) {
    this.elements = elements.iterator();
  }

  static List<Field> fields(String file, List<SchemaElement> elements) throws IOException {
    Schema schema = new Schema(elements);
    schema.visitChildren(schema.elements.next(), List.of(), 0, false);
    if (schema.elements.hasNext() || schema.fields.isEmpty()) {
      throw new IOException("its schema is not a tree of columns");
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
                path,
                element,
                leaves,
                level,
                isList ? "holds lists or maps" : ValueTypes.obstacle(element)));
      }
      leaves += element.isSetType() && element.getNum_children() == 0 ? 1 : 0;
      visitChildren(element, path, level, inList || isList);
    }
  }

  private static boolean isList(SchemaElement element) {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED
        || element.getConverted_type() == ConvertedType.LIST
        || element.getConverted_type() == ConvertedType.MAP
        || (element.isSetLogicalType()
            && (element.getLogicalType().isSetLIST() || element.getLogicalType().isSetMAP()));
  }
}
