package org.megaspark.column;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megaspark.column.ColumnType.Notation;
import org.megaspark.term.Sort;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** A table in each text format. The types of its keys and cells write those. */
final class TableText {
  private TableText() {}

  static void appendJson(StringBuilder text, TableType type, Table table, Notation notation) {
    type.cell().appendJson(text.append("{\"default\":"), table.fallback(), notation);
    text.append(",\"entries\":[");
    String opening = "{";
    for (Map.Entry<List<BigInteger>, Value> entry : type.inOrder(table)) {
      text.append(opening);
      opening = ",{";
      for (int i = 0; i < type.arguments().size(); i++) {
        text.append("\"arg").append(i).append("\":");
        type.arguments().get(i).appendJson(text, type.argument(entry, i), notation);
        text.append(',');
      }
      type.cell().appendJson(text.append("\"value\":"), entry.getValue(), notation);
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
    for (Map.Entry<List<BigInteger>, Value> entry : type.inOrder(table)) {
      for (int i = 0; i < type.arguments().size(); i++) {
        type.arguments().get(i).appendSmtLib(text.append(' '), type.argument(entry, i));
      }
      type.cell().appendSmtLib(text.append(' '), entry.getValue());
      text.append(')');
    }
  }

  static String functionSignature(TableType type) {
    String stem = parameterStem(type);
    return IntStream.range(0, type.arguments().size())
        .mapToObj(i -> "(" + stem + i + " " + type.arguments().get(i).sort() + ")")
        .collect(Collectors.joining(" ", "(", ") " + type.cell().sort()));
  }

  /** A function's body in SMT-LIB, over the parameters of {@link #functionSignature}. */
  static void appendIfThenElses(StringBuilder text, TableType type, Table table) {
    int arity = type.arguments().size();
    String stem = parameterStem(type);
    for (Map.Entry<List<BigInteger>, Value> entry : type.inOrder(table)) {
      text.append(arity == 1 ? "(ite" : "(ite (and");
      for (int i = 0; i < arity; i++) {
        text.append(" (= ").append(stem).append(i).append(' ');
        type.arguments().get(i).appendSmtLib(text, type.argument(entry, i));
        text.append(')');
      }
      type.cell().appendSmtLib(text.append(arity == 1 ? " " : ") "), entry.getValue());
      text.append(' ');
    }
    type.cell().appendSmtLib(text, table.fallback());
    text.append(")".repeat(table.entries().size()));
  }

  /** What parameters are called before their number, so that none hides a constructor. */
  private static String parameterStem(TableType type) {
    String stem = "arg";
    for (Sort part : type.sort().scalars()) {
      for (String constructor : part.constructors()) {
        while (constructor.startsWith(stem)) {
          stem += "_";
        }
      }
    }
    return stem;
  }

  /** MeGASampler's count, default and entries. */
  static void appendListing(
      StringBuilder text, TableType type, Table table, String afterHead, String afterKey) {
    text.append(table.entries().size()).append(afterHead);
    type.cell().appendMegaSampler(text, table.fallback());
    text.append(afterHead);
    for (Map.Entry<List<BigInteger>, Value> entry : type.inOrder(table)) {
      for (int i = 0; i < type.arguments().size(); i++) {
        type.arguments().get(i).appendMegaSampler(text, type.argument(entry, i));
        text.append(afterKey);
      }
      type.cell().appendMegaSampler(text, entry.getValue());
      text.append(',');
    }
  }
}
