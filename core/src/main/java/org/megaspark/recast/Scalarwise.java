package org.megaspark.recast;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.megaspark.term.Sort;
import org.megaspark.value.Table;
import org.megaspark.value.Value;

/** Changes the scalars of a sort or of a value, wherever they stand in it. */
final class Scalarwise {
  private Scalarwise() {}

  static Sort sort(Sort sort, UnaryOperator<Sort> change) {
    if (!sort.isTable()) {
      return change.apply(sort);
    }
    List<Sort> keys = sort.arguments().stream().map(change).toList();
    Sort cell = sort(sort.value(), change);
    return sort.kind() == Sort.Kind.FUNCTION ? Sort.function(keys, cell) : Sort.array(keys, cell);
  }

  /** {@code change} takes a scalar's sort and {@link Value#key}, and must be one to one. */
  static Value value(Sort sort, Value value, BiFunction<Sort, BigInteger, Value> change) {
    if (!sort.isTable()) {
      return change.apply(sort, value.key());
    }
    Map<List<BigInteger>, Value> cells = new HashMap<>();
    value
        .table()
        .entries()
        .forEach(
            (key, cell) ->
                cells.put(
                    IntStream.range(0, key.size())
                        .mapToObj(i -> change.apply(sort.arguments().get(i), key.get(i)).key())
                        .toList(),
                    value(sort.value(), cell, change)));
    return Table.of(value(sort.value(), value.table().fallback(), change), cells);
  }

  /** Shows each scalar's sort and key. */
  static void visit(Sort sort, Value value, BiConsumer<Sort, BigInteger> visitor) {
    value(
        sort,
        value,
        (scalar, key) -> {
          visitor.accept(scalar, key);
          return scalar.ofKey(key);
        });
  }
}
