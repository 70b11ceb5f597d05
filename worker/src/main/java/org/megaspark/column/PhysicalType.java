package org.megaspark.column;

/** How Parquet stores a column of numbers. Each has an encoder in the package {@code encoding}. */
public enum PhysicalType {
  BOOLEAN,
  INT64,
  /** An {@code INT64} that is marked as unsigned. */
  UINT64,
  /** {@code DECIMAL(38,0)}, in sixteen bytes. */
  DECIMAL,
  /** A string of decimal digits. */
  DIGITS,
  /** An unsigned number, big-endian, in the fewest bytes that take its type's bits. */
  BYTES,
  /** A string: the name of the constructor that has this number. */
  NAME
}
