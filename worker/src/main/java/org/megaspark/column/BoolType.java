package org.megaspark.column;

import org.megaspark.term.Sort;
import org.megaspark.value.Value;

/** Bool, as the number 0 or 1. */
enum BoolType implements ScalarType {
  INSTANCE;

  @Override
  public Sort sort() {
    return Sort.BOOL;
  }

  @Override
  public int bits() {
    return 1;
  }

  @Override
  public PhysicalType physicalType() {
    return PhysicalType.BOOLEAN;
  }

  /** A file has no way to hold another value. */
  @Override
  public boolean fits(Column column, int from, int to) {
    return true;
  }

  @Override
  public void appendJson(StringBuilder text, Value value, Notation notation) {
    text.append(value.number().signum() != 0);
  }
}
