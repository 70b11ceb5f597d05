package org.megaspark.column;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.column.ColumnType.Integers;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** A table in each text format. The types of its keys and cells write those. */
final class TableText {
  private TableText() {}

  static void appendJson(StringBuilder text, TableType type, Table table, Integers integers) {
    type.cell().appendJson(text.append("{\"default\":"), table.fallback(), integers);
    text.append(",\"entries\":[");
    String opening = "{";
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      text.append(opening);
      opening = ",{";
      for (int i = 0; i < type.arguments().size(); i++) {
        text.append("\"arg").append(i).append("\":");
        type.arguments().get(i).appendJson(text, argument(entry, i), integers);
        text.append(',');
      }
      type.cell().appendJson(text.append("\"value\":"), entry.getValue(), integers);
      text.append('}');
    }
    text.append("]}");
  }

  /** An array in SMT-LIB: a store for each entry, over a constant array. */
  static void appendStores(StringBuilder text, TableType type, Table table) {
    text.append("(store ".repeat(table.entries().size()));
    text.append("((as const ").append(type.sort()).append(") ");
    type.cell().appendSmtLib(text, table.fallback());
    text.append(')');
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      for (int i = 0; i < type.arguments().size(); i++) {
        type.arguments().get(i).appendSmtLib(text.append(' '), argument(entry, i));
      }
      type.cell().appendSmtLib(text.append(' '), entry.getValue());
      text.append(')');
    }
  }

  static String functionSignature(TableType type) {
    return IntStream.range(0, type.arguments().size())
        .mapToObj(i -> "(arg" + i + " " + type.arguments().get(i).sort() + ")")
        .collect(Collectors.joining(" ", "(", ") " + type.cell().sort()));
  }

  /** A function's body in SMT-LIB, over the parameters of {@link #functionSignature}. */
  static void appendIfThenElses(StringBuilder text, TableType type, Table table) {
    int arity = type.arguments().size();
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      text.append(arity == 1 ? "(ite" : "(ite (and");
      for (int i = 0; i < arity; i++) {
        text.append(" (= arg").append(i).append(' ');
        type.arguments().get(i).appendSmtLib(text, argument(entry, i));
        text.append(')');
      }
      type.cell().appendSmtLib(text.append(arity == 1 ? " " : ") "), entry.getValue());
      text.append(' ');
    }
    type.cell().appendSmtLib(text, table.fallback());
    text.append(")".repeat(table.entries().size()));
  }

  /** MeGASampler's count, default and entries. */
  static void appendListing(
      StringBuilder text, TableType type, Table table, String afterHead, String afterKey) {
    text.append(table.entries().size()).append(afterHead);
    type.cell().appendMegaSampler(text, table.fallback());
    text.append(afterHead);
    for (Map.Entry<List<BigInteger>, Value> entry : table.entries().entrySet()) {
      for (int i = 0; i < type.arguments().size(); i++) {
        type.arguments().get(i).appendMegaSampler(text, argument(entry, i));
        text.append(afterKey);
      }
      type.cell().appendMegaSampler(text, entry.getValue());
      text.append(',');
    }
  }

  private static Value argument(Map.Entry<List<BigInteger>, Value> entry, int position) {
    return Value.of(entry.getKey().get(position));
  }
}
