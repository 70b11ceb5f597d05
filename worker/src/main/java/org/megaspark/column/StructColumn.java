package org.megaspark.column;

import java.util.List;

/** Named columns, of which each holds one part of every value. */
public final class StructColumn extends Column {
  private final List<String> names;
  private final Column[] fields;

  StructColumn(List<String> names, List<Column> fields) {
    this.names = List.copyOf(names);
    this.fields = fields.toArray(Column[]::new);
  }

  public int size() {
    return fields.length;
  }

  public String name(int position) {
    return names.get(position);
  }

  public Column field(int position) {
    return fields[position];
  }

  /** A field that is one number, such as a Real's numerator (0) or denominator (1). */
  public NumberColumn numbers(int position) {
    return (NumberColumn) fields[position];
  }

  @Override
  public void reserve(int count) {
    for (Column field : fields) {
      field.reserve(count);
    }
  }

  @Override
  NumberColumn firstNumbers() {
    return fields[0].firstNumbers();
  }

  @Override
  void move(int from, int to, int count) {
    for (Column field : fields) {
      field.move(from, to, count);
    }
  }

  @Override
  void gather(int[] indices, int count) {
    for (Column field : fields) {
      field.gather(indices, count);
    }
  }
}
