package io.telegrapher.storage.input;

import io.telegrapher.phasor.Micros;
import io.telegrapher.storage.parquet.ColumnCursor;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Objects;
import java.util.Optional;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** What the stored values of a Parquet column mean. */
record ParquetColumn(PrimitiveType type) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  boolean isInteger() {
    return switch (type.getPrimitiveTypeName()) {
      case INT32, INT64, BOOLEAN -> true;
      default -> false;
    };
  }

  boolean isWholeNumber() {
    return isInteger()
        && (annotation() == null
            || annotation() instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation);
  }

  boolean isNumber() {
    return isWholeNumber()
        || annotation() instanceof DecimalLogicalTypeAnnotation
        || type.getPrimitiveTypeName() == PrimitiveTypeName.FLOAT
        || type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE;
  }

  boolean isTimestamp() {
    return annotation() instanceof TimestampLogicalTypeAnnotation;
  }

  /** Whether nothing marks the times as UTC. INT96 has no place for such a mark. */
  boolean isLocalTimestamp() {
    return isInt96()
        || (annotation() instanceof TimestampLogicalTypeAnnotation stamp
            && !stamp.isAdjustedToUTC());
  }

  boolean isInt96() {
    return type.getPrimitiveTypeName() == PrimitiveTypeName.INT96;
  }

  /** For a timestamp or a time of day. */
  long timestampMicros(long stored) {
    return micros(stored, unit());
  }

  LogicalTypeAnnotation.TimeUnit unit() {
    return annotation() instanceof TimeLogicalTypeAnnotation time
        ? time.getUnit()
        : ((TimestampLogicalTypeAnnotation) Objects.requireNonNull(annotation())).getUnit();
  }

  static long micros(long stored, LogicalTypeAnnotation.TimeUnit unit) {
    if (stored == ColumnCursor.NULL) {
      return Batches.NO_TIME;
    }
    return switch (unit) {
      case MILLIS ->
          Math.abs(stored) < TimeColumn.FARTHEST_MICROS / 1000 ? stored * 1000 : Batches.NO_TIME;
      case MICROS -> Math.abs(stored) < TimeColumn.FARTHEST_MICROS ? stored : Batches.NO_TIME;
      case NANOS -> Math.floorDiv(stored, 1000) + (Math.floorMod(stored, 1000) >= 500 ? 1 : 0);
    };
  }

  static long int96Micros(@Nullable Binary stored) {
    if (stored == null) {
      return Batches.NO_TIME;
    }
    ByteBuffer bytes = stored.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long microsOfDay = (bytes.getLong() + 500) / 1000;
    long days = bytes.getInt() - JULIAN_DAY_OF_1970;
    return Math.abs(days) < TimeColumn.FARTHEST_MICROS / Micros.DAY
        ? days * Micros.DAY + microsOfDay
        : Batches.NO_TIME;
  }

  /** For a column that is stored as integers and is not a decimal. */
  String text(long stored) {
    if (stored == ColumnCursor.NULL) {
      return "";
    }
    if (isTimestamp()) {
      String utc = Micros.toInstant(timestampMicros(stored)).toString();
      return isLocalTimestamp() ? utc.replace("Z", "") : utc;
    }
    if (annotation() instanceof TimeLogicalTypeAnnotation) {
      return LocalTime.MIDNIGHT.plusNanos(timestampMicros(stored) * 1000).toString();
    }
    return annotation() instanceof DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(stored).toString()
        : String.valueOf(stored);
  }

  String text(@Nullable Binary stored) {
    if (stored == null) {
      return "";
    }
    return isInt96()
        ? Micros.toInstant(int96Micros(stored)).toString().replace("Z", "")
        : stored.toStringUsingUTF8().trim();
  }

  /** A whole number has no decimals, so that it can be a name or part of a date. */
  static String text(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : "";
  }

  Optional<String> textOfStatistic(Object value) {
    if (value instanceof Binary binary && !isNumber()) {
      return Optional.of(text(binary));
    }
    return value instanceof Number number && isWholeNumber()
        ? Optional.of(text(number.longValue()))
        : Optional.empty();
  }

  private @Nullable LogicalTypeAnnotation annotation() {
    return type.getLogicalTypeAnnotation();
  }
}
