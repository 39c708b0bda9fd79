package io.isodrl.files.parquet;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.TimeUnit;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/**
 * Parquet has no type for a length of time. pandas and polars store a plain integer, and give its
 * unit in the Arrow schema that they put in the footer.
 */
final class DurationUnits {
  private DurationUnits() {}

  /** Returns a column's unit, such as "nanoseconds", if it holds durations. */
  static Optional<String> of(FileMetaData footer, List<String> path) {
    List<KeyValue> pairs =
        footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.of();
    return pairs.stream()
        .filter(pair -> pair.getKey().equals("ARROW:schema"))
        .findFirst()
        .flatMap(pair -> find(Base64.getMimeDecoder().decode(pair.getValue()), path));
  }

  private static Optional<String> find(byte[] message, List<String> path) {
    ByteBuffer bytes = ByteBuffer.wrap(message);
    // Its length comes first, and in all but the oldest files a mark of −1 before that.
    bytes.position(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
    var schema =
        (org.apache.arrow.flatbuf.Schema)
            Message.getRootAsMessage(bytes).header(new org.apache.arrow.flatbuf.Schema());
    var fields = schema.fieldsVector();
    org.apache.arrow.flatbuf.Field field = null;
    for (String name : path) {
      field = null;
      for (int k = 0; fields != null && k < fields.length() && field == null; k++) {
        field = name.equals(fields.get(k).name()) ? fields.get(k) : null;
      }
      fields = field == null ? null : field.childrenVector();
    }
    return field == null || field.typeType() != org.apache.arrow.flatbuf.Type.Duration
        ? Optional.empty()
        : Optional.of(
            TimeUnit.name(((Duration) field.type(new Duration())).unit()).toLowerCase(Locale.ROOT)
                + "s");
  }
}
