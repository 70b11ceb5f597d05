package org.megaspark.column;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.megaspark.term.Sort;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/**
 * An array or a function, as {@code struct<default, entries: list<struct<arg0, arg1, ...,
 * value>>>}. The entries' keys ascend, and none of their values is the default. The default and the
 * values may be tables too.
 */
record TableType(Sort sort, List<ColumnType> arguments, ColumnType cell) implements ColumnType {
  static Entries entries(Column column) {
    return (Entries) ((StructColumn) column).field(1);
  }

  private static Column defaults(Column column) {
    return ((StructColumn) column).field(0);
  }

  @Override
  public int bits() {
    return arguments.stream().mapToInt(ColumnType::bits).reduce(cell.bits(), Math::max);
  }

  @Override
  public Column newColumn() {
    List<String> names = new ArrayList<>();
    List<Column> fields = new ArrayList<>();
    for (int field = 0; field <= arguments.size(); field++) {
      names.add(field < arguments.size() ? "arg" + field : "value");
      fields.add(field(field).newColumn());
    }
    return new StructColumn(
        List.of("default", "entries"),
        List.of(cell.newColumn(), new Entries(new StructColumn(names, fields))));
  }

  @Override
  public Value get(Column column, int index) {
    Entries entries = entries(column);
    Map<List<BigInteger>, Value> cells = new TreeMap<>(Table.KEY_ORDER);
    for (int entry = entries.start(index); entry < entries.start(index + 1); entry++) {
      cells.put(key(entries, entry), cell(entries, entry));
    }
    return Table.of(cell.get(defaults(column), index), cells);
  }

  @Override
  public void set(Column column, int index, Value value) {
    Table table = value.table();
    cell.set(defaults(column), index, table.fallback());
    StructColumn element = entries(column).element();
    int end = entries(column).start(index);
    element.reserve(end + table.entries().size());
    for (Map.Entry<List<BigInteger>, Value> entry : inOrder(table)) {
      for (int i = 0; i < arguments.size(); i++) {
        arguments.get(i).set(element.field(i), end, argument(entry, i));
      }
      cell.set(element.field(arguments.size()), end++, entry.getValue());
    }
    entries(column).setEnd(index, end);
  }

  @Override
  public boolean fits(Column column, int from, int to) {
    return everyPart(ColumnType::fits, column, from, to);
  }

  @Override
  public boolean isCanonical(Column column, int from, int to) {
    if (!everyPart(ColumnType::isCanonical, column, from, to)) {
      return false;
    }
    Entries entries = entries(column);
    Comparator<List<BigInteger>> order = sort.keyOrder();
    for (int index = from; index < to; index++) {
      Value fallback = cell.get(defaults(column), index);
      int first = entries.start(index);
      for (int entry = first; entry < entries.start(index + 1); entry++) {
        if (cell(entries, entry).equals(fallback)
            || (entry > first
                && order.compare(key(entries, entry - 1), key(entries, entry)) >= 0)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void appendJson(StringBuilder text, Value value, Notation notation) {
    TableText.appendJson(text, this, value.table(), notation);
  }

  @Override
  public String smtLibSignature() {
    return isArray() ? ColumnType.super.smtLibSignature() : TableText.functionSignature(this);
  }

  @Override
  public void appendSmtLib(StringBuilder text, Value value) {
    if (isArray()) {
      TableText.appendStores(text, this, value.table());
    } else {
      TableText.appendIfThenElses(text, this, value.table());
    }
  }

  /**
   * An array is {@code [count,default,index->value,]}, and a function {@code
   * (count;default;argument:value,)}.
   */
  @Override
  public void appendMegaSampler(StringBuilder text, Value value) {
    if (isArray() && arguments.size() == 1) {
      TableText.appendListing(text.append('['), this, value.table(), ",", "->");
      text.append(']');
    } else {
      TableText.appendListing(text.append('('), this, value.table(), ";", ":");
      text.append(')');
    }
  }

  /** A table's entries by the values of their keys, ascending. */
  Collection<Map.Entry<List<BigInteger>, Value>> inOrder(Table table) {
    if (!sort.arguments().contains(Sort.REAL)) {
      return table.entries().entrySet();
    }
    return table.entries().entrySet().stream()
        .sorted(Map.Entry.comparingByKey(sort.keyOrder()))
        .toList();
  }

  Value argument(Map.Entry<List<BigInteger>, Value> entry, int position) {
    return sort.arguments().get(position).ofKey(entry.getKey().get(position));
  }

  private boolean everyPart(Check check, Column column, int from, int to) {
    Entries entries = entries(column);
    boolean passes = check.passes(cell, defaults(column), from, to);
    for (int field = 0; passes && field <= arguments.size(); field++) {
      passes =
          check.passes(
              field(field), entries.element().field(field), entries.start(from), entries.start(to));
    }
    return passes;
  }

  private boolean isArray() {
    return sort.kind() == Sort.Kind.ARRAY;
  }

  private ColumnType field(int position) {
    return position < arguments.size() ? arguments.get(position) : cell;
  }

  private List<BigInteger> key(Entries entries, int entry) {
    List<BigInteger> key = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      key.add(arguments.get(i).get(entries.element().field(i), entry).key());
    }
    return key;
  }

  private Value cell(Entries entries, int entry) {
    return cell.get(entries.element().field(arguments.size()), entry);
  }
}
