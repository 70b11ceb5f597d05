package org.megaspark.parquet;

import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.megaspark.column.Layout;
import org.megaspark.term.Sort;

/**
 * The Parquet schema of a layout. Nothing is nullable. A table is {@code struct<default, entries:
 * list<struct<arg0, arg1, ..., value>>>}.
 */
final class Schema {
  static final int MOST_DECIMAL_BITS = 126;

  /** The field of a leaf that is a scalar or a table's default, and no part of an entry. */
  static final int OWN_VALUE = -1;

  private static final int DECIMAL_DIGITS = 38;

  /** A column that holds values: one field of one symbol. */
  record Leaf(int symbol, int field, List<String> path, Type type) {
    Encoder newEncoder() {
      return switch (type) {
        case BOOLEAN -> new BoolEncoder();
        case INT64 -> new LongEncoder();
        case FIXED_LEN_BYTE_ARRAY -> WideEncoder.decimal();
        default -> WideEncoder.text();
      };
    }
  }

  /** The schema's tree, depth first. */
  final List<SchemaElement> elements = new ArrayList<>();

  final List<Leaf> leaves = new ArrayList<>();

  Schema(Layout layout) {
    elements.add(new SchemaElement("sample").setNum_children(layout.size()));
    List<String> names = ColumnNames.of(layout.symbols());
    for (int symbol = 0; symbol < layout.size(); symbol++) {
      String name = names.get(symbol);
      Type type = type(layout, symbol, layout.sort(symbol).value());
      if (!layout.sort(symbol).isTable()) {
        addLeaf(symbol, OWN_VALUE, List.of(name), type);
        continue;
      }
      List<Sort> fields = layout.fields(symbol);
      addGroup(name, 2);
      addLeaf(symbol, OWN_VALUE, List.of(name, "default"), type);
      addGroup("entries", 1)
          .setConverted_type(ConvertedType.LIST)
          .setLogicalType(LogicalType.LIST(new ListType()));
      addGroup("list", 1).setRepetition_type(REPEATED);
      addGroup("element", fields.size());
      for (int field = 0; field < fields.size(); field++) {
        String last = field + 1 < fields.size() ? "arg" + field : "value";
        List<String> path = List.of(name, "entries", "list", "element", last);
        addLeaf(symbol, field, path, type(layout, symbol, fields.get(field)));
      }
    }
  }

  private static Type type(Layout layout, int symbol, Sort part) {
    int bits = layout.bits(symbol, part);
    if (bits <= Long.SIZE) {
      return part.isBool() ? Type.BOOLEAN : Type.INT64;
    }
    return bits <= MOST_DECIMAL_BITS ? Type.FIXED_LEN_BYTE_ARRAY : Type.BYTE_ARRAY;
  }

  private SchemaElement addGroup(String name, int children) {
    SchemaElement group = new SchemaElement(name).setRepetition_type(REQUIRED);
    elements.add(group.setNum_children(children));
    return group;
  }

  private void addLeaf(int symbol, int field, List<String> path, Type type) {
    SchemaElement leaf = new SchemaElement(path.get(path.size() - 1)).setRepetition_type(REQUIRED);
    if (type == Type.FIXED_LEN_BYTE_ARRAY) {
      leaf.setType_length(WideEncoder.DECIMAL_BYTES)
          .setConverted_type(ConvertedType.DECIMAL)
          .setPrecision(DECIMAL_DIGITS)
          .setScale(0)
          .setLogicalType(LogicalType.DECIMAL(new DecimalType(0, DECIMAL_DIGITS)));
    } else if (type == Type.BYTE_ARRAY) {
      leaf.setConverted_type(ConvertedType.UTF8)
          .setLogicalType(LogicalType.STRING(new StringType()));
    }
    elements.add(leaf.setType(type));
    leaves.add(new Leaf(symbol, field, path, type));
  }
}
