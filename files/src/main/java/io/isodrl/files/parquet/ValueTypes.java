package io.isodrl.files.parquet;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.Limits;
import io.isodrl.text.Categories;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.LogicalTypes;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** What a stored value means, by its column's logical type or the older converted one. */
final class ValueTypes {
  /** Moves one value from a page to its column. */
  @FunctionalInterface
  interface Mover {
    void move(ValuesReader values, CellCollector cells);
  }

  private static final long DAY = 86_400;
  private static final long NANOS = 1_000_000_000;

  /** The Julian day of 1 January 1970, from which Spark's and Impala's timestamps count. */
  private static final long JULIAN_EPOCH = 2_440_588;

  /** No decimal type has more than 76 digits. */
  private static final int MAX_DECIMAL_BYTES = 64;

  private ValueTypes() {}

  /** Returns why a column is neither numbers, dates, flags nor texts, or null if it is. */
  static @Nullable String obstacle(SchemaElement column) {
    LogicalType logical = logical(column);
    return column.getConverted_type() == ConvertedType.INTERVAL
            || logical.isSetGEOMETRY()
            || logical.isSetGEOGRAPHY()
            || logical.isSetBSON()
        ? "holds values that are neither numbers, dates nor texts"
        : null;
  }

  static boolean isText(SchemaElement column) {
    return column.getType() == Type.BYTE_ARRAY && !logical(column).isSetDECIMAL();
  }

  /** Returns a column's logical type, or the one that took the place of its converted type. */
  private static LogicalType logical(SchemaElement column) {
    LogicalType stated = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
    if (stated.isSet() || !column.isSetConverted_type()) {
      return stated;
    }
    return switch (column.getConverted_type()) {
      case DECIMAL -> LogicalTypes.DECIMAL(column.getScale(), column.getPrecision());
      case DATE -> LogicalTypes.DATE;
      case TIME_MILLIS, TIMESTAMP_MILLIS -> LogicalTypes.TIME_MILLIS;
      case TIME_MICROS, TIMESTAMP_MICROS -> LogicalTypes.TIME_MICROS;
      case UINT_32, UINT_64 -> LogicalTypes.UINT_64;
      default -> stated;
    };
  }

  static Mover mover(SchemaElement column) {
    return switch (column.getType()) {
      case BOOLEAN -> (values, cells) -> cells.flag(values.readBoolean());
      case FLOAT -> (values, cells) -> cells.number(values.readFloat());
      case DOUBLE -> (values, cells) -> cells.number(values.readDouble());
      case INT32 ->
          ofIntegers(
              column,
              isUnsigned(column)
                  ? values -> Integer.toUnsignedLong(values.readInteger())
                  : ValuesReader::readInteger);
      case INT64 -> ofIntegers(column, ValuesReader::readLong);
      case INT96 ->
          (values, cells) -> cells.moment(ofJulian(littleEndian(values.readBytes())), true);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> ofBytes(column);
    };
  }

  private static Mover ofIntegers(SchemaElement column, ToLongFunction<ValuesReader> next) {
    LogicalType logical = logical(column);
    if (logical.isSetDECIMAL()) {
      int scale = scale(column);
      return (values, cells) -> cells.decimal(BigDecimal.valueOf(next.applyAsLong(values), scale));
    }
    if (logical.isSetDATE()) {
      return (values, cells) ->
          cells.moment(Instant.ofEpochSecond(DAY * next.applyAsLong(values)), false);
    }
    if (logical.isSetTIMESTAMP() || logical.isSetTIME()) {
      TimeUnit unit =
          logical.isSetTIME() ? logical.getTIME().getUnit() : logical.getTIMESTAMP().getUnit();
      long ticks = unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS;
      boolean isUtc = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
      return (values, cells) -> {
        long value = next.applyAsLong(values);
        cells.moment(Instant.ofEpochSecond(value / ticks, value % ticks * (NANOS / ticks)), isUtc);
      };
    }
    boolean isUnsigned = isUnsigned(column);
    return (values, cells) -> {
      long value = next.applyAsLong(values);
      if (isUnsigned && value < 0) {
        cells.decimal(new BigDecimal(Long.toUnsignedString(value)));
      } else {
        cells.whole(value);
      }
    };
  }

  private static Mover ofBytes(SchemaElement column) {
    if (logical(column).isSetDECIMAL()) {
      int scale = scale(column);
      return (values, cells) ->
          cells.decimal(
              new BigDecimal(
                  new BigInteger(within(MAX_DECIMAL_BYTES, values.readBytes()).getBytes()), scale));
    }
    if (logical(column).isSetFLOAT16()) {
      return (values, cells) -> cells.number(ofHalf(littleEndian(values.readBytes()).getShort()));
    }
    if (logical(column).isSetUUID()) {
      return (values, cells) -> {
        ByteBuffer halves = values.readBytes().toByteBuffer().slice();
        cells.text(new UUID(halves.getLong(), halves.getLong()).toString(), true);
      };
    }
    if (column.getType() == Type.FIXED_LEN_BYTE_ARRAY) {
      // The prefix keeps bytes whose digits happen to be decimal from passing for a number.
      return (values, cells) ->
          cells.text(
              "0x" + HexFormat.of().formatHex(within(Limits.LINE, values.readBytes()).getBytes()),
              true);
    }
    return (values, cells) ->
        cells.text(Categories.text(within(Limits.LINE, values.readBytes()).getBytes()), true);
  }

  private static Binary within(int limit, Binary cell) {
    if (cell.length() > limit) {
      throw new UncheckedIOException(Limits.longCell(limit));
    }
    return cell;
  }

  private static ByteBuffer littleEndian(Binary bytes) {
    return bytes.toByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Instant ofJulian(ByteBuffer bytes) {
    return Instant.ofEpochSecond((bytes.getInt(Long.BYTES) - JULIAN_EPOCH) * DAY, bytes.getLong(0));
  }

  /** A half has a sign, five bits of exponent and ten of fraction. */
  private static double ofHalf(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }

  private static int scale(SchemaElement column) {
    int scale = logical(column).getDECIMAL().getScale();
    if (scale < 0
        || scale > 3 * MAX_DECIMAL_BYTES
        || (column.isSetScale() && scale != column.getScale())) {
      throw new UncheckedIOException(new Unreadable("a decimal has the scale " + scale));
    }
    return scale;
  }

  private static boolean isUnsigned(SchemaElement column) {
    return logical(column).isSetINTEGER() && !logical(column).getINTEGER().isIsSigned();
  }
}
