package io.isodrl.files.parquet;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.TimeUnit;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Parquet has no type for a length of time, or for a period. pandas and polars store a plain
 * integer, and say what it counts in the Arrow schema that they put in the footer.
 */
final class ArrowTypes {
  private static final Pattern FREQUENCY = Pattern.compile("\"freq\": *\"\\d*([^\"]+)\"");
  private static final LocalDateTime START = LocalDate.EPOCH.atStartOfDay();

  private ArrowTypes() {}

  /** Returns a column's unit, such as "nanoseconds", if it holds durations. */
  static Optional<String> durationUnit(FileMetaData footer, Field column) {
    return find(footer, column)
        .filter(field -> field.typeType() == org.apache.arrow.flatbuf.Type.Duration)
        .map(field -> TimeUnit.name(((Duration) field.type(new Duration())).unit()))
        .map(unit -> unit.toLowerCase(Locale.ROOT) + "s");
  }

  /** Returns what takes each of a column's periods for its start, if it holds pandas' periods. */
  static Optional<ValueTypes.Mover> periods(FileMetaData footer, Field column) {
    return find(footer, column).stream()
        .flatMap(
            field ->
                IntStream.range(0, field.customMetadataLength()).mapToObj(field::customMetadata))
        .flatMap(pair -> FREQUENCY.matcher(String.valueOf(pair.value())).results())
        .findFirst()
        .map(frequency -> starts(frequency.group(1)))
        .map(
            start ->
                (values, cells) ->
                    cells.moment(start.apply(values.readLong()).toInstant(ZoneOffset.UTC), false));
  }

  /** Fiscal years and business days stay numbers. */
  private static @Nullable LongFunction<LocalDateTime> starts(String frequency) {
    return switch (frequency) {
      case "Y-DEC", "A-DEC" -> START::plusYears;
      case "Q-DEC" -> count -> START.plusMonths(3 * count);
      case "M" -> START::plusMonths;
      case "W-SUN" -> START.minusDays(10)::plusWeeks;
      case "D" -> START::plusDays;
      case "h", "H" -> START::plusHours;
      case "min", "T" -> START::plusMinutes;
      default -> null;
    };
  }

  private static Optional<org.apache.arrow.flatbuf.Field> find(FileMetaData footer, Field column) {
    List<KeyValue> pairs =
        footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.of();
    return pairs.stream()
        .filter(
            pair ->
                pair.getKey().equals("ARROW:schema") && column.element().getType() == Type.INT64)
        .findFirst()
        .flatMap(pair -> find(Base64.getMimeDecoder().decode(pair.getValue()), column.path()));
  }

  private static Optional<org.apache.arrow.flatbuf.Field> find(byte[] message, List<String> path) {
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
    return Optional.ofNullable(field);
  }
}
