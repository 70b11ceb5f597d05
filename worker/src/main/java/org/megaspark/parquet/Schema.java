package org.megaspark.parquet;

import static org.apache.parquet.format.FieldRepetitionType.REPEATED;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.megaspark.column.Column;
import org.megaspark.column.ColumnType;
import org.megaspark.column.Entries;
import org.megaspark.column.Layout;
import org.megaspark.column.NumberColumn;
import org.megaspark.column.StructColumn;
import org.megaspark.encoding.Leaf;
import org.megaspark.encoding.PhysicalTypes;

/** The Parquet schema of a layout, which has the shape of its columns. Nothing is nullable. */
final class Schema {
  /** The schema's tree, depth first. */
  final List<SchemaElement> elements = new ArrayList<>();

  final List<Leaf> leaves = new ArrayList<>();

  /** Where a column lies within a symbol's; the parts are those of a {@link Leaf}. */
  private record Place(
      int symbol, List<Integer> fields, int depth, int sharedLists, List<String> path) {
    String name() {
      return path.get(path.size() - 1);
    }

    Place field(int position, String name) {
      return new Place(
          symbol,
          followedBy(fields, position),
          depth,
          position == 0 ? sharedLists : depth,
          followedBy(path, name));
    }

    Place element() {
      return new Place(
          symbol, fields, depth + 1, sharedLists, followedBy(followedBy(path, "list"), "element"));
    }
  }

  private Schema() {}

  static Schema of(Layout layout) {
    Schema schema = new Schema();
    schema.elements.add(new SchemaElement("sample").setNum_children(layout.size()));
    List<String> names = ColumnNames.of(layout.symbols());
    for (int symbol = 0; symbol < layout.size(); symbol++) {
      schema.add(symbol, names.get(symbol), layout.type(symbol));
    }
    return schema;
  }

  /** The leaves of one symbol, if it had this type. */
  static List<Leaf> leaves(int symbol, String name, ColumnType type) {
    Schema schema = new Schema();
    schema.add(symbol, name, type);
    return schema.leaves;
  }

  private void add(int symbol, String name, ColumnType type) {
    add(type.newColumn(), new Place(symbol, List.of(), 0, 0, List.of(name)));
  }

  private void add(Column column, Place place) {
    if (column instanceof NumberColumn numbers) {
      SchemaElement element = PhysicalTypes.element(place.name(), numbers.type());
      elements.add(element);
      leaves.add(
          new Leaf(
              place.symbol,
              place.fields,
              place.depth,
              place.sharedLists,
              place.path,
              numbers.type(),
              element.getType()));
    } else if (column instanceof StructColumn struct) {
      addGroup(place.name(), struct.size());
      for (int field = 0; field < struct.size(); field++) {
        add(struct.field(field), place.field(field, struct.name(field)));
      }
    } else {
      addGroup(place.name(), 1)
          .setConverted_type(ConvertedType.LIST)
          .setLogicalType(LogicalType.LIST(new ListType()));
      addGroup("list", 1).setRepetition_type(REPEATED);
      add(((Entries) column).element(), place.element());
    }
  }

  private SchemaElement addGroup(String name, int children) {
    SchemaElement group = new SchemaElement(name).setRepetition_type(REQUIRED);
    elements.add(group.setNum_children(children));
    return group;
  }

  private static <T> List<T> followedBy(List<T> first, T last) {
    return Stream.concat(first.stream(), Stream.of(last)).toList();
  }
}
