package org.megaspark.column;

import org.megaspark.term.Sort;
import org.megaspark.term.TermText;
import org.megaspark.value.Value;

/**
 * An enumeration or a declared sort. Either is held as the element's number, but files and text
 * have a constructor's name.
 */
record ElementType(Sort sort) implements ScalarType {

  @Override
  public int bits() {
    return Long.SIZE;
  }

  @Override
  public PhysicalType physicalType() {
    return hasNames() ? PhysicalType.NAME : PhysicalType.INT64;
  }

  @Override
  public boolean fits(Column column, int from, int to) {
    long[] numbers = ((NumberColumn) column).longs();
    long last = hasNames() ? sort.elements() - 1 : Long.MAX_VALUE;
    for (int index = from; index < to; index++) {
      if (numbers[index] < 0 || numbers[index] > last) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void appendJson(StringBuilder text, Value value, Notation notation) {
    if (hasNames()) {
      appendString(text, name(value));
    } else {
      text.append(notation.quote()).append(value.number().longValue()).append(notation.quote());
    }
  }

  @Override
  public void appendCsv(StringBuilder text, Value value, Notation notation) {
    if (hasNames()) {
      text.append(name(value));
    } else {
      appendJson(text, value, notation);
    }
  }

  /** With its sort, since another enumeration or a symbol may have the same name. */
  @Override
  public void appendSmtLib(StringBuilder text, Value value) {
    text.append(TermText.qualified(sort, value));
  }

  private boolean hasNames() {
    return sort.kind() == Sort.Kind.ENUMERATION;
  }

  private String name(Value value) {
    return sort.constructors().get(value.number().intValueExact());
  }

  private static void appendString(StringBuilder text, String content) {
    text.append('"');
    for (int at = 0; at < content.length(); at++) {
      char next = content.charAt(at);
      if (Character.isISOControl(next)) {
        text.append("\\u%04x".formatted((int) next));
      } else {
        text.append(next == '"' || next == '\\' ? "\\" : "").append(next);
      }
    }
    text.append('"');
  }
}
