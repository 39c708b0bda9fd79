package io.isodrl.spark;

import static java.util.Objects.requireNonNullElse;

import io.isodrl.table.Column;
import io.isodrl.table.periods.Calendar;
import io.isodrl.text.Categories;
import java.math.BigDecimal;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/** How a DataFrame's cell travels to the driver, as a text or in 64 bits, and what it is there. */
enum CellType {
  NUMBER(Column.Kind.NUMBERS),

  FLAG(Column.Kind.BOOLEANS),
  DAY(Column.Kind.DATES),

  /** Microseconds since 1970. */
  MOMENT(Column.Kind.DATES),

  /** The same on a clock of no stated zone. */
  LOCAL_TIME(Column.Kind.DATES),
  TEXT(Column.Kind.TEXTS);

  private static final int MICROSECONDS = 1_000_000;

  /** Beyond this, whole numbers that differ may be equal as doubles. */
  private static final long EXACT = 1L << 53;

  final Column.Kind kind;

  CellType(Column.Kind kind) {
    this.kind = kind;
  }

  static Optional<CellType> of(DataType type) {
    if (type instanceof NumericType || type.equals(DataTypes.NullType)) {
      return Optional.of(NUMBER);
    } else if (type.equals(DataTypes.BooleanType)) {
      return Optional.of(FLAG);
    } else if (type.equals(DataTypes.DateType)) {
      return Optional.of(DAY);
    } else if (type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType)) {
      return Optional.of(type.equals(DataTypes.TimestampType) ? MOMENT : LOCAL_TIME);
    }
    return type instanceof StringType ? Optional.of(TEXT) : Optional.empty();
  }

  /**
   * Returns a filled cell's text if it travels as one: a string's category, which may be empty, or
   * the digits of a whole number that a double may not keep.
   */
  @Nullable String text(InternalRow row, int column, DataType type) {
    if (this == TEXT) {
      return requireNonNullElse(
          Categories.of(Categories.text(row.getUTF8String(column).getBytes())), "");
    }
    if (type instanceof DecimalType decimal && decimal.precision() - decimal.scale() > 15) {
      BigDecimal value =
          row.getDecimal(column, decimal.precision(), decimal.scale())
              .toJavaBigDecimal()
              .stripTrailingZeros();
      return value.scale() <= 0 && value.abs().compareTo(BigDecimal.valueOf(EXACT)) >= 0
          ? value.toPlainString()
          : null;
    }
    long whole = type.equals(DataTypes.LongType) ? row.getLong(column) : 0;
    return whole > EXACT || whole < -EXACT ? Long.toString(whole) : null;
  }

  /** Returns a cell that is neither null nor has a {@link #text}. */
  long bits(InternalRow row, int column, DataType type) {
    return switch (this) {
      case MOMENT, LOCAL_TIME -> row.getLong(column);
      case FLAG -> row.getBoolean(column) ? 1 : 0;
      case DAY -> row.getInt(column);
      case NUMBER, TEXT ->
          Double.doubleToLongBits(
              0.0
                  + (type instanceof DecimalType decimal
                      ? row.getDecimal(column, decimal.precision(), decimal.scale()).toDouble()
                      : ((Number) row.get(column, type)).doubleValue()));
    };
  }

  /** Returns the {@link Column#offset} of such a time. */
  double offset() {
    return this == MOMENT ? 0 : Double.NaN;
  }

  /** Returns the number that a {@link Column} holds for those bits. */
  double value(long bits) {
    return switch (this) {
      case NUMBER -> Double.longBitsToDouble(bits);
      case DAY -> Calendar.SECONDS_A_DAY * (double) bits;
      case MOMENT, LOCAL_TIME ->
          Calendar.seconds(
              (double) Math.floorDiv(bits, MICROSECONDS), 1000 * Math.floorMod(bits, MICROSECONDS));
      case FLAG, TEXT -> (double) bits;
    };
  }
}
