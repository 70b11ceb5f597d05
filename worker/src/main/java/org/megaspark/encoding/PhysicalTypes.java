package org.megaspark.encoding;

import java.math.BigInteger;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.PhysicalType;
import org.megaspark.column.ScalarType;

/**
 * What each {@link PhysicalType} is in Parquet: its place in a schema, its encoder, and its
 * reading.
 */
public final class PhysicalTypes {
  private static final int DECIMAL_DIGITS = 38;

  private PhysicalTypes() {}

  /** A leaf of a schema. */
  public static SchemaElement element(String name, ScalarType type) {
    SchemaElement leaf = new SchemaElement(name).setRepetition_type(FieldRepetitionType.REQUIRED);
    return switch (type.physicalType()) {
      case BOOLEAN -> leaf.setType(Type.BOOLEAN);
      case INT64 -> leaf.setType(Type.INT64);
      case UINT64 ->
          leaf.setType(Type.INT64)
              .setConverted_type(ConvertedType.UINT_64)
              .setLogicalType(LogicalType.INTEGER(new IntType((byte) Long.SIZE, false)));
      case BYTES -> leaf.setType(Type.FIXED_LEN_BYTE_ARRAY).setType_length(bytes(type));
      case DECIMAL ->
          leaf.setType(Type.FIXED_LEN_BYTE_ARRAY)
              .setType_length(WideEncoder.DECIMAL_BYTES)
              .setConverted_type(ConvertedType.DECIMAL)
              .setPrecision(DECIMAL_DIGITS)
              .setScale(0)
              .setLogicalType(LogicalType.DECIMAL(new DecimalType(0, DECIMAL_DIGITS)));
      case DIGITS, NAME ->
          leaf.setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
    };
  }

  static Encoder newEncoder(ScalarType type) {
    return switch (type.physicalType()) {
      case BOOLEAN -> new BoolEncoder();
      case INT64, UINT64 -> new LongEncoder();
      case BYTES -> WideEncoder.unsigned(bytes(type));
      case DECIMAL -> WideEncoder.decimal();
      case DIGITS -> WideEncoder.text();
      case NAME -> new NameEncoder(type.sort().constructors());
    };
  }

  /** Stores the reader's present value. A switch, so that no value costs a virtual call of ours. */
  static void read(
      PhysicalType type, ColumnReader reader, NameReader names, NumberColumn out, int index) {
    switch (type) {
      case BOOLEAN -> out.longs()[index] = reader.getBoolean() ? 1 : 0;
      case INT64, UINT64 -> out.longs()[index] = reader.getLong();
      case BYTES -> out.bigs()[index] = new BigInteger(1, reader.getBinary().getBytes());
      case DECIMAL -> out.bigs()[index] = new BigInteger(reader.getBinary().getBytes());
      case DIGITS -> out.bigs()[index] = new BigInteger(reader.getBinary().toStringUsingUTF8());
      case NAME -> out.longs()[index] = names.number(reader.getBinary());
    }
  }

  private static int bytes(ScalarType type) {
    return (type.bits() + Byte.SIZE - 1) / Byte.SIZE;
  }
}
