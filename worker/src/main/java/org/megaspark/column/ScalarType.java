package org.megaspark.column;

import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/** A type whose value is one number, held in a {@link NumberColumn}. */
public interface ScalarType extends ColumnType {
  PhysicalType physicalType();

  @Override
  default Column newColumn() {
    return new NumberColumn(this);
  }

  @Override
  default Value get(Column column, int index) {
    return ((NumberColumn) column).value(index);
  }

  @Override
  default void set(Column column, int index, Value value) {
    ((NumberColumn) column).set(index, value.number());
  }

  @Override
  default boolean isCanonical(Column column, int from, int to) {
    return true;
  }

  @Override
  default void appendSmtLib(StringBuilder text, Value value) {
    text.append(TermText.value(sort(), value));
  }

  @Override
  default void appendMegaSampler(StringBuilder text, Value value) {
    text.append(value.number());
  }
}
